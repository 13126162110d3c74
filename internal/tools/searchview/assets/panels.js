// Arranges the panels. A wide view shows them all. A narrow one shows the tree, and
// below that the group that a row of buttons picks; view.css decides which it is.

import { html } from "./dom.js";

/** @typedef {{remark: HTMLElement, body: HTMLElement, element: HTMLElement}} Panel */

/**
 * @param {string} name Its class in the style sheet.
 * @param {string} title
 * @returns {Panel}
 */
export function panel(name, title) {
  const remark = html("span", {});
  const body = html("div", { class: "body", tabindex: 0, role: "group", "aria-label": title });
  return { remark, body, element: html("section", { class: `panel ${name}` }, html("h2", {}, title, remark), body) };
}

/**
 * Makes the buttons that pick among groups of panels, and picks the first.
 * @param {[title: string, panels: Panel[]][]} groups
 * @param {() => void} picked
 */
export function groupPicker(groups, picked) {
  const buttons = groups.map(([title]) => html("button", { type: "button" }, title));
  const pick = (/** @type {number} */ chosen) => {
    for (const [i, [, panels]] of groups.entries()) {
      buttons[i].ariaPressed = String(i === chosen);
      for (const { element } of panels) element.classList.toggle("picked", i === chosen);
    }
  };
  for (const [i, button] of buttons.entries()) {
    button.addEventListener("click", () => {
      pick(i);
      picked();
    });
  }
  pick(0);
  return html("div", { class: "picker", role: "group", "aria-label": "Panels" }, ...buttons);
}
