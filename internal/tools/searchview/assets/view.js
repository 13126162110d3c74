// The search view: every panel of a recorded run, moved together.

import { Breakpoints } from "./breakpoints.js";
import { Controls } from "./controls.js";
import { html, reveal } from "./dom.js";
import { Drawing } from "./drawing.js";
import { newest, RunHistory } from "./history.js";
import { groupPicker, panel } from "./panels.js";
import { wordsOf } from "./recording.js";
import { SourcePanel } from "./source.js";
import { choiceRows, frameRows, MOST_ROWS, trailRows, variableRows } from "./stacks.js";
import { SearchTree } from "./tree.js";

/** @import { Place, Recording } from "./recording.js" */
/** @import { Panel } from "./panels.js" */

const MOST_OUTPUT_SHOWN = 20_000;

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

export class SearchView {
  #panels = {
    source: panel("source", "Source"),
    tree: panel("tree", "Search tree"),
    variables: panel("variables", "Variables"),
    output: panel("output", "Output"),
    frames: panel("frames", "Frames"),
    choices: panel("choices", "Choice points"),
    trail: panel("trail", "Trail"),
  };
  #source = new SourcePanel(this.#panels.source.body);
  #sentence = html("p", { class: "sentence", "aria-live": "polite" });
  #recording;
  #history;
  #tree;
  #options;
  #breakpoints;

  /**
   * @param {HTMLElement} root
   * @param {Recording} recording
   * @param {ViewOptions} options
   */
  constructor(root, recording, options = {}) {
    this.#options = { source: true, ...options };
    this.#breakpoints = new Breakpoints(recording);
    this.#recording = recording;
    this.#history = new RunHistory(recording);
    this.#tree = new SearchTree(recording.events);
    this.controls = new Controls(recording.events, this.#breakpoints, (step) => this.#show(step));
    root.classList.add("search-view");
    if (recording.events.length === 0) {
      root.replaceChildren(html("p", { class: "notice" }, recording.ending || "Nothing ran."));
      return;
    }
    const count = recording.events.length.toLocaleString("en");
    const notice = recording.cut ? [html("p", { class: "notice" }, `The run was longer. Only its first ${count} events are shown.`)] : [];
    this.#panels.tree.remark.append(this.#overviewButton());
    root.replaceChildren(
      html("div", { class: "bar" }, this.controls.element, this.#sentence, ...notice),
      this.#arrangePanels(),
    );
    this.controls.goTo(0);
  }

  /** @param {KeyboardEvent} event */
  handleKey(event) {
    if (this.#recording.events.length > 0) this.controls.handleKey(event);
  }

  /**
   * Replaces the breakpoints of a file.
   * @param {string} file Its name, as onStep gives it.
   * @param {Iterable<number>} lines
   */
  setBreakpoints(file, lines) {
    this.#breakpoints.set(file, lines);
  }

  #arrangePanels() {
    const { source, tree, variables, output, frames, choices, trail } = this.#panels;
    const beside = this.#options.source ? [source] : [];
    /** @type {[string, Panel[]][]} */
    const groups = [["Choices", [choices, trail]], ["Variables", [variables, frames]], ["Output", [output]]];
    if (this.#options.source) groups.unshift(["Source", [source]]);
    const picker = groupPicker(groups, () => this.#show(this.controls.step));
    const others = [...beside, variables, output, frames, choices, trail].map((p) => p.element);
    return html("div", { class: "panels" }, tree.element, picker, html("div", { class: "beside" }, ...others.slice(0, beside.length)), html("div", { class: "below" }, ...others.slice(beside.length)));
  }

  /** @param {Place} place */
  #position({ source, line, from, to }) {
    return { file: this.#recording.sources[source].name, line, from, to };
  }

  #overviewButton() {
    const button = html("button", { type: "button", "aria-pressed": "false" }, "Overview");
    button.addEventListener("click", () => {
      button.ariaPressed = String(this.#panels.tree.body.classList.toggle("overview"));
      this.#show(this.controls.step);
    });
    return button;
  }

  /** @param {number} step */
  #show(step) {
    const event = this.#recording.events[step];
    const state = this.#history.states[step];
    const { source, variables, frames, choices, trail } = this.#panels;
    this.#sentence.replaceChildren(html("b", { class: `kind ${event.kind}` }, event.kind), " ", wordsOf(event).replace(/^back /, ""));
    const place = state.place ?? this.#recording.events.find((e) => e.place)?.place;
    if (place) {
      const { name, text } = this.#recording.sources[place.source];
      source.remark.textContent = `${name.split(/[\\/]/).at(-1)}:${place.line}`;
      const waiting = newest(state.choices, MOST_ROWS);
      if (this.#options.source) this.#source.show(text, place, waiting);
      const made = waiting.flatMap((choice) => (choice.place ? [{ ...this.#position(choice.place), number: choice.number }] : []));
      this.#options.onStep?.(this.#position(place), made);
    }
    variables.body.replaceChildren(...variableRows(this.#history, step));
    frames.body.replaceChildren(...frameRows(state));
    choices.body.replaceChildren(...choiceRows(state));
    trail.body.replaceChildren(...trailRows(state));
    this.#showOutput(step);
    this.#showTree(step);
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

  /** @param {number} step */
  #showTree(step) {
    const { body } = this.#panels.tree;
    const waiting = new Set(newest(this.#history.states[step].choices, MOST_ROWS).map((choice) => choice.number));
    const overview = body.classList.contains("overview");
    const { element } = new Drawing(this.#tree, step, waiting, { overview, goTo: (to) => this.controls.goTo(to) });
    body.replaceChildren(element);
    reveal(body, element.querySelector(".current") ?? element);
  }
}
