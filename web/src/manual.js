// Turns a page of the manual into parts to show. The Markdown is our own, and never a user's.

import { marked } from "marked";
import { highlighted } from "./language.js";
import { html } from "./widgets.js";

/** @typedef {{title: string, anchor: string, element: HTMLElement}} Part What comes under a heading of the second level, or before the first. */

/** @typedef {{program: string, input: string, output: string}} Example */

/** What a block is called, by the word after its fence. */
const CAPTIONS = new Map(Object.entries({ input: "Input", output: "Output", error: "Error", warning: "Warning", answers: "Queries" }));

/**
 * Each fenced block becomes a figure, which has its kind as a class.
 * @param {string} markdown
 * @returns {Part[]}
 */
export function partsOf(markdown) {
  const page = html("template", {});
  page.innerHTML = marked.parse(markdown, { async: false });
  for (const code of page.content.querySelectorAll("pre > code")) code.parentElement?.replaceWith(figureOf(code));
  /** @type {Part[]} */
  const parts = [];
  for (const child of [...page.content.children]) {
    if (child.matches("h1, h2")) {
      const title = child.textContent;
      parts.push({ title, anchor: anchorOf(title), element: html("article", {}, html("h2", {}, title)) });
    } else {
      parts.at(-1)?.element.append(child);
    }
  }
  return parts;
}

/**
 * As the manual's links spell a heading.
 * @param {string} title
 */
export function anchorOf(title) {
  return title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-");
}

/** @param {Element} code */
function figureOf(code) {
  const kind = code.className.replace("language-", "");
  const caption = CAPTIONS.get(kind);
  const text = html("pre", {}, caption ? code.textContent : highlighted(code.textContent));
  return html("figure", { class: `block-${kind}` }, ...(caption ? [html("figcaption", {}, caption)] : []), text);
}

/** @param {Element | null | undefined} figure */
export function textOf(figure) {
  return figure?.querySelector("pre")?.textContent ?? "";
}

/**
 * Reads a program, and the blocks that follow it and are about it.
 * @param {Element} figure
 * @returns {Example}
 */
export function exampleAt(figure) {
  /** @type {Element[]} */
  const about = [];
  for (let next = figure.nextElementSibling; next?.matches("figure:not(.block-leda)"); next = next.nextElementSibling) about.push(next);
  const [input, output] = [".block-input", ".block-output"].map((kind) => textOf(about.find((block) => block.matches(kind))));
  return { program: textOf(figure), input, output };
}
