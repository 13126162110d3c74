// Chooses what is shown beside the editor. On a narrow screen the output has to take turns
// with the other panes. A pane gets the event "show" when it comes into sight.

import { byId } from "./widgets.js";

/** @typedef {"console" | "search" | "tutorial" | "library" | "files"} Pane */

export class Panes {
  #buttons = [...byId("panes", HTMLElement).querySelectorAll("button")];
  #narrow = matchMedia("(max-width: 899px)"); // as in style.css
  /** @type {Pane} The one that a wide screen shows beside the editor and the output. */
  #side = "tutorial";
  /** @type {Pane} The one that a narrow screen shows. */
  #front = "tutorial";

  constructor() {
    for (const button of this.#buttons) button.addEventListener("click", () => this.show(/** @type {Pane} */ (button.value)));
    this.#narrow.addEventListener("change", () => this.#arrange());
    this.#arrange();
  }

  /** @param {Pane} pane */
  show(pane) {
    this.#front = pane;
    if (pane !== "console") this.#side = pane;
    this.#arrange();
  }

  #arrange() {
    const chosen = this.#narrow.matches ? this.#front : this.#side;
    document.body.dataset.pane = chosen;
    for (const button of this.#buttons) {
      const pane = byId(button.value, HTMLElement);
      const wasHidden = pane.hidden;
      button.ariaPressed = String(button.value === chosen);
      pane.hidden = button.value !== chosen && (this.#narrow.matches || button.value !== "console");
      if (wasHidden && !pane.hidden) pane.dispatchEvent(new Event("show"));
    }
  }
}
