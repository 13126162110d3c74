// Shows the program's tables, and the answers of tabled calls.

import { html } from "./dom.js";

/** @import { RunHistory } from "./history.js" */
/** @import { Listing } from "./recording.js" */

const MOST_TABLES = 30;

/**
 * Lists the tables that have changed most lately, oldest first, and marks the latest change.
 * @param {RunHistory} history
 * @param {number} step
 */
export function tableRows({ tables }, step) {
  const known = tables.keys().flatMap((name) => tables.changeAt(name, step) ?? []);
  if (known.length === 0) return [html("div", { class: "aside" }, "none yet")];
  const recent = known.toSorted((a, b) => b.step - a.step).slice(0, MOST_TABLES);
  const shown = known.filter((change) => recent.includes(change));
  const rows = shown.map(({ step: changed, value }) => {
    if (changed !== recent[0].step) return listingOf(value, value);
    return listingOf(value, tables.at(value.name, changed - 1));
  });
  const older = known.length - shown.length;
  return older > 0 ? [html("div", { class: "aside" }, `${older} older`), ...rows] : rows;
}

/**
 * @param {Listing} listing
 * @param {Listing | undefined} before To mark the differences from.
 */
function listingOf(listing, before) {
  const { name, count, rows = [] } = listing;
  const old = before?.rows ?? [];
  const items = rows.map((row) => html(old.includes(row) ? "span" : "ins", {}, row));
  if (count > rows.length) items.push(html("span", { class: "aside" }, `and ${count - rows.length} more`));
  else items.push(...old.filter((row) => !rows.includes(row)).map((row) => html("del", {}, row)));
  const heading = html("h3", {}, html("b", {}, name), ` ${summaryOf(listing)}`);
  return html("div", { class: before === listing ? "listing" : "listing latest" }, heading, ...items);
}

/** @param {Listing} listing */
function summaryOf({ state, count }) {
  if (state === "stored") return "is in the database, and its rows are not shown";
  const amount = `${count} ${state === "memory" ? "row" : "answer"}${count === 1 ? "" : "s"}`;
  return { memory: amount, unfinished: `${amount} so far`, complete: `complete, with ${amount}` }[state];
}
