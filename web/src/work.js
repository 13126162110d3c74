// Reads and compares pieces of work.

/** @import { Work } from "./protocol.js" */

/**
 * Throws unless the JSON has every part. It drops any others.
 * @param {string} json
 * @returns {Work}
 */
export function parseWork(json) {
  const { name, program, input, query } = JSON.parse(json);
  const texts = [name, program, input === null ? "" : input, query];
  if (texts.some((text) => typeof text !== "string")) throw new Error("a part is missing");
  return { name, program, input, query };
}

/**
 * @param {Work} a
 * @param {Work} b
 */
export function sameText(a, b) {
  return a.program === b.program && a.input === b.input && a.query === b.query;
}

/**
 * Reports whether a change takes away a few lines of the program or the input, or most of a short one.
 * @param {Work} before
 * @param {Work} after
 */
export function removesMuch(before, after) {
  return pairsOf(before, after).some(([old, changed]) => {
    const { removed } = difference(old, changed);
    return removed > 200 || (removed > 10 && removed > old.length / 2);
  });
}

/**
 * @param {Work} before
 * @param {Work} after
 */
export function addsNothing(before, after) {
  return pairsOf(before, after).every(([old, changed]) => difference(old, changed).added === 0);
}

/**
 * @param {Work} before
 * @param {Work} after
 */
function pairsOf(before, after) {
  return [[before.program, after.program], [before.input ?? "", after.input ?? ""]];
}

/**
 * Counts the characters between the start and the end that two texts have in common.
 * @param {string} before
 * @param {string} after
 */
function difference(before, after) {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { removed: before.length - start - end, added: after.length - start - end };
}
