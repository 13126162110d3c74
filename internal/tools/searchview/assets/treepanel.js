// The panel of the search tree, with its buttons for folding, zooming and saving.

import { Camera } from "./camera.js";
import { button } from "./dom.js";
import { Drawing } from "./drawing.js";
import { savePicture } from "./picture.js";
import { Shapes } from "./shapes.js";

/** @import { Panel } from "./panels.js" */
/** @import { Folding, Shape } from "./shapes.js" */
/** @import { SearchTree } from "./tree.js" */

/** A tree of more branches than this starts with its failures folded. */
const MOST_UNFOLDED = 60;

const ZOOM_STEP = 1.25;

export class TreePanel {
  #step = 0;
  /** @type {Set<number>} */
  #waiting = new Set();
  /** @type {Drawing | undefined} */
  #drawing;
  /** @type {Folding} */
  #folding;
  #foldButton = button("Fold", "Fold the subtrees that have failed (F)", () => this.#toggleFolding());
  #fitButton = button("Fit", "Fit the whole tree in the panel (0)", () => this.#toggleFit());
  #tree;
  #goTo;
  #camera;

  /** @type {Record<string, () => void>} */
  keys = {
    f: () => this.#toggleFolding(),
    0: () => this.#toggleFit(),
    "+": () => this.#zoomBy(ZOOM_STEP),
    "=": () => this.#zoomBy(ZOOM_STEP),
    "-": () => this.#zoomBy(1 / ZOOM_STEP),
  };

  /**
   * @param {Panel} panel
   * @param {SearchTree} tree
   * @param {(step: number) => void} goTo
   */
  constructor(panel, tree, goTo) {
    this.#tree = tree;
    this.#goTo = goTo;
    this.#folding = { failures: tree.branches.length > MOST_UNFOLDED, chosen: new Map() };
    this.#camera = new Camera(panel.body, () => this.#markButtons());
    const zoomOut = button("−", "Zoom out (-)", this.keys["-"]);
    const zoomIn = button("+", "Zoom in (+)", this.keys["+"]);
    const save = button("SVG", "Save the tree as an SVG file", () => this.#save());
    panel.tools.append(this.#foldButton, this.#fitButton, zoomOut, zoomIn, save);
    new ResizeObserver(() => this.#aim()).observe(panel.body);
  }

  /**
   * @param {number} step
   * @param {Set<number>} waiting The numbers of the choice points that do.
   */
  show(step, waiting) {
    this.#step = step;
    this.#waiting = waiting;
    this.#draw();
    this.#aim();
  }

  #draw() {
    const { top } = new Shapes(this.#tree, this.#step, this.#waiting, this.#folding);
    this.#drawing = new Drawing(top, {
      visit: (shape) => this.#visit(shape),
      toggle: (shape) => this.#toggleFold(shape),
      reveal: (shape) => this.#reveal(shape),
    });
    this.#camera.show(this.#drawing.element);
    const current = this.#find((shape) => shape.isCurrent)?.[0];
    const words = current ? [...current.label, ...current.rows].map((row) => row.text.trim()).join(" ") : "";
    this.#camera.element.ariaLabel = `The search tree, at this branch: ${words}`;
  }

  /** @param {(shape: Shape) => unknown} isWanted */
  #find(isWanted) {
    return [...(this.#drawing?.places ?? [])].find(([shape]) => isWanted(shape));
  }

  /** Shows the current branch, and if they fit, its fork, the branch that ended last, and the forks above. */
  #aim() {
    this.#markButtons();
    const drawing = this.#drawing;
    if (!drawing) return;
    const [current, ...above] = [...drawing.places.keys()].filter((shape) => shape.isTaken).reverse();
    const siblings = above[0]?.children.toReversed() ?? [];
    let previous = siblings[siblings.indexOf(current) + 1];
    while (previous?.children.length > 0) previous = previous.children.findLast((shape) => shape.branch) ?? previous.children[0];
    const wanted = [current, above[0], siblings[0], previous, ...siblings, ...above.flatMap((shape) => [shape, ...shape.children.slice(-1)])];
    this.#camera.aim(drawing.bounds, wanted.flatMap((shape) => drawing.places.get(shape) ?? []));
  }

  #markButtons() {
    this.#foldButton.ariaPressed = String(this.#folding.failures);
    this.#fitButton.ariaPressed = String(this.#camera.mode === "fit");
  }

  /** @param {Shape} shape */
  #visit({ branch }) {
    if (branch) this.#goTo(branch.outcome?.step ?? branch.end);
  }

  /** @param {Shape} shape */
  #toggleFold({ branch, children }) {
    if (!branch) return;
    const isIt = (/** @type {Shape} */ shape) => shape.kind === "branch" && shape.branch === branch;
    const before = this.#find(isIt);
    this.#folding.chosen.set(branch, children.length > 0);
    this.#draw();
    const after = this.#find(isIt);
    if (before && after && this.#camera.mode !== "fit") this.#camera.keep(before[1], after[1]);
    else this.#aim();
    if (after) this.#drawing?.folds.get(after[0])?.focus({ preventScroll: true });
  }

  /** @param {Shape} shape */
  #reveal(shape) {
    const drawing = this.#drawing;
    const shown = [shape, ...shape.children].flatMap((part) => drawing?.places.get(part) ?? []);
    if (drawing) this.#camera.aim(drawing.bounds, shown);
  }

  #toggleFolding() {
    this.#folding = { failures: !this.#folding.failures, chosen: new Map() };
    this.show(this.#step, this.#waiting);
  }

  #toggleFit() {
    this.#camera.mode = this.#camera.mode === "fit" ? "follow" : "fit";
    this.#aim();
  }

  /** @param {number} factor */
  #zoomBy(factor) {
    this.#camera.zoomBy(factor);
    this.#aim();
  }

  #save() {
    if (this.#drawing) savePicture(this.#drawing.element, this.#drawing.bounds, `search-tree-${this.#step + 1}.svg`);
  }
}
