// Shows the variables, and the three stacks of Figure 13 of Budd's paper: the
// frames, the choice points and the trail. Each has its newest entry on top.

import { html } from "./dom.js";
import { newest } from "./history.js";
import { GLOBALS } from "./recording.js";

/** @import { RunHistory, State, Frame } from "./history.js" */

export const MOST_ROWS = 50;

/** @param {number} choice */
export function badge(choice) {
  return html("span", { class: "badge", title: `choice point ${choice}` }, String(choice));
}

/**
 * @param {HTMLElement[]} rows
 * @param {number} older How many entries are left out.
 */
function withCount(rows, older) {
  if (older > 0) rows.push(html("div", { class: "aside" }, `and ${older} older`));
  return rows.length > 0 ? rows : [html("div", { class: "aside" }, "empty")];
}

/** @param {Frame} frame */
function callOf(frame) {
  return frame.isPass ? `a pass for ${frame.call}` : frame.call || "main block";
}

/**
 * A call that has returned keeps its frame while a choice point can re-enter it.
 * @param {State} state
 */
export function frameRows(state) {
  const choices = newest(state.choices, MOST_ROWS);
  const running = new Set();
  for (let f = state.frame; f; f = f.caller) running.add(f);
  /** @type {Set<Frame>} */
  const frames = new Set(running);
  for (const choice of choices) {
    for (let f = choice.frame; f && !frames.has(f); f = f.caller) frames.add(f);
  }
  const shown = [...frames].sort((a, b) => b.number - a.number).slice(0, MOST_ROWS);
  const rows = shown.map((frame) => {
    const badges = choices.filter((choice) => choice.frame === frame).map((choice) => badge(choice.number));
    const kind = frame === state.frame ? "current" : running.has(frame) ? "" : "kept";
    const remark = kind === "kept" ? [html("small", {}, "returned, but kept")] : [];
    return html("div", { class: `row ${kind}` }, callOf(frame), ...badges, ...remark);
  });
  return withCount(rows, frames.size - rows.length);
}

/** @param {State} state */
export function choiceRows(state) {
  const rows = newest(state.choices, MOST_ROWS).map(({ number, offers, place, frame }) => {
    const where = [place && `line ${place.line}`, frame?.call].filter(Boolean).join(" in ");
    return html("div", { class: "row choice" }, badge(number), offers, html("small", {}, where));
  });
  return withCount(rows, (state.choices?.size ?? 0) - rows.length);
}

/**
 * A choice point marks how far back a failure will undo the trail.
 * @param {State} state
 */
export function trailRows(state) {
  const size = state.trail?.size ?? 0;
  const choices = newest(state.choices, MOST_ROWS);
  const bindings = newest(state.trail, MOST_ROWS);
  const rows = [];
  for (let i = 0; i <= bindings.length; i++) {
    const badges = choices.filter((choice) => choice.trail === size - i).map((choice) => badge(choice.number));
    if (badges.length > 0) rows.push(html("div", { class: "level" }, ...badges));
    if (i < bindings.length) rows.push(html("div", { class: "row" }, bindings[i]));
  }
  return withCount(rows, size - bindings.length);
}

/**
 * Lists the frames whose variables are recorded: those of the newest calls, and then the globals.
 * @param {RunHistory} history
 * @param {number} step
 */
export function scopesAt(history, step) {
  const mostFrames = 8;
  const scopes = [];
  for (let f = history.states[step].frame; f && scopes.length < mostFrames; f = f.caller) {
    scopes.push({ title: callOf(f), routine: f.call.split("(", 1)[0], frame: f.number });
  }
  return [...scopes, { title: "global", routine: "", frame: GLOBALS }];
}

/**
 * Lists the variables, and marks those that the step has changed.
 * @param {RunHistory} history
 * @param {number} step
 */
export function variableRows(history, step) {
  const rows = scopesAt(history, step).flatMap(({ title, frame }) => {
    const before = new Map(history.variables(frame, step - 1).map(({ name, text }) => [name, text]));
    const cells = history.variables(frame, step).map(({ name, text, holds = [] }) => {
      const shown = text === "nil" ? html("i", {}, "undefined") : text;
      const objects = holds.length > 0 ? html("i", {}, holds.map((number) => ` #${number}`).join("")) : "";
      return html("div", { class: (before.get(name) ?? "nil") === text ? "" : "changed" }, html("b", {}, name), " = ", shown, objects);
    });
    return cells.length > 0 ? [html("h3", {}, title), ...cells] : [];
  });
  return rows.length > 0 ? rows : [html("div", { class: "aside" }, "none")];
}
