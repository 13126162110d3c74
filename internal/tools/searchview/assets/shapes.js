// Picks the part of the search tree to draw after a step, and sets its text in rows.

import { newest } from "./history.js";
import { failureIn } from "./lines.js";
import { widthOf, wrapped } from "./wrap.js";

/** @import { Line } from "./lines.js" */
/** @import { Branch, SearchTree } from "./tree.js" */

/** @typedef {{kind: string, text: string}} Row */

/**
 * A box, with the label of the edge above it.
 * @typedef {object} Shape
 * @property {string} kind "branch", or the kind of a stub that stands for what is not drawn.
 * @property {Row[]} label
 * @property {Row[]} rows
 * @property {Shape[]} children
 * @property {Branch} [branch] For a stub, that to which a click on it goes.
 * @property {string} [outcome]
 * @property {boolean} [isTaken] Whether it is on the way to the current branch.
 * @property {boolean} [isCurrent]
 * @property {{number: number, isWaiting: boolean}} [choice] That lies below it.
 * @property {string} [fold] The text of its button for folding or unfolding, if it has one.
 */

/**
 * @typedef {object} Folding
 * @property {boolean} failures Whether subtrees that have failed are folded.
 * @property {Map<Branch, boolean>} chosen Those that have been folded or unfolded by hand.
 */

// These keep a step quick, however large the tree is.
const MOST_BOXES = 200;
const MOST_ABOVE = 60;
const MOST_CHILDREN = 12;

const MOST_LINES = 6;
const LINES_LOOKED_AT = 24;
const ROW_LENGTH = 33;

/** The kinds of line that say why, and so may take more rows. */
const REASONS = new Set(["failure", "answer", "dropped", "note"]);

export class Shapes {
  /** @type {Set<Branch>} From the current branch upwards. */
  #path = new Set();
  /** @type {Set<Branch>} Those whose children are drawn. */
  #open = new Set();
  #tree;
  #step;
  #waiting;
  #folding;

  /**
   * @param {SearchTree} tree
   * @param {number} step
   * @param {Set<number>} waiting The numbers of the choice points that do.
   * @param {Folding} folding
   */
  constructor(tree, step, waiting, folding) {
    this.#tree = tree;
    this.#step = step;
    this.#waiting = waiting;
    this.#folding = folding;
    let top = tree.branchAt[step];
    for (this.#path.add(top); top.parent && this.#path.size < MOST_ABOVE; this.#path.add(top)) top = top.parent;
    this.#unfold();
    this.top = top.parent ? { ...stub("earlier", ["more above"], top.parent), isTaken: true, children: [this.#shape(top)] } : this.#shape(top);
  }

  /** @param {Branch} branch */
  #childrenOf({ children }) {
    const end = children.findLastIndex((child) => child.start <= this.#step) + 1;
    const first = Math.max(0, end - MOST_CHILDREN);
    return { earlier: first, shown: children.slice(first, end) };
  }

  /** Opens branches until there are enough boxes: first any that was asked for, then the latest. */
  #unfold() {
    const { failures, chosen } = this.#folding;
    const pending = [...this.#path].toReversed().flatMap((branch) => this.#childrenOf(branch).shown);
    let boxes = pending.length;
    this.#open = new Set(this.#path);
    for (let branch = pending.pop(); branch; branch = pending.pop()) {
      const isFolded = chosen.get(branch) ?? (boxes >= MOST_BOXES || (failures && hasFailed(branch)));
      if (isFolded || this.#path.has(branch)) continue;
      const { shown } = this.#childrenOf(branch);
      this.#open.add(branch);
      pending.push(...shown);
      boxes += shown.length;
    }
  }

  /**
   * @param {Branch} branch
   * @returns {Shape}
   */
  #shape(branch) {
    const step = this.#step;
    const label = branch.labels.findLast((label) => label.step <= step)?.text;
    /** @type {Shape} */
    const shape = {
      kind: "branch",
      branch,
      label: label ? rowsOf({ kind: "label", text: label }, 4) : [],
      rows: this.#rows(branch),
      children: [],
      outcome: branch.outcome && branch.outcome.step <= step ? branch.outcome.kind : "",
      isTaken: this.#path.has(branch),
      isCurrent: branch === this.#tree.branchAt[step],
    };
    if (this.#open.has(branch)) this.#addChildren(shape, branch);
    if (shape.isTaken || branch.children.length === 0) return shape;
    if (this.#open.has(branch)) return hasFailed(branch) || this.#folding.chosen.has(branch) ? { ...shape, fold: "▾ fold" } : shape;
    if (!hasFailed(branch)) return { ...shape, fold: "▸ more below" };
    return { ...shape, outcome: "failed", rows: [...shape.rows, ...lastFailureRows(branch)], fold: foldedFailures(branch) };
  }

  /**
   * @param {Shape} shape
   * @param {Branch} branch
   */
  #addChildren(shape, branch) {
    const { earlier, shown } = this.#childrenOf(branch);
    if (earlier > 0) shape.children.push(stub("earlier", [`${earlier} earlier`], branch.children[earlier - 1]));
    shape.children.push(...shown.map((child) => this.#shape(child)));
    const choice = branch.fork?.choices.findLast((made) => made.step <= this.#step)?.choice;
    if (!choice) return;
    const cut = branch.fork?.cut;
    shape.choice = { number: choice.number, isWaiting: this.#waiting.has(choice.number) };
    if (shape.choice.isWaiting) shape.children.push(stub("waiting", ["waiting"]));
    else if (cut && cut.step <= this.#step) shape.children.push(stub("cut", cut.labels));
  }

  /** @param {Branch} branch */
  #rows(branch) {
    const all = this.#tree.linesOf(branch, this.#step);
    const lines = joinBindings(newest(all, LINES_LOOKED_AT).toReversed());
    const rows = lines.slice(-MOST_LINES).flatMap(rowsOfLine);
    if (lines.length > MOST_LINES || (all?.size ?? 0) > LINES_LOOKED_AT) rows.unshift({ kind: "aside", text: "…" });
    return rows.length > 0 ? rows : [{ kind: "aside", text: branch.parent ? "…" : "start" }];
  }
}

/** @param {Branch} branch One that is over. */
function hasFailed(branch) {
  return !branch.isFruitful && branch.failures > 0;
}

/** @param {Branch} branch */
function foldedFailures(branch) {
  return branch.failures === 1 ? "▸ ✗ 1 failure below" : `▸ ✗ ${branch.failures} failures below`;
}

/**
 * Says what has ended the search below a branch that is folded.
 * @param {Branch} branch
 */
function lastFailureRows({ lastFailed }) {
  return [{ kind: "aside", text: "… and at last:" }, ...failureIn(lastFailed?.lines ?? null)].flatMap(rowsOfLine);
}

/**
 * @param {string} kind
 * @param {string[]} texts
 * @param {Branch} [branch]
 * @returns {Shape}
 */
function stub(kind, texts, branch) {
  return { kind, branch, label: [], rows: texts.flatMap((text) => rowsOf({ kind, text }, 4)), children: [] };
}

/**
 * Puts bindings that follow each other on one line, as far as they fit in two rows.
 * @param {Line[]} lines
 */
function joinBindings(lines) {
  /** @type {Row[]} */
  const joined = [];
  for (const { kind, text } of lines) {
    const last = joined.at(-1);
    if (kind === "binding" && last?.kind === kind && widthOf(last.text + text) < 2 * ROW_LENGTH) last.text += `, ${text}`;
    else joined.push({ kind, text });
  }
  return joined;
}

/** @param {Row} line */
function rowsOfLine(line) {
  return rowsOf(line, REASONS.has(line.kind) ? 9 : 4);
}

/**
 * @param {Row} line
 * @param {number} most
 */
function rowsOf({ kind, text }, most) {
  return wrapped(text, ROW_LENGTH, most).map((row) => ({ kind, text: row }));
}
