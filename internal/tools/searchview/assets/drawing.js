// Draws the search tree as it stands after a step.

import { svg } from "./dom.js";
import { layOut } from "./layout.js";

/** @import { SearchTree, Branch, Remark } from "./tree.js" */
/** @import { Box } from "./layout.js" */

// Sizes are in the units of the drawing, which scales with the page's text.
const UNITS_PER_REM = 15;
const LINE_HEIGHT = 16;
const LEVEL_GAP = 36;
const DRAWING_MARGIN = 10;
const LINE_LENGTH = 26;
const MOST_DETAILS = 3;

/** @type {Record<string, string>} Colour is never the only sign of an outcome. */
const SIGNS = { failure: "✗ ", solution: "✓ ", output: "» ", throw: "throw ", catch: "catch " };

export class Drawing {
  /** @type {Set<Branch>} */
  #path = new Set();
  /** @type {Map<Box, Remark[]>} */
  #lines = new Map();
  /** @type {number[]} The height of the tallest box of each level. */
  #heights = [];
  #edges = svg("g", {});
  #boxes = svg("g", {});
  #step;
  #branch;
  #goTo;
  #overview;

  /**
   * @param {SearchTree} tree
   * @param {number} step
   * @param {Set<number>} waiting
   * @param {{overview: boolean, goTo: (step: number) => void}} options
   */
  constructor(tree, step, waiting, { overview, goTo }) {
    this.#step = step;
    this.#goTo = goTo;
    this.#overview = overview;
    this.#branch = tree.branches[tree.branchAt[step]];
    for (let b = /** @type {Branch | null} */ (this.#branch); b; b = b.parent) this.#path.add(b);
    const { top, outline } = layOut(tree, step, waiting, overview);
    this.#measure(top, 0);
    this.#draw(top, 0, 0, 0);
    const left = Math.min(...outline.map((level) => level.left)) - DRAWING_MARGIN;
    const width = Math.max(...outline.map((level) => level.right)) + DRAWING_MARGIN - left;
    const height = this.#heights.reduce((sum, h) => sum + h + LEVEL_GAP, 2 * DRAWING_MARGIN - LEVEL_GAP);
    const size = { width: `${width / UNITS_PER_REM}rem`, height: `${height / UNITS_PER_REM}rem` };
    this.element = svg("svg", { ...size, viewBox: `${left} ${-DRAWING_MARGIN} ${width} ${height}` }, this.#edges, this.#boxes);
  }

  /**
   * @param {Box} box
   * @param {number} level
   */
  #measure(box, level) {
    const lines = this.#overview ? [signOf(box, this.#step)] : linesOf(box, this.#step);
    this.#lines.set(box, lines);
    this.#heights[level] = Math.max(this.#heights[level] ?? 0, heightOf(lines));
    for (const child of box.children) this.#measure(child, level + 1);
  }

  /**
   * @param {Box} box
   * @param {number} level
   * @param {number} x
   * @param {number} y
   */
  #draw(box, level, x, y) {
    const lines = this.#lines.get(box) ?? [];
    const below = y + this.#heights[level] + LEVEL_GAP;
    const joint = below - LEVEL_GAP / 2;
    this.#boxes.append(this.#box(box, lines, x - box.width / 2, y));
    for (const child of box.children) {
      const d = `M${x} ${y + heightOf(lines)}V${joint}H${x + child.x}V${below}`;
      if (child.branch && this.#path.has(child.branch)) this.#edges.append(svg("path", { d, class: "taken" }));
      else this.#edges.prepend(svg("path", { d, class: child.stub?.kind ?? "" }));
      this.#draw(child, level + 1, x + child.x, below);
    }
    if (box.choice !== undefined) {
      const width = 12 + 8 * String(box.choice).length;
      const badge = svg("rect", { x: x - width / 2, y: joint - 10, width, height: 20, rx: 10 });
      const state = box.children.at(-1)?.stub?.kind === "waiting" ? "waiting" : "spent";
      this.#boxes.append(svg("g", { class: `fork ${state}` }, badge, svg("text", { x, y: joint + 4 }, String(box.choice))));
    }
  }

  /**
   * @param {Box} box
   * @param {Remark[]} lines
   * @param {number} x
   * @param {number} y
   */
  #box(box, lines, x, y) {
    const { branch, stub, width } = box;
    const outcome = outcomeOf(box, this.#step);
    const classes = stub ? `stub ${stub.kind}` : `branch ${outcome} ${branch === this.#branch ? "current" : ""}`;
    const texts = lines.map(({ kind, text }, i) =>
      svg("text", { x: stub ? width / 2 : 8, y: (i + 1) * LINE_HEIGHT + 1, class: kind }, clipped(text.replace(" is false, with ", ": "))),
    );
    const tip = svg("title", {}, linesOf(box, this.#step).map((line) => line.text).join("\n"));
    const frame = svg("rect", { width, height: heightOf(lines), rx: 6 });
    const group = svg("g", { class: classes, transform: `translate(${x} ${y})` }, tip, frame, ...texts);
    if (branch) group.addEventListener("click", () => this.#goTo(branch.outcome?.step ?? branch.titles[0]?.step ?? branch.start));
    return group;
  }
}

/**
 * Gives a branch's title, and the latest things that have happened in it.
 * @param {Box} box
 * @param {number} step
 * @returns {Remark[]}
 */
function linesOf({ branch, stub }, step) {
  if (!branch) return [{ step, kind: "stub", text: stub?.text ?? "" }];
  const title = branch.titles.findLast((remark) => remark.step <= step);
  const end = branch.details.findLastIndex((remark) => remark.step <= step) + 1;
  const details = branch.details.slice(Math.max(0, end - MOST_DETAILS), end);
  const lines = details.map((remark) => ({ ...remark, text: (SIGNS[remark.kind] ?? "") + remark.text }));
  return title || end === 0 ? [{ step, kind: "title", text: title?.text ?? "…" }, ...lines] : lines;
}

/**
 * @param {Box} box
 * @param {number} step
 */
function outcomeOf({ branch }, step) {
  return branch?.outcome && branch.outcome.step <= step ? branch.outcome.kind : "";
}

/**
 * Gives all that the overview shows of a box.
 * @param {Box} box
 * @param {number} step
 * @returns {Remark}
 */
function signOf(box, step) {
  const signs = { "": "", failed: "✗", solved: "✓", cut: "✂", waiting: "?", earlier: "…" };
  return { step, kind: "title", text: signs[box.stub?.kind ?? outcomeOf(box, step)] };
}

/** @param {Remark[]} lines */
function heightOf(lines) {
  return lines.length * LINE_HEIGHT + 10;
}

/** @param {string} text */
function clipped(text) {
  const characters = [...text.slice(0, 4 * LINE_LENGTH)];
  return characters.length > LINE_LENGTH ? `${characters.slice(0, LINE_LENGTH - 1).join("")}…` : text;
}
