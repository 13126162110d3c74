// Fills the panes of the tutorial and the library, and links them to each other.

import { setExercises } from "./exercises.js";
import { partsOf } from "./manual.js";
import { Reader } from "./reader.js";
import { byId, html } from "./widgets.js";

/** @import { Bench } from "./exercises.js" */
/** @import { Part } from "./manual.js" */
/** @import { Panes } from "./panes.js" */
/** @import { Content } from "./protocol.js" */
/** @import { Actions } from "./reader.js" */

/**
 * @param {Content} content
 * @param {Panes} panes
 * @param {Bench} bench
 * @param {Actions["run"]} run
 */
export function showGuides(content, panes, bench, run) {
  const [contents, ...modules] = partsOf(content.library);
  const parts = { tutorial: partsOf(content.tutorial), library: [contents, ...partsOf(content.predeclared), ...modules] };
  setExercises(parts.tutorial, bench);

  /** @param {"tutorial" | "library"} own */
  const readerOf = (own) => new Reader(byId(own, HTMLElement), parts[own], { run, linkTo: (address) => linkTo(own, address) });
  const readers = { tutorial: readerOf("tutorial"), library: readerOf("library") };

  /**
   * @param {"tutorial" | "library"} own
   * @param {string} address
   */
  function linkTo(own, address) {
    const [file, anchor = ""] = address.split("#");
    const pane = file === "" ? own : file === "tutorial.md" ? "tutorial" : "library";
    const isHere = anchor ? parts[pane].some((part) => part.anchor === anchor) : file === `${pane}.md`;
    if (!isHere || !["", "tutorial.md", "library.md", "../spec.md"].includes(file)) return undefined;
    return () => {
      panes.show(pane);
      readers[pane].open(anchor);
    };
  }

  addFinder(readers.library, parts.library.slice(1));
  readers.tutorial.resume();
  readers.library.resume();
}

/**
 * @param {Reader} reader
 * @param {Part[]} parts
 */
function addFinder(reader, parts) {
  const field = html("input", { type: "search", placeholder: "Find", "aria-label": "Find in the library", autocapitalize: "off" });
  field.addEventListener("input", () => {
    const words = field.value.trim().toLowerCase();
    reader.cover(words ? entriesWith(words, parts) : undefined);
  });
  reader.bar.append(field);
}

/**
 * Lists the routines whose headings or descriptions hold some words.
 * @param {string} words In lower case.
 * @param {Part[]} parts
 */
function entriesWith(words, parts) {
  const found = parts.flatMap(({ title, element }) => {
    const entries = [...element.querySelectorAll(":scope > ul > li, tbody > tr")].filter(({ textContent }) => textContent.toLowerCase().includes(words));
    return entries.length > 0 ? [html("h2", {}, title), html("ul", {}, ...entries.map(asItem))] : [];
  });
  return html("article", {}, ...(found.length > 0 ? found : [html("p", {}, "The library has nothing with those words.")]));
}

/** @param {Element} entry An item, or a row of a table. */
function asItem(entry) {
  const copy = /** @type {Element} */ (entry.cloneNode(true));
  for (const link of copy.querySelectorAll("a")) link.replaceWith(...link.childNodes);
  return copy.matches("li") ? copy : html("li", {}, ...Array.from(copy.children, (cell) => html("div", {}, ...cell.childNodes)));
}
