// Shows the source, with the current place the choice points that wait, and the breakpoints.

import { html, reveal } from "./dom.js";
import { badge } from "./stacks.js";

/** @import { Breakpoints } from "./breakpoints.js" */
/** @import { Place } from "./recording.js" */
/** @import { ChoicePoint } from "./history.js" */

const MOST_BADGES = 3;

export class SourcePanel {
  #body;
  #breakpoints;
  /** @type {string | undefined} */
  #file;
  #line = 0;
  /** @type {string[]} */
  #lines = [];
  /** @type {HTMLElement[]} */
  #rows = [];
  /** @type {Set<number>} The lines that are not plain. */
  #marked = new Set();

  /**
   * @param {HTMLElement} body
   * @param {Breakpoints} breakpoints
   */
  constructor(body, breakpoints) {
    this.#body = body;
    this.#breakpoints = breakpoints;
    body.addEventListener("click", ({ target, offsetX }) => {
      if (!(target instanceof HTMLElement) || !target.dataset.line) return;
      const isOnNumber = offsetX < parseFloat(getComputedStyle(target, "::before").width);
      if (isOnNumber) this.toggleBreakpoint(Number(target.dataset.line));
    });
  }

  toggleBreakpoint(line = this.#line) {
    if (this.#file !== undefined) this.#breakpoints.toggle(this.#file, line);
    this.markBreakpoints();
  }

  markBreakpoints() {
    const lines = this.#breakpoints.linesOf(this.#file ?? "");
    for (const [i, row] of this.#rows.entries()) row.toggleAttribute("data-breakpoint", lines.has(i + 1));
  }

  /**
   * @param {{name: string, text: string}} source
   * @param {Place} place
   * @param {ChoicePoint[]} choices Newest first.
   */
  show({ name, text }, place, choices) {
    if (name !== this.#file) this.#load(name, text);
    this.#line = place.line;
    for (const line of this.#marked) {
      this.#rows[line - 1].replaceChildren(this.#lines[line - 1]);
      this.#rows[line - 1].className = "";
    }
    const row = this.#rows[place.line - 1];
    const line = this.#lines[place.line - 1];
    const mark = html("mark", {}, line.slice(place.from, place.to));
    row.replaceChildren(line.slice(0, place.from), mark, line.slice(place.to));
    row.className = "current";
    this.#marked = new Set([place.line]);
    for (const { place: made, number } of choices) {
      if (made?.source !== place.source) continue;
      const where = this.#rows[made.line - 1];
      if (where.querySelectorAll(".badge").length < MOST_BADGES) where.append(badge(number));
      this.#marked.add(made.line);
    }
    reveal(this.#body, mark);
  }

  /**
   * @param {string} file
   * @param {string} text
   */
  #load(file, text) {
    this.#file = file;
    this.#lines = text.replace(/\n$/, "").split("\n");
    this.#rows = this.#lines.map((line, i) => html("div", { "data-line": i + 1 }, line));
    this.#marked.clear();
    this.#body.replaceChildren();
    for (const row of this.#rows) this.#body.append(row);
    this.markBreakpoints();
  }
}
