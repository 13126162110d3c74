// The words on the edges of the search tree, and on the stubs that stand for
// alternatives which have not been taken.

import { ruleName, textAt, whereIs } from "./recording.js";

/** @import { Alternative, Choice, Recording, TraceEvent } from "./recording.js" */

/** @type {Record<string, [first: string, later: string] | undefined>} */
const FIXED_LABELS = {
  every: ["for each solution", "no more solutions"],
  goal: ["try the goal", "the goal is false"],
  not: ["try the goal under not", "it fails, so the not holds"],
  origin: ["the gained rules", "the declared rules"],
  assumption: ["the newest gained rules", "older gained rules"],
  rule: ["a rule", "another rule"],
  arm: ["an arm", "another arm"],
  fact: ["a fact that fits", "another fact"],
  row: ["a row that fits", "another row"],
  answer: ["an answer", "another answer"],
  result: ["first result", "another result?"],
  solution: ["first solution", "another solution?"],
  library: ["inside the library", "the library goes on"],
};

/** The sorts of choice point whose alternatives are rules. */
const AMONG_RULES = new Set(["rule", "origin", "assumption"]);

/** Those whose alternatives are known by the way in which the call returns. */
const AMONG_RETURNS = new Set(["result", "solution", "library", "fact", "answer", "rule"]);

/** The sorts of choice point that choose between a search and the code after it. */
export const SEARCHES = new Set(["every", "goal", "not"]);

/**
 * Labels an edge as it is first taken.
 * @param {Choice} choice
 * @param {number} ordinal Among the edges of its fork, from 1.
 */
export function firstLabel({ sort }, ordinal) {
  return FIXED_LABELS[sort]?.[ordinal === 1 ? 0 : 1] ?? `${sort || "alternative"} ${ordinal}`;
}

/**
 * Gives an edge its proper label, if an event shows what that is.
 * @param {Choice} choice
 * @param {number} ordinal
 * @param {TraceEvent} event
 * @param {Recording} recording
 */
export function labelFrom({ sort, frame }, ordinal, event, recording) {
  const { kind, text } = event;
  if (sort === "" && (kind === "step" || kind === "bind")) return text;
  if (event.frame !== frame) return undefined;
  if (AMONG_RULES.has(sort) && kind === "rule") return ruleLabel(event, recording);
  if (sort === "rule" && kind === "failure" && event.rule && event.place) return ruleLabel({ ...event, text: textAt(event.place, recording) }, recording);
  if (sort === "rule" && kind === "step") return ruleLabel(event, recording);
  if (sort === "arm" && kind === "step") return `arm: ${text}`;
  if (sort === "branch" && kind === "step") return `branch ${ordinal}: ${text}`;
  if (sort === "item" && kind === "item") return text;
  if (AMONG_RETURNS.has(sort) && (kind === "exit" || kind === "suspend")) return text;
  return undefined;
}

/**
 * Two rules may start alike, so each has its number and its line. A block among them has
 * no number, and a long run of facts no text.
 * @param {Alternative} rule
 * @param {Recording} recording
 */
function ruleLabel({ rule, place, text }, recording) {
  if (!text) return "more facts";
  const name = [rule ? ruleName(rule) : "a block", place && whereIs(place, recording)].filter(Boolean).join(", ");
  return `${name}: ${text}`;
}

/**
 * Says what has cut a choice point, and then what that has removed.
 * @param {Choice} choice
 * @param {TraceEvent} cut
 * @param {Recording} recording
 */
export function cutLabels(choice, { place }, recording) {
  const { untried = [], untriedCount = 0 } = choice.sort === "origin" ? {} : choice;
  const removed = untried.map((other) => (choice.sort === "rule" ? ruleLabel(other, recording) : other.text || "a branch"));
  if (untriedCount > untried.length) removed.push(`and ${untriedCount - untried.length} more`);
  const by = choice.cutBy ? ` by ${choice.cutBy}` : "";
  const isRelayed = choice.sort === "origin" || choice.sort === "assumption"; // the place is not that of the "!"
  const where = place && !isRelayed ? ` (${whereIs(place, recording)})` : "";
  if (removed.length === 0) removed.push(choice.sort === "result" ? "the other results" : choice.offers);
  return [`✂\u00a0cut${by}${where}`, "never tried:", ...removed];
}
