// Draws the shapes of the search tree. D3 places them from left to right, and each
// level is as tall as its tallest shape.

import { d3 } from "./d3/bundle.js";
import { svg } from "./dom.js";
import { LETTER_WIDTH, ROW_HEIGHT, widthOf } from "./wrap.js";

/** @import { Row, Shape } from "./shapes.js" */

/** @typedef {{left: number, top: number, right: number, bottom: number}} Bounds */

/**
 * @typedef {object} Actions
 * @property {(shape: Shape) => void} visit For a click on a box.
 * @property {(shape: Shape) => void} toggle For a press of its fold.
 * @property {(shape: Shape) => void} reveal For when the keyboard comes to its fold.
 */

const BOX_PADDING = 6;
const BOX_GAP = 12;
const LEVEL_GAP = 32;
const FURTHEST_ASIDE = 150;

export class Drawing {
  /** @type {Map<Shape, Bounds>} Each with its label. */
  places = new Map();
  /** @type {Map<Shape, SVGElement>} The buttons that fold and unfold. */
  folds = new Map();
  #edges = svg("g", {});
  #boxes = svg("g", {});
  element = svg("g", {}, this.#edges, this.#boxes);
  #actions;

  /**
   * @param {Shape} top
   * @param {Actions} actions
   */
  constructor(top, actions) {
    this.#actions = actions;
    const joints = this.#place(top);
    for (const [shape, place] of this.places) {
      this.#drawBox(shape, place);
      this.#drawEdges(shape, place, joints.get(shape) ?? 0);
    }
    this.bounds = enclosing([...this.places.values()]);
  }

  /**
   * Gives the height at which the edges below each shape part.
   * @param {Shape} top
   */
  #place(top) {
    const root = d3.hierarchy(top);
    const widths = new Map(root.descendants().map(({ data }) => [data, Math.max(boxWidth(data), rowsWidth(data.label))]));
    const room = (/** @type {Shape} */ shape) => widths.get(shape) ?? 0;
    const layout = /** @type {ReturnType<typeof d3.tree<Shape>>} */ (d3.tree());
    const nodes = layout.nodeSize([1, 1]).separation((a, b) => (room(a.data) + room(b.data)) / 2 + BOX_GAP)(root).descendants();
    gatherWay(nodes);
    const levels = [0];
    /** @type {Map<Shape, number>} */
    const joints = new Map();
    for (const { data, depth, x } of nodes) {
      const bottom = levels[depth] + labelHeight(data) + boxHeight(data);
      levels[depth + 1] = Math.max(levels[depth + 1] ?? 0, bottom + LEVEL_GAP);
      this.places.set(data, { left: x - room(data) / 2, right: x + room(data) / 2, top: levels[depth], bottom });
    }
    for (const { data, depth } of nodes) joints.set(data, levels[depth + 1] - LEVEL_GAP / 2);
    return joints;
  }

  /**
   * @param {Shape} shape
   * @param {Bounds} place
   * @param {number} joint
   */
  #drawEdges({ children, choice }, place, joint) {
    const x = middleOf(place);
    for (const child of children) {
      const below = /** @type {Bounds} */ (this.places.get(child));
      const d = `M${x} ${place.bottom}V${joint}H${middleOf(below)}V${below.top + labelHeight(child)}`;
      if (child.isTaken) this.#edges.append(svg("path", { d, class: "taken" }));
      else this.#edges.prepend(svg("path", { d, class: child.kind }));
    }
    if (!choice) return;
    const width = 12 + LETTER_WIDTH * String(choice.number).length;
    const disc = svg("rect", { x: x - width / 2, y: joint - 9, width, height: 18, rx: 9 });
    const number = svg("text", { x, y: joint + 4 }, String(choice.number));
    this.#boxes.append(svg("g", { class: `fork ${choice.isWaiting ? "waiting" : "spent"}` }, disc, number));
  }

  /**
   * @param {Shape} shape
   * @param {Bounds} place
   */
  #drawBox(shape, place) {
    const { kind, label, rows, outcome = "", fold } = shape;
    if (label.length > 0) this.#boxes.append(labelAt(label, middleOf(place), place.top));
    const width = boxWidth(shape);
    const classes = kind === "branch" ? `branch ${outcome} ${shape.isCurrent ? "current" : ""}` : `stub ${kind}`;
    const transform = `translate(${middleOf(place) - width / 2} ${place.top + labelHeight(shape)})`;
    const box = svg("g", { class: classes, transform }, svg("rect", { width, height: boxHeight(shape), rx: 6 }), ...textsOf(rows, 4));
    box.addEventListener("click", () => this.#actions.visit(shape));
    this.#boxes.append(box);
    if (fold) box.append(this.#foldButton(shape, fold));
  }

  /**
   * @param {Shape} shape
   * @param {string} text
   */
  #foldButton(shape, text) {
    const [button] = textsOf([{ kind: "fold", text }], 4 + shape.rows.length * ROW_HEIGHT);
    button.role = "button";
    button.tabIndex = 0;
    button.ariaExpanded = String(shape.children.length > 0);
    button.addEventListener("click", (event) => {
      event.stopPropagation();
      this.#actions.toggle(shape);
    });
    button.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      this.#actions.toggle(shape);
    });
    button.addEventListener("focus", () => {
      if (button.matches(":focus-visible")) this.#actions.reveal(shape);
    });
    this.folds.set(shape, button);
    return button;
  }
}

/**
 * Moves the shapes on the way to the current one to the right, until each is near the next,
 * so that a wide fork does not put its call out of sight. Only stubs lie to their right.
 * @param {{data: Shape, x: number, depth: number}[]} nodes By depth, and then from the left.
 */
function gatherWay(nodes) {
  const way = nodes.filter(({ data }) => data.isTaken).reverse();
  for (const [i, node] of way.entries()) {
    const shift = i > 0 ? way[i - 1].x - FURTHEST_ASIDE - node.x : 0;
    if (shift <= 0) continue;
    for (const moved of nodes.filter(({ depth, x }) => depth === node.depth && x >= node.x)) moved.x += shift;
  }
}

/**
 * @param {Row[]} rows
 * @param {number} x Of its middle.
 * @param {number} y
 */
function labelAt(rows, x, y) {
  const width = rowsWidth(rows);
  const ground = svg("rect", { width, height: rows.length * ROW_HEIGHT + 1 });
  return svg("g", { class: "edge", transform: `translate(${x - width / 2} ${y})` }, ground, ...textsOf(rows, 0));
}

/**
 * @param {Row[]} rows
 * @param {number} top
 */
export function textsOf(rows, top) {
  return rows.map(({ kind, text }, i) => svg("text", { x: BOX_PADDING, y: top + (i + 1) * ROW_HEIGHT - 4, class: kind }, text));
}

/** @param {{text: string}[]} rows */
export function rowsWidth(rows) {
  return Math.max(0, ...rows.map((row) => widthOf(row.text))) * LETTER_WIDTH + 2 * BOX_PADDING;
}

/** @param {Shape} shape */
function boxWidth({ rows, fold = "" }) {
  return rowsWidth([...rows, { text: fold }]);
}

/** @param {Shape} shape */
function boxHeight({ rows, fold }) {
  return (rows.length + (fold ? 1 : 0)) * ROW_HEIGHT + 8;
}

/** @param {Shape} shape */
function labelHeight({ label }) {
  return label.length > 0 ? label.length * ROW_HEIGHT + 6 : 0;
}

/** @param {Bounds} bounds */
export function middleOf({ left, right }) {
  return (left + right) / 2;
}

/**
 * Gives bounds around some others, with a margin.
 * @param {Bounds[]} places
 * @returns {Bounds}
 */
export function enclosing(places) {
  const margin = 8;
  return {
    left: Math.min(...places.map((place) => place.left)) - margin,
    top: Math.min(...places.map((place) => place.top)) - margin,
    right: Math.max(...places.map((place) => place.right)) + margin,
    bottom: Math.max(...places.map((place) => place.bottom)) + margin,
  };
}
