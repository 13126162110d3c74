// The search view: every panel of a recorded run, moved together.

import { Breakpoints } from "./breakpoints.js";
import { Controls } from "./controls.js";
import { html, reveal } from "./dom.js";
import { newest, RunHistory } from "./history.js";
import { objectDrawings } from "./objects.js";
import { arrangePanels, makePanels } from "./panels.js";
import { baseName, wordsOf } from "./recording.js";
import { SourcePanel } from "./source.js";
import { choiceRows, frameRows, MOST_ROWS, trailRows, variableRows } from "./stacks.js";
import { tableRows } from "./tables.js";
import { SearchTree } from "./tree.js";
import { TreePanel } from "./treepanel.js";

/** @import { Place, Recording } from "./recording.js" */

/**
 * Where the run stands. Lines count from 1, and from and to count the characters of that line from 0.
 * @typedef {{file: string, line: number, from: number, to: number}} Position
 */

/**
 * For a page that shows the source itself.
 * @typedef {object} ViewOptions
 * @property {boolean} [source] False leaves out the Source panel.
 * @property {(position: Position, choices: (Position & {number: number})[]) => void} [onStep] Is told
 *   of each move, and of where the waiting choice points were made, newest first.
 */

const MOST_OUTPUT_SHOWN = 20_000;

/** No fork that is drawn has more choice points than this above its own. */
const MOST_WAITING = 200;

export class SearchView {
  #panels = makePanels();
  #sentence = html("p", { class: "sentence", "aria-live": "polite", tabindex: 0 });
  #recording;
  #history;
  #breakpoints;
  #onStep;
  #source;
  #tree;

  /**
   * @param {HTMLElement} root
   * @param {Recording} recording
   * @param {ViewOptions} options
   */
  constructor(root, recording, { source = true, onStep } = {}) {
    this.#recording = recording;
    this.#onStep = onStep;
    this.#history = new RunHistory(recording);
    this.#breakpoints = new Breakpoints(recording);
    this.#source = source ? new SourcePanel(this.#panels.source.body, this.#breakpoints) : undefined;
    const tree = new SearchTree(recording, this.#history);
    this.#tree = new TreePanel(this.#panels.tree, tree, (step) => this.controls.goTo(step));
    const isSolution = (/** @type {number} */ step) => tree.solutions.has(step);
    const isBreakpoint = (/** @type {number} */ step) => this.#breakpoints.stopsAt(step);
    /** @type {Controls} */
    this.controls = new Controls({ events: recording.events, states: this.#history.states, isSolution, isBreakpoint }, (step) => this.#show(step));
    root.classList.add("search-view");
    if (recording.events.length === 0) {
      root.replaceChildren(html("p", { class: "notice" }, recording.ending || "Nothing ran."));
      return;
    }
    root.replaceChildren(this.#bar(), this.#arrangedPanels());
    this.controls.goTo(0);
  }

  /** @param {KeyboardEvent} event */
  handleKey(event) {
    /** @type {Record<string, ((isShifted: boolean) => void) | undefined>} */
    const keys = { ...this.controls.keys, ...this.#tree.keys, b: this.#source && (() => this.#source?.toggleBreakpoint()) };
    const act = keys[event.key.toLowerCase()];
    if (!act || event.ctrlKey || event.metaKey || event.altKey || this.#recording.events.length === 0) return;
    event.preventDefault();
    act(event.shiftKey);
  }

  /**
   * Replaces the breakpoints of a file.
   * @param {string} file Its name, as onStep gives it.
   * @param {Iterable<number>} lines
   */
  setBreakpoints(file, lines) {
    this.#breakpoints.set(file, lines);
    this.#source?.markBreakpoints();
  }

  #bar() {
    const { events, cut } = this.#recording;
    const notice = `The run was longer. Only its first ${events.length.toLocaleString("en")} events are shown.`;
    return html("div", { class: "bar" }, this.controls.element, this.#sentence, cut ? html("p", { class: "notice" }, notice) : "");
  }

  #arrangedPanels() {
    const { source, tables, objects } = this.#panels;
    const beside = [this.#source && source, this.#history.tables.keys().length > 0 && tables, this.#history.objects.keys().length > 0 && objects];
    return arrangePanels(this.#panels, beside.flatMap((panel) => panel || []), () => this.#show(this.controls.step));
  }

  /** @param {number} step */
  #show(step) {
    const state = this.#history.states[step];
    const { variables, frames, choices, trail, objects } = this.#panels;
    this.#showSentence(step);
    variables.body.replaceChildren(...variableRows(this.#history, step));
    frames.body.replaceChildren(...frameRows(state));
    choices.body.replaceChildren(...choiceRows(state));
    trail.body.replaceChildren(...trailRows(state));
    objects.body.replaceChildren(...objectDrawings(this.#history, step));
    this.#showTables(step);
    this.#showOutput(step);
    this.#showPlace(step);
    this.#tree.show(step, new Set(newest(state.choices, MOST_WAITING).map((choice) => choice.number)));
  }

  /** @param {number} step */
  #showSentence(step) {
    const event = this.#recording.events[step];
    const kind = event.asks ? "backtrack" : event.kind;
    this.#sentence.replaceChildren(html("b", { class: `kind ${kind}` }, kind), " ", wordsOf(event).replace(/^back /, ""));
  }

  /** @param {number} step */
  #showPlace(step) {
    const state = this.#history.states[step];
    const place = state.place ?? this.#recording.events.find((e) => e.place)?.place;
    if (!place) return;
    const source = this.#recording.sources[place.source];
    const waiting = newest(state.choices, MOST_ROWS);
    this.#panels.source.remark.textContent = `${baseName(source.name)}:${place.line}`;
    this.#source?.show(source, place, waiting);
    const made = waiting.flatMap(({ place, number }) => (place ? [{ ...this.#position(place), number }] : []));
    this.#onStep?.(this.#position(place), made);
  }

  /** @param {Place} place */
  #position({ source, line, from, to }) {
    return { file: this.#recording.sources[source].name, line, from, to };
  }

  /** @param {number} step */
  #showTables(step) {
    const { body } = this.#panels.tables;
    body.replaceChildren(...tableRows(this.#history, step));
    const latest = body.querySelector("ins, del") ?? body.querySelector(".latest");
    if (latest) reveal(body, latest);
  }

  /** @param {number} step */
  #showOutput(step) {
    const { body } = this.#panels.output;
    const { written } = this.#history.states[step];
    const { ending, events, cut } = this.#recording;
    const from = Math.max(0, written - MOST_OUTPUT_SHOWN);
    body.textContent = (from > 0 ? "…" : "") + this.#history.output.slice(from, written);
    if (ending && !cut && step === events.length - 1) body.append(html("div", { class: "ending" }, ending));
    body.scrollTop = body.scrollHeight;
  }
}
