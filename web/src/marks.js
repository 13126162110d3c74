// What stepping shows in the editor: the current place, the waiting choice points, and breakpoints.

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutterLineClass, keymap, lineNumbers } from "@codemirror/view";
import { codeUnits, offsetOfColumn } from "./columns.js";

/** @import { EditorState } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */

/** @typedef {{line: number, from: number, to: number}} Place The line counts from 1, and its columns from 0. */

/** The most choice points that are numbered on one line. */
const MOST_BADGES = 4;

/** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */
const setPlaces = StateEffect.define();

/** An edit removes the marks, since they are of the text that ran. */
const places = StateField.define({
  create: () => Decoration.none,
  update: (marks, { effects, docChanged }) => effects.find((e) => e.is(setPlaces))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

class Breakpoint extends GutterMarker {
  elementClass = "breakpoint";
}

/** @type {import("@codemirror/state").StateEffectType<number>} */
const toggleLine = StateEffect.define();

const breakpoints = StateField.define({
  create: () => /** @type {RangeSet<GutterMarker>} */ (RangeSet.empty),
  update(markers, { changes, effects, newDoc }) {
    const starts = new Set(startsOf(markers).map((start) => newDoc.lineAt(changes.mapPos(start, 1)).from));
    for (const effect of effects) {
      if (effect.is(toggleLine) && !starts.delete(effect.value)) starts.add(effect.value);
    }
    return RangeSet.of(Array.from(starts, (start) => new Breakpoint().range(start)), true);
  },
  provide: (field) => gutterLineClass.from(field),
});

/** @param {RangeSet<GutterMarker>} markers */
function startsOf(markers) {
  const starts = [];
  for (const cursor = markers.iter(); cursor.value; cursor.next()) starts.push(cursor.from);
  return starts;
}

/**
 * @param {EditorView} view
 * @param {number} offset
 */
function toggleBreakpoint(view, offset) {
  view.dispatch({ effects: toggleLine.of(view.state.doc.lineAt(offset).from) });
  return true;
}

/** @param {() => void} breakpointsChanged */
export function stepMarks(breakpointsChanged) {
  return [
    places,
    breakpoints,
    lineNumbers({ domEventHandlers: { click: (view, line) => toggleBreakpoint(view, line.from) } }),
    keymap.of([{ key: "F9", run: (view) => toggleBreakpoint(view, view.state.selection.main.head) }]),
    EditorView.updateListener.of(({ transactions }) => {
      if (transactions.some(({ effects }) => effects.some((effect) => effect.is(toggleLine)))) breakpointsChanged();
    }),
  ];
}

/** @param {EditorState} state */
export function breakpointLines(state) {
  return startsOf(state.field(breakpoints)).map((start) => state.doc.lineAt(start).number);
}

/**
 * Marks the places, in place of any others, and brings the current one into sight.
 * @param {EditorView} view
 * @param {Place | undefined} current
 * @param {(Place & {number: number})[]} choices The newest first.
 */
export function markPlaces(view, current, choices) {
  const lineOf = (/** @type {number} */ number) => view.state.doc.line(Math.min(number, view.state.doc.lines));
  const marks = [...new Set(choices.map(({ line }) => line))].map((line) => {
    const numbers = choices.filter((choice) => choice.line === line).map(({ number }) => number);
    const shown = numbers.slice(0, MOST_BADGES).reverse().join(" ");
    const attributes = { "data-choices": numbers.length > MOST_BADGES ? `… ${shown}` : shown };
    return Decoration.line({ attributes }).range(lineOf(line).from);
  });
  const effects = [];
  if (current) {
    const line = lineOf(current.line);
    const [from, to] = [current.from, current.to].map((column) => offsetOfColumn(line, column, codeUnits));
    marks.push(Decoration.line({ class: "step-line" }).range(line.from));
    if (from < to) marks.push(Decoration.mark({ class: "step-span" }).range(from, to));
    effects.push(EditorView.scrollIntoView(from, { y: "nearest", yMargin: 45 }));
  }
  view.dispatch({ effects: [...effects, setPlaces.of(Decoration.set(marks, true))] });
}
