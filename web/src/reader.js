// A pane that shows a page of the manual, one part at a time, with buttons that run its examples.

import { exampleAt } from "./manual.js";
import { attempt } from "./storage.js";
import { button, html } from "./widgets.js";

/** @import { Example, Part } from "./manual.js" */

/**
 * @typedef {object} Actions
 * @property {(example: Example, draw: boolean) => void} run
 * @property {(address: string) => (() => void) | undefined} linkTo Gives what follows a link, if it leads to something in the site.
 */

/** Matches an example that the sandbox would refuse. */
const NEEDS_COMPUTER = /^import [^;]*\b(?:os|paths|process)\b|\bwrite(?:File|Lines)\(/m;

export class Reader {
  #parts;
  #actions;
  #menu;
  #body;
  #previous = button("‹", () => this.#turnTo(this.#menu.selectedIndex - 1));
  #next = button("›", () => this.#turnTo(this.#menu.selectedIndex + 1));
  /** @type {Set<Part>} Those that have their buttons and links. */
  #prepared = new Set();
  #key;

  /**
   * @param {HTMLElement} pane
   * @param {Part[]} parts
   * @param {Actions} actions
   */
  constructor(pane, parts, actions) {
    this.#parts = parts;
    this.#actions = actions;
    this.#key = `leda-playground-${pane.id}`;
    this.#menu = html("select", { "aria-label": `Part of the ${pane.id}` }, ...parts.map(({ title }) => new Option(title)));
    this.#menu.addEventListener("change", () => this.#turnTo(this.#menu.selectedIndex));
    this.#body = html("div", { class: "page", tabindex: 0, role: "group", "aria-label": `Text of the ${pane.id}` });
    this.#previous.ariaLabel = "Previous part";
    this.#next.ariaLabel = "Next part";
    this.bar = html("div", { class: "toolbar" }, this.#previous, this.#menu, this.#next);
    pane.replaceChildren(this.bar, this.#body);
  }

  /** Opens the part that was read last. */
  resume() {
    this.open(attempt(() => localStorage.getItem(this.#key)) ?? "");
  }

  /** @param {string} anchor Of a part. Any other opens the first. */
  open(anchor) {
    this.#turnTo(Math.max(0, this.#parts.findIndex((part) => part.anchor === anchor)));
  }

  /** @param {HTMLElement} [element] To show in place of the present part. */
  cover(element) {
    this.#body.replaceChildren(element ?? this.#parts[this.#menu.selectedIndex].element);
    this.#body.scrollTop = 0;
  }

  /** @param {number} index */
  #turnTo(index) {
    const part = this.#parts[index];
    if (!this.#prepared.has(part)) this.#prepare(part);
    this.#menu.selectedIndex = index;
    this.#previous.disabled = index === 0;
    this.#next.disabled = index === this.#parts.length - 1;
    this.cover();
    attempt(() => localStorage.setItem(this.#key, part.anchor));
  }

  /** @param {Part} part */
  #prepare(part) {
    this.#prepared.add(part);
    for (const figure of part.element.querySelectorAll(".block-leda")) figure.append(this.#offerToRun(exampleAt(figure)));
    for (const link of part.element.querySelectorAll("a")) this.#rewire(link);
  }

  /** @param {Example} example */
  #offerToRun(example) {
    if (NEEDS_COMPUTER.test(example.program)) return html("p", { class: "aside" }, "This reaches outside the browser, so it runs only with the leda command.");
    const offer = (/** @type {string} */ text, /** @type {boolean} */ draw) => button(text, () => this.#actions.run(example, draw), "this example");
    return html("p", { class: "actions" }, offer("Run", false), offer("Step", true));
  }

  /**
   * A link to a page that the site does not have keeps only its words.
   * @param {HTMLAnchorElement} link
   */
  #rewire(link) {
    const follow = this.#actions.linkTo(link.getAttribute("href") ?? "");
    if (!follow) return link.replaceWith(...link.childNodes);
    link.setAttribute("href", "#");
    link.addEventListener("click", (event) => {
      event.preventDefault();
      follow();
    });
  }
}
