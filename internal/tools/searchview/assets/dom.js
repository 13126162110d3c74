// Builds elements. Strings become text nodes, so users' text is never markup.

/** @typedef {Node | string} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} label
 * @param {string} title Which is also its name, if the label has no letters.
 * @param {() => void} act
 */
export function button(label, title, act) {
  const element = html("button", { type: "button", title }, label);
  if (!/\w/.test(label)) element.ariaLabel = title;
  element.addEventListener("click", () => act());
  return element;
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Finds an element that the page is known to have.
 * @template {HTMLElement} E
 * @param {string} id
 * @param {new () => E} type
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return element;
}

/**
 * Scrolls a panel, and not the page, until an element in it is in sight.
 * @param {HTMLElement} panel
 * @param {Element} element
 */
export function reveal(panel, element) {
  const outer = panel.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  const margin = Math.min(outer.height / 6, 60);
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    panel.scrollTop += inner.top + inner.height / 2 - (outer.top + outer.height * 0.6);
  }
  if (inner.left < outer.left || inner.right > outer.right - margin) {
    panel.scrollLeft += inner.left - outer.left - Math.max(0, (outer.width - inner.width) * 0.6);
  }
}
