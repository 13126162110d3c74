// What the boxes of the search tree say. A box's lines are a stack that shares its tail
// with earlier ones, so it can be shown as it was after any step.

import { BINDING, pushed } from "./history.js";
import { ruleName, whereIs, wordsOf } from "./recording.js";

/** @import { Frame, Stack } from "./history.js" */
/** @import { Recording, TraceEvent } from "./recording.js" */

/**
 * @typedef {object} Line
 * @property {string} kind Its class in the style sheet.
 * @property {string} text
 * @property {number} [frame] For a call that has not returned, and for what is bound in one.
 * @property {Stack<Line>} [opener] The newest line, up to this one, of a call that has not returned.
 */

/** @typedef {Stack<Line>} Lines */

/** @type {Record<string, string>} Colour is never the only sign of what has happened. */
const LINE_SIGNS = { output: "» ", throw: "↯ throw ", catch: "catch ", note: "", answer: "✓\u00a0" };

/**
 * @param {Lines} lines
 * @param {Line} line
 * @returns {Lines}
 */
export function withLine(lines, line) {
  const longer = pushed(lines, line);
  line.opener = line.kind === "call" ? longer : lines?.top.opener;
  return longer;
}

/**
 * Gives the lines up to that of a call, if that is the newest to be under way in the box.
 * @param {Lines} lines
 * @param {number} frame
 */
function upToCall(lines, frame) {
  const opener = lines?.top.opener;
  return opener?.top.frame === frame ? opener : undefined;
}

/**
 * Adds a line for the call in which something happens, unless the box has one.
 * @param {Lines} lines
 * @param {Frame | null | undefined} frame
 */
export function withCall(lines, frame) {
  if (!frame?.call || upToCall(lines, frame.number)) return lines;
  return withLine(lines, { kind: "call", text: `in\u00a0${frame.call}`, frame: frame.number });
}

/**
 * Gives a box's lines after an event that is not a failure or a solution.
 * @param {Lines} lines
 * @param {TraceEvent} event
 * @returns {Lines}
 */
export function linesAfter(lines, event) {
  const { kind, text, frame } = event;
  if (BINDING.has(kind)) return withLine(lines, { kind: "binding", text, frame: kind === "bind" ? frame : undefined });
  if (event.dropped) return withLine(lines, { kind: "dropped", text });
  if (kind in LINE_SIGNS && text.trim()) return withLine(lines, { kind, text: LINE_SIGNS[kind] + wordsOf(event) });
  if (kind === "call" && text) return withLine(lines, { kind, text, frame });
  if (kind === "rule" && event.rule && lines?.top.kind === "call" && lines.top.frame === frame) {
    return withLine(lines.below, { kind: "call", text: `${lines.top.text} by ${ruleName(event.rule)}`, frame });
  }
  if (kind === "exit" || kind === "suspend") return afterReturn(lines, event);
  return lines;
}

/**
 * A call that returns in the box in which it began shrinks to one line. Of older calls
 * that return one after another, only the last is named.
 * @param {Lines} lines
 * @param {TraceEvent} event
 */
function afterReturn(lines, { text, frame, pass }) {
  const call = upToCall(lines, frame);
  const rest = !call && lines?.top.kind === "returned" ? lines.below : lines;
  if (!text || pass) return rest;
  if (!call) return withLine(rest, { kind: "returned", text: `✓\u00a0${text}` });
  let shrunk = withLine(call.below, { kind: "done", text: `✓\u00a0${text}` });
  for (const line of linesAbove(lines, call).filter(outlivesCall)) shrunk = withLine(shrunk, { ...line });
  return shrunk;
}

/** @param {Line} line */
function outlivesCall({ kind }) {
  return kind === "output" || kind === "cut";
}

/**
 * Lists the newest few of the lines above some others, oldest first.
 * @param {Lines} lines
 * @param {Lines} below
 */
function linesAbove(lines, below) {
  const most = 8;
  const above = [];
  for (; lines && lines !== below && above.length < most; lines = lines.below) above.unshift(lines.top);
  return above;
}

/**
 * Gives the lines of a box's last failure: the call in which it happens, and its reason.
 * @param {Lines} lines
 */
export function failureIn(lines) {
  while (lines && lines.top.kind !== "failure") lines = lines.below;
  return [lines?.top.opener?.top, lines?.top].flatMap((line) => line ?? []);
}

/**
 * Adds a failure, under the call in which it happens. Its text has the values that matter,
 * so what that call has bound is left out.
 * @param {Lines} lines
 * @param {TraceEvent} event
 * @param {Frame | null} frame
 * @param {Recording} recording
 */
export function withFailure(lines, event, frame, recording) {
  if (event.asks) return withLine(lines, { kind: "aside", text: event.text });
  while (lines?.top.kind === "binding" && lines.top.frame === event.frame && upToCall(lines, event.frame)) lines = lines.below;
  const where = event.place ? ` (${whereIs(event.place, recording)})` : "";
  return withLine(withCall(lines, frame), { kind: "failure", text: `✗\u00a0${event.text}${where}` });
}
