// Arranges the panels. A wide view shows them all. A narrow one shows the tree, and
// below that the group that a row of buttons picks; view.css decides which it is.

import { button, html } from "./dom.js";

/** @typedef {{title: string, tools: HTMLElement, remark: HTMLElement, body: HTMLElement, element: HTMLElement}} Panel */

/**
 * @param {string} name Its class in the style sheet.
 * @param {string} title
 * @returns {Panel}
 */
function panel(name, title) {
  const remark = html("span", {});
  const tools = html("div", { class: "tools" });
  const header = html("div", { class: "heading" }, html("h2", {}, title, remark), tools);
  const body = html("div", { class: "body", tabindex: 0, role: "group", "aria-label": title });
  return { title, tools, remark, body, element: html("section", { class: `panel ${name}` }, header, body) };
}

export function makePanels() {
  return {
    source: panel("source", "Source"),
    tree: panel("tree", "Search tree"),
    tables: panel("tables", "Tables"),
    objects: panel("objects", "Objects"),
    variables: panel("variables", "Variables"),
    output: panel("output", "Output"),
    frames: panel("frames", "Frames"),
    choices: panel("choices", "Choice points"),
    trail: panel("trail", "Trail"),
  };
}

/**
 * @param {ReturnType<typeof makePanels>} panels
 * @param {Panel[]} beside Those of the source, the tables and the objects that are wanted.
 * @param {() => void} picked Is told when other panels come into sight.
 */
export function arrangePanels({ source, tree, tables, objects, variables, output, frames, choices, trail }, beside, picked) {
  /** @type {[string, Panel[]][]} */
  const groups = [["Choices", [choices, trail]], ["Variables", [variables, frames]], ["Output", [output]]];
  for (const panel of beside) groups.splice(panel === source ? 0 : groups.length, 0, [panel.title, [panel]]);
  for (const panel of [tree, tables, objects]) panel.tools.append(wideButton(panel, picked));
  const area = (/** @type {string} */ name, /** @type {Panel[]} */ panels) => html("div", { class: name }, ...panels.map((p) => p.element));
  const below = area("below", [variables, output, frames, choices, trail]);
  return html("div", { class: "panels" }, tree.element, groupPicker(groups, picked), area("beside", beside), below);
}

/**
 * Makes the button that gives a panel the room of all the others.
 * @param {Panel} panel
 * @param {() => void} changed
 */
function wideButton({ element }, changed) {
  const wide = button("Wide", "Wide, without the other panels", () => {
    wide.ariaPressed = String(element.classList.toggle("wide"));
    changed();
  });
  wide.ariaPressed = "false";
  return wide;
}

/**
 * Makes the buttons that pick among groups of panels, and picks the first.
 * @param {[title: string, panels: Panel[]][]} groups
 * @param {() => void} picked
 */
function groupPicker(groups, picked) {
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
