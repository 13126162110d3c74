// Completion, hover, indentation and formatting. Package assist gives all the answers.
// A crash of its worker is left for the checker to report.

import { acceptCompletion, autocompletion, moveCompletionSelection, selectedCompletionIndex } from "@codemirror/autocomplete";
import { isolateHistory } from "@codemirror/commands";
import { MapMode } from "@codemirror/state";
import { hoverTooltip, keymap, ViewPlugin } from "@codemirror/view";
import { highlighted } from "./language.js";
import { html } from "./widgets.js";

/** @import { CompletionContext, CompletionResult } from "@codemirror/autocomplete" */
/** @import { Text } from "@codemirror/state" */
/** @import { EditorView, Tooltip, ViewUpdate } from "@codemirror/view" */
/** @import { Assistant } from "./assistant.js" */
/** @import { Answers, Description, Position } from "./protocol.js" */

/** A line is placed anew when it starts with one of these words, or has just ceased to. */
const PLACED_BY_ITS_START =
  /^\s*(?:(?:begin|class|const|do|else|end|function|on|orelse|otherwise|procedure|relation|then|type|until|var)[\p{L}\d_]?|[)\]])$/u;

/** @param {Assistant} assistant */
export function assistance(assistant) {
  return [
    // With nothing selected, Enter after a whole word such as "begin" still starts a line.
    autocompletion({ override: [(context) => complete(assistant, context)], selectOnOpen: false, icons: false }),
    keymap.of([{ key: "Tab", run: acceptSelectedOrFirst }]),
    hoverTooltip((view, offset) => hover(assistant, view.state.doc, offset)),
    ViewPlugin.define((view) => new Indenter(assistant, view)),
  ];
}

/**
 * Gives null at once if the answer would be long in coming.
 * @template {"complete" | "hover" | "indent"} Topic
 * @param {Assistant} assistant
 * @param {Topic} topic
 * @param {Text} doc
 * @param {number} offset
 * @returns {Promise<Answers[Topic] | null>}
 */
async function askAt(assistant, topic, doc, offset) {
  if (!assistant.isReady) return null;
  const { number, from } = doc.lineAt(offset);
  return assistant.ask(topic, { program: doc.toString(), at: { Line: number - 1, Column: offset - from } }).catch(() => null);
}

/**
 * @param {Text} doc
 * @param {Position} position
 */
function offsetOf(doc, { Line, Column }) {
  return Line < doc.lines ? doc.line(Line + 1).from + Column : doc.length;
}

/** @param {Description} description */
function describe({ Heading, Comment }) {
  return html("div", { class: "description" }, highlighted(Heading), html("div", {}, Comment));
}

/**
 * @param {Assistant} assistant
 * @param {CompletionContext} context
 * @returns {Promise<CompletionResult | null>}
 */
async function complete(assistant, context) {
  if (!context.explicit && !context.matchBefore(/[\p{L}_][\p{L}\d_]*|[\p{L}\d_)\]]\./u)) return null;
  const { doc } = context.state;
  const answer = await askAt(assistant, "complete", doc, context.pos);
  if (!answer?.Words) return null;
  const options = answer.Words.map((word) => ({
    label: word.Text,
    detail: word.Kind,
    info: word.Heading || word.Comment ? () => describe(word) : undefined,
  }));
  return { from: offsetOf(doc, answer.Typed.Start), options, validFor: /^[\p{L}\d_]*$/u };
}

/** @param {EditorView} view */
function acceptSelectedOrFirst(view) {
  if (selectedCompletionIndex(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

/**
 * @param {Assistant} assistant
 * @param {Text} doc
 * @param {number} offset
 * @returns {Promise<Tooltip | null>}
 */
async function hover(assistant, doc, offset) {
  const answer = await askAt(assistant, "hover", doc, offset);
  return answer && { pos: offsetOf(doc, answer.Start), end: offsetOf(doc, answer.End), create: () => ({ dom: describe(answer) }) };
}

/**
 * A new line starts under the one before, and moves when the formatter has answered.
 * Typing may go on meanwhile.
 */
class Indenter {
  #assistant;
  #view;
  /** @type {Set<{start: number | null}>} The lines that have been asked about, unless they have gone. */
  #pending = new Set();

  /**
   * @param {Assistant} assistant
   * @param {EditorView} view
   */
  constructor(assistant, view) {
    this.#assistant = assistant;
    this.#view = view;
  }

  /** @param {ViewUpdate} update */
  update({ changes, state, startState, transactions }) {
    for (const line of this.#pending) line.start &&= changes.mapPos(line.start, -1, MapMode.TrackBefore);
    const { head } = state.selection.main;
    const { from, text } = state.doc.lineAt(head);
    const before = text.slice(0, head - from);
    const isTyped = transactions.some((t) => t.isUserEvent("input") && !t.isUserEvent("input.paste"));
    const isNew = state.doc.lines > startState.doc.lines && !before.trim();
    if (isTyped && (isNew || PLACED_BY_ITS_START.test(before))) void this.#place(state.doc, from);
  }

  destroy() {
    this.#pending.clear();
  }

  /**
   * @param {Text} doc
   * @param {number} start
   */
  async #place(doc, start) {
    /** @type {{start: number | null}} */
    const line = { start };
    this.#pending.add(line);
    const column = await askAt(this.#assistant, "indent", doc, start);
    if (this.#pending.delete(line) && column !== null && line.start !== null) this.#indent(line.start, column);
  }

  /**
   * @param {number} start
   * @param {number} column
   */
  #indent(start, column) {
    const { state } = this.#view;
    const { from, text } = state.doc.lineAt(start);
    const width = text.length - text.trimStart().length;
    if (width === column) return;
    const spaces = column > width ? { from, insert: " ".repeat(column - width) } : { from, to: from + width - column };
    const changes = state.changes(spaces);
    this.#view.dispatch({ changes, selection: state.selection.map(changes, 1) });
  }
}

/**
 * Gives the edit that formats the program, as one step of Undo, or else says why there is none.
 * @param {Assistant} assistant
 * @param {EditorView} view
 */
export async function formatting(assistant, view) {
  const { doc } = view.state;
  const { Edits, Refusal } = await assistant.ask("format", { program: doc.toString() });
  if (doc !== view.state.doc) return "The program changed while it was being formatted, so it is left as it is.";
  if (Refusal) return `The program cannot be formatted: ${Refusal}.`;
  if (!Edits?.length) return "The program is in the standard style already.";
  const changes = Edits.map(({ Start, End, Text }) => ({ from: offsetOf(doc, Start), to: offsetOf(doc, End), insert: Text }));
  return { changes, annotations: isolateHistory.of("full") };
}
