// Pans and zooms a drawing: by hand through D3, and by itself to keep a part of it in sight.

import { d3 } from "./d3/bundle.js";
import { svg } from "./dom.js";
import { enclosing } from "./drawing.js";
import { UNITS_PER_REM } from "./wrap.js";

/** @import { Bounds } from "./drawing.js" */

/** The share of the usual size below which text is too small to read. */
const LEAST_READABLE = 0.85;

/** The share of the spare room that comes before the part in sight. */
const SHARE_BEFORE = 0.9;

const ZOOM_RANGE = /** @type {[number, number]} */ ([0.02, 4]);

export class Camera {
  #stage = svg("g", {});
  element = svg("svg", { role: "group" }, this.#stage);
  /** @type {"follow" | "fit" | number} A number is a scale that has been chosen by hand. */
  mode = "follow";
  #zoom = /** @type {ReturnType<typeof d3.zoom<SVGSVGElement, unknown>>} */ (d3.zoom());
  #selection = d3.select(this.element);
  #frame;

  /**
   * @param {HTMLElement} frame That the camera fills.
   * @param {() => void} zoomedByHand
   */
  constructor(frame, zoomedByHand) {
    this.#frame = frame;
    this.#zoom.scaleExtent(ZOOM_RANGE).extent(() => [[0, 0], [frame.clientWidth, frame.clientHeight]]);
    this.#zoom.on("zoom", ({ transform, sourceEvent }) => {
      this.#stage.setAttribute("transform", transform.toString());
      if (!sourceEvent) return;
      this.mode = transform.k;
      zoomedByHand();
    });
    this.#selection.call(this.#zoom).on("dblclick.zoom", null);
    frame.append(this.element);
  }

  /** @param {SVGElement} drawing */
  show(drawing) {
    this.#stage.replaceChildren(drawing);
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.mode = Math.max(ZOOM_RANGE[0], Math.min(d3.zoomTransform(this.element).k * factor, ZOOM_RANGE[1]));
  }

  /**
   * Keeps the picture still at a part that has moved within it.
   * @param {Bounds} from
   * @param {Bounds} to
   */
  keep(from, to) {
    this.#zoom.translateBy(this.#selection, (from.left + from.right - to.left - to.right) / 2, from.top - to.top);
  }

  /**
   * Shows some parts of a drawing, and as much as fits of the rest. What has led to them lies
   * above them and to their left, so that comes first.
   * @param {Bounds} whole
   * @param {Bounds[]} parts The first is shown, and each other that fits with those before it.
   */
  aim(whole, parts) {
    const { clientWidth: width, clientHeight: height } = this.#frame;
    if (width === 0 || height === 0) return;
    const scale = this.#scale(Math.min(width / (whole.right - whole.left), height / (whole.bottom - whole.top)));
    const fits = (/** @type {Bounds} */ { left, top, right, bottom }) => (right - left) * scale <= width && (bottom - top) * scale <= height;
    const shown = parts.slice(0, 1);
    for (const other of parts.slice(1)) if (fits(enclosing([...shown, other]))) shown.push(other);
    const part = enclosing(shown);
    const x = startOfSight(width / scale, whole.left, whole.right, part.left, part.right);
    const y = startOfSight(height / scale, whole.top, whole.bottom, part.top, part.bottom);
    this.#zoom.transform(this.#selection, d3.zoomIdentity.scale(scale).translate(-x, -y));
  }

  /** @param {number} fitting The scale at which the whole drawing fills the frame. */
  #scale(fitting) {
    if (typeof this.mode === "number") return this.mode;
    const usual = parseFloat(getComputedStyle(document.documentElement).fontSize) / UNITS_PER_REM;
    return Math.min(this.mode === "fit" ? fitting : Math.max(fitting, LEAST_READABLE * usual), 1.1 * usual);
  }
}

/**
 * Places the frame along one axis of a drawing.
 * @param {number} sight How much the frame holds.
 * @param {number} start Of the drawing.
 * @param {number} end
 * @param {number} from The start of the part to show.
 * @param {number} to
 */
function startOfSight(sight, start, end, from, to) {
  if (sight >= end - start) return (start + end - sight) / 2;
  return Math.max(start, Math.min(from - (sight - (to - from)) * SHARE_BEFORE, end - sight));
}
