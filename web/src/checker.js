// Checks the program whenever typing pauses, and shows the first problem under the editor.

import { byId, messageOf } from "./widgets.js";

/** @import { Assistant } from "./assistant.js" */
/** @import { Desk } from "./desk.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Problem } from "./protocol.js" */

const DELAY_MS = 250;

export class Checker {
  #line = byId("problem", HTMLElement);
  #desk;
  #editor;
  #assistant;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #busy = false;

  /** @param {{desk: Desk, editor: Editor, assistant: Assistant}} parts */
  constructor({ desk, editor, assistant }) {
    this.#desk = desk;
    this.#editor = editor;
    this.#assistant = assistant;
    desk.addEventListener("change", () => this.schedule());
    desk.addEventListener("open", () => this.#say("", ""));
  }

  schedule() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.#busy ? this.schedule() : this.#check()), DELAY_MS);
  }

  async #check() {
    const { name, program } = this.#desk.work;
    this.#busy = true;
    try {
      const problems = await this.#assistant.ask("check");
      if (program === this.#desk.work.program) this.#show(problems, name);
    } catch (error) {
      this.#say(messageOf(error), "error");
    }
    this.#busy = false;
  }

  /**
   * @param {Problem[]} problems
   * @param {string} name Of the program.
   */
  #show(problems, name) {
    const own = problems.filter(({ file }) => file === name);
    const first = problems.find(({ severity }) => severity === "error") ?? own[0];
    this.#editor.mark(own);
    if (!first) return this.#say("No errors", "");
    const place = own.includes(first) ? `Line ${first.line}: ` : "";
    this.#say(place + [first.message, ...first.notes].join("; "), first.severity);
  }

  /**
   * @param {string} text
   * @param {string} style
   */
  #say(text, style) {
    this.#line.className = style;
    this.#line.textContent = text;
  }
}
