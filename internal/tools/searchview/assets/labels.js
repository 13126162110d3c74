// The words on the edges of the search tree, and on the stubs that stand for
// alternatives which have not been taken.

import { textAt, whereIs } from "./recording.js";

/** @import { Alternative, Choice, Recording, TraceEvent } from "./recording.js" */

/** @type {Record<string, [first: string, later: string] | undefined>} */
const FIXED_LABELS = {
  every: ["for each solution", "no more solutions"],
  goal: ["try the goal", "the goal is false"],
  not: ["try the goal under not", "it fails, so the not holds"],
  result: ["first result", "another result?"],
  solution: ["first solution", "another solution?"],
};

/** The sorts of choice point that choose between a search and the code after it. */
export const SEARCHES = new Set(["every", "goal", "not"]);

/**
 * Labels an edge as it is first taken.
 * @param {Choice} choice
 * @param {number} ordinal Among the edges of its fork, from 1.
 */
export function firstLabel({ sort }, ordinal) {
  if (sort === "rule") return `alternative ${ordinal}`;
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
  if (sort === "rule" && kind === "rule") return ruleLabel(event, recording);
  if (sort === "rule" && event.asks && event.place) return ruleLabel({ place: event.place, text: textAt(event.place, recording) }, recording);
  if (sort === "branch" && kind === "step") return `branch ${ordinal}: ${text}`;
  if (sort === "item" && kind === "item") return text;
  if ((sort === "result" || sort === "solution") && (kind === "exit" || kind === "suspend")) return text;
  return undefined;
}

/**
 * Two rules may start alike, so each has its number and its line.
 * @param {Alternative} rule
 * @param {Recording} recording
 */
function ruleLabel({ rule, place, text }, recording) {
  const name = [rule ? `rule\u00a0${rule}` : "a rule", place && whereIs(place, recording)].filter(Boolean).join(", ");
  return `${name}: ${text || "more facts"}`;
}

/**
 * Says what has cut a choice point, and then what that has removed.
 * @param {Choice} choice
 * @param {TraceEvent} cut
 * @param {Recording} recording
 */
export function cutLabels(choice, { place }, recording) {
  const { untried = [], untriedCount = 0 } = choice;
  const removed = untried.map((other) => (choice.sort === "rule" ? ruleLabel(other, recording) : other.text || "a branch"));
  if (untriedCount > untried.length) removed.push(`and ${untriedCount - untried.length} more`);
  const by = choice.cutBy ? ` by ${choice.cutBy}` : "";
  const where = place ? ` (${whereIs(place, recording)})` : "";
  if (removed.length === 0) removed.push(choice.sort === "result" ? "the other results" : choice.offers);
  return [`✂\u00a0cut${by}${where}`, "never tried:", ...removed];
}
