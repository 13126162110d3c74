// Small pieces that several parts of the page use.

import { html } from "../../internal/tools/searchview/assets/dom.js";

export { byId, html } from "../../internal/tools/searchview/assets/dom.js";

/**
 * @param {string} text
 * @param {() => void} act
 * @param {string} [object] What it acts on, for those who cannot see the text beside it.
 */
export function button(text, act, object) {
  const element = html("button", { type: "button" }, text);
  if (object) element.ariaLabel = `${text} ${object}`;
  element.addEventListener("click", () => act());
  return element;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** A line that says what has just happened, and may offer to take it back. */
export class Notice {
  #element;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
  }

  /**
   * @param {string} text
   * @param {() => void} [undo]
   */
  say(text, undo) {
    const closing = (/** @type {(() => void) | undefined} */ act) => () => {
      this.clear();
      act?.();
    };
    const offers = undo ? [button("Undo", closing(undo))] : [];
    this.#element.replaceChildren(html("span", {}, text), ...offers, button("Close", closing(undefined), "this notice"));
  }

  clear() {
    this.#element.replaceChildren();
  }
}
