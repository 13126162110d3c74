// Shows the source, with the current place and the choice points that wait.

import { html, reveal } from "./dom.js";
import { badge } from "./stacks.js";

/** @import { Place } from "./recording.js" */
/** @import { ChoicePoint } from "./history.js" */

const MOST_BADGES = 3;

export class SourcePanel {
  #body;
  #shown = -1;
  /** @type {string[]} */
  #lines = [];
  /** @type {HTMLElement[]} */
  #rows = [];
  /** @type {Set<number>} The lines that are not plain. */
  #marked = new Set();

  /** @param {HTMLElement} body */
  constructor(body) {
    this.#body = body;
  }

  /**
   * @param {string} text
   * @param {Place} place
   * @param {ChoicePoint[]} choices Newest first.
   */
  show(text, place, choices) {
    if (place.source !== this.#shown) this.#load(place.source, text);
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
   * @param {number} source
   * @param {string} text
   */
  #load(source, text) {
    this.#shown = source;
    this.#lines = text.replace(/\n$/, "").split("\n");
    this.#rows = this.#lines.map((line, i) => html("div", { "data-line": i + 1 }, line));
    this.#marked.clear();
    this.#body.replaceChildren();
    for (const row of this.#rows) this.#body.append(row);
  }
}
