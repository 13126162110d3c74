// Saves a drawing as an SVG file that needs no style sheet.

import { html, svg } from "./dom.js";

/** @import { Bounds } from "./drawing.js" */

const SHAPE_STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray"];
const TEXT_STYLES = ["fill", "font-weight", "font-style", "text-anchor"];

/**
 * @param {SVGElement} drawing One that is on the page, and so has its styles.
 * @param {Bounds} bounds
 * @param {string} name
 */
export function savePicture(drawing, { left, top, right, bottom }, name) {
  const size = { width: right - left, height: bottom - top };
  const { fontFamily, fontSize } = getComputedStyle(drawing);
  const paper = getComputedStyle(drawing.closest(".panel") ?? drawing).backgroundColor;
  const attributes = { ...size, viewBox: `${left} ${top} ${size.width} ${size.height}`, "font-family": fontFamily, "font-size": fontSize };
  const picture = svg("svg", attributes, svg("rect", { x: left, y: top, ...size, fill: paper }), styledCopy(drawing));
  const url = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" }));
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** @param {SVGElement} drawing */
function styledCopy(drawing) {
  const copy = /** @type {SVGElement} */ (drawing.cloneNode(true));
  const copies = copy.querySelectorAll("path, rect, text");
  for (const [i, original] of drawing.querySelectorAll("path, rect, text").entries()) {
    const style = getComputedStyle(original);
    const isText = original.localName === "text";
    for (const property of isText ? TEXT_STYLES : SHAPE_STYLES) copies[i].setAttribute(property, style.getPropertyValue(property));
    if (isText) copies[i].setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  }
  dropButtons(copy);
  return copy;
}

/**
 * Nothing in a file can be pressed. The text of a closed fold stays, since it says what is left out.
 * @param {SVGElement} drawing
 */
function dropButtons(drawing) {
  for (const button of drawing.querySelectorAll("[role=button]")) {
    if (button.ariaExpanded === "true") button.remove();
    for (const name of ["role", "tabindex", "aria-expanded"]) button.removeAttribute(name);
  }
}
