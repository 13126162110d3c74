// Shows the search view of a run, with the editor in place of the view's own source panel.

import { SearchView } from "../../internal/tools/searchview/assets/view.js";
import { highlighted } from "./language.js";
import { breakpointLines, markPlaces } from "./marks.js";
import { byId, html } from "./widgets.js";

/** @import { Recording } from "../../internal/tools/searchview/assets/recording.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Place } from "./marks.js" */
/** @import { Work } from "./protocol.js" */

export class Stepper {
  #pane = byId("search", HTMLElement);
  #root = byId("view", HTMLElement);
  #remark = byId("elsewhere", HTMLElement);
  #editor;
  /** @type {{view: SearchView, name: string} | undefined} */
  #shown;
  /** @type {string | undefined} The editor's text, if that is what ran. */
  #program;

  /** @param {Editor} editor */
  constructor(editor) {
    this.#editor = editor;
    this.#pane.addEventListener("keydown", (event) => this.#shown?.view.handleKey(event));
    this.#pane.addEventListener("show", () => this.#shown?.view.controls.goTo(this.#shown.view.controls.step));
  }

  /**
   * @param {Work} work What ran.
   * @param {Recording} recording
   */
  show({ name, program }, recording) {
    this.clear();
    this.#program = program.replace(/\r\n?/g, "\n");
    this.#root.hidden = false;
    const view = new SearchView(this.#root, recording, {
      source: false,
      onStep: (position, choices) => {
        const isOwn = position.file === name;
        this.#mark(isOwn ? position : undefined, choices.filter(({ file }) => file === name));
        if (!isOwn && this.#isCurrent()) this.#quote(recording, position.file, position.line);
      },
    });
    this.#shown = { view, name };
    this.passBreakpoints();
  }

  clear() {
    this.#shown?.view.controls.pause();
    this.#shown = this.#program = undefined;
    this.#root.hidden = this.#remark.hidden = true;
    this.#root.replaceChildren();
    markPlaces(this.#editor.view, undefined, []);
  }

  passBreakpoints() {
    if (this.#isCurrent()) this.#shown?.view.setBreakpoints(this.#shown.name, breakpointLines(this.#editor.view.state));
  }

  /** Says so if the editor no longer has the program that ran. */
  noteEdit() {
    this.#remark.hidden = this.#program === undefined || this.#isCurrent();
    this.#remark.textContent = "The search is of an earlier text. Step again to follow it here.";
  }

  #isCurrent() {
    return this.#program === this.#editor.text;
  }

  /**
   * @param {Place | undefined} current
   * @param {(Place & {number: number})[]} choices
   */
  #mark(current, choices) {
    this.noteEdit();
    if (this.#isCurrent()) markPlaces(this.#editor.view, current, choices);
  }

  /**
   * Shows a line of a module, or the query.
   * @param {Recording} recording
   * @param {string} file
   * @param {number} line
   */
  #quote({ sources }, file, line) {
    const text = sources.find(({ name }) => name === file)?.text.split("\n")[line - 1] ?? "";
    this.#remark.replaceChildren(html("b", {}, `${file}:${line} `), highlighted(text.trim()));
    this.#remark.hidden = false;
  }
}
