// Picks the part of the search tree to show at a step, and places its boxes.

/** @import { SearchTree, Branch } from "./tree.js" */

/**
 * A box is a branch, or else a stub for branches that are not drawn.
 * @typedef {object} Box
 * @property {Branch} [branch]
 * @property {{kind: "earlier" | "waiting" | "cut", text: string}} [stub]
 * @property {number} [choice] The number of the choice point below it.
 * @property {Box[]} children
 * @property {number} width
 * @property {number} x Of its middle, from its parent's.
 */

/** @typedef {{left: number, right: number}[]} Outline How far a subtree reaches at each level. */

const BOX_GAP = 12;
const MOST_LEVELS = 40;
const LONGEST_REACH = 300;
const MOST_SIBLINGS = 3;

/** How many of the latest branches are drawn, and how wide. */
const DETAIL = { latest: 16, box: 204, stub: 84 };
const OVERVIEW = { latest: 400, box: 26, stub: 26 };

/**
 * Lays out the way to the current branch, and the branches just before it.
 * @param {SearchTree} tree
 * @param {number} step
 * @param {Set<number>} waiting The numbers of the choice points that are left.
 * @param {boolean} overview
 */
export function layOut(tree, step, waiting, overview) {
  const scale = overview ? OVERVIEW : DETAIL;
  const { root, shown } = branchesInSight(tree, step, scale.latest);
  let top = boxOf(root, shown, step, waiting);
  if (root.parent) top = { ...stubBox("earlier", `${root.depth} above`), children: [top] };
  return { top, outline: arrange(top, scale) };
}

/**
 * @param {SearchTree} tree
 * @param {number} step
 * @param {number} latest
 */
function branchesInSight(tree, step, latest) {
  const last = tree.branchAt[step];
  let root = tree.branches[last];
  const shown = new Set([root]);
  while (root.parent && shown.size < MOST_LEVELS) shown.add((root = root.parent));
  const siblings = [...shown].flatMap(({ children }) => children.filter(({ start }) => start <= step).slice(-MOST_SIBLINGS));
  for (const recent of [...siblings, ...tree.branches.slice(Math.max(0, last - latest), last)]) {
    const path = [];
    /** @type {Branch | null} */
    let branch = recent;
    for (; branch && !shown.has(branch) && path.length < MOST_LEVELS; branch = branch.parent) path.push(branch);
    if (branch && shown.has(branch)) path.forEach((part) => shown.add(part));
  }
  return { root, shown };
}

/**
 * @param {Branch} branch
 * @param {Set<Branch>} shown
 * @param {number} step
 * @param {Set<number>} waiting
 * @returns {Box}
 */
function boxOf(branch, shown, step, waiting) {
  const begun = branch.children.filter((child) => child.start <= step);
  const children = begun.filter((child) => shown.has(child)).map((child) => boxOf(child, shown, step, waiting));
  const hidden = begun.filter((child) => !shown.has(child));
  if (hidden.length > 0) {
    children.unshift(stubBox("earlier", `${hidden.some((child) => child.fruitful) ? "✓ " : ""}${hidden.length} tried`));
  }
  const choice = branch.fork?.choices.findLast((made) => made.step <= step)?.number;
  if ((branch.fork?.cutAt ?? Infinity) <= step) children.push(stubBox("cut", "✂ cut"));
  else if (waiting.has(choice ?? 0)) children.push(stubBox("waiting", "waiting"));
  return { branch, choice, children, width: 0, x: 0 };
}

/**
 * @param {"earlier" | "waiting" | "cut"} kind
 * @param {string} text
 * @returns {Box}
 */
function stubBox(kind, text) {
  return { stub: { kind, text }, children: [], width: 0, x: 0 };
}

/**
 * Packs subtrees as closely as their outlines allow. Their parent goes in the
 * middle, unless that is too far from the latest branch to see both.
 * @param {Box} box
 * @param {typeof DETAIL} scale
 * @returns {Outline}
 */
function arrange(box, scale) {
  box.width = box.stub ? scale.stub : scale.box;
  /** @type {Outline} */
  const below = [];
  for (const child of box.children) {
    const outline = arrange(child, scale);
    child.x = Math.max(0, ...outline.slice(0, below.length).map(({ left }, level) => below[level].right + BOX_GAP - left));
    outline.forEach(({ left, right }, level) => {
      below[level] = { left: below[level]?.left ?? left + child.x, right: right + child.x };
    });
  }
  const latest = box.children.findLast((child) => child.branch)?.x ?? 0;
  const middle = below.length > 0 ? Math.max((below[0].left + below[0].right) / 2, latest - LONGEST_REACH) : 0;
  for (const child of box.children) child.x -= middle;
  const own = { left: -box.width / 2, right: box.width / 2 };
  return [own, ...below.map(({ left, right }) => ({ left: left - middle, right: right - middle }))];
}
