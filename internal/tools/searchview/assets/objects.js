// Draws the objects, arrays and maps that variables lead to. Each is one box, with an
// arrow from everything that holds it, so two arrows at a box show that it is shared.

import { d3 } from "./d3/bundle.js";
import { html, svg } from "./dom.js";
import { enclosing, rowsWidth, textsOf } from "./drawing.js";
import { scopesAt } from "./stacks.js";
import { ROW_HEIGHT, UNITS_PER_REM, wrapped } from "./wrap.js";

/** @import { Bounds } from "./drawing.js" */
/** @import { RunHistory } from "./history.js" */
/** @import { Cell, HeapObject } from "./recording.js" */

/**
 * A variable or an object.
 * @typedef {object} Card
 * @property {string} kind
 * @property {{kind: string, text: string, holds?: number[]}[]} rows
 * @property {Card[]} children The objects that are first reached through it.
 */

const MOST_CARDS = 24;
const CARD_ROW_LENGTH = 26;
const COLUMN_GAP = 34;
const CARD_GAP = 8;

/**
 * Gives a drawing for each group of variables that lead to common objects.
 * @param {RunHistory} history
 * @param {number} step
 */
export function objectDrawings(history, step) {
  const variables = variableCards(history, step);
  if (variables.length === 0) return [html("div", { class: "aside" }, "none")];
  const objects = objectCards(variables, history, step);
  return groupsOf(variables, objects).map((group) => {
    const own = new Map([...objects].filter(([, card]) => group.has(card)));
    return groupDrawing(variables.filter((card) => group.has(card)), own);
  });
}

/**
 * Sorts the cards into groups that no arrow joins.
 * @param {Card[]} variables
 * @param {Map<number, Card>} objects
 */
function groupsOf(variables, objects) {
  /** @type {Set<Card>[]} */
  let groups = [];
  for (const variable of variables) {
    const reached = new Set([variable]);
    for (const card of reached) {
      for (const held of heldBy(card).flatMap((number) => objects.get(number) ?? [])) reached.add(held);
    }
    const joined = groups.filter((group) => [...reached].some((card) => group.has(card)));
    groups = [...groups.filter((group) => !joined.includes(group)), new Set([...joined.flatMap((group) => [...group]), ...reached])];
  }
  return groups;
}

/** @param {Card} card */
function heldBy({ rows }) {
  return rows.flatMap((row) => row.holds ?? []);
}

/**
 * @param {Card[]} variables
 * @param {Map<number, Card>} objects
 */
function groupDrawing(variables, objects) {
  const places = placeCards(variables);
  const links = [...places].flatMap(([{ rows }, place]) => rows.flatMap(({ holds = [] }, row) => holds.map((number) => ({ place, row, number }))));
  const arrows = [];
  for (const [number, card] of objects) {
    const incoming = links.filter((link) => link.number === number);
    if (incoming.length > 1) card.kind += " shared";
    arrows.push(...incoming.map(({ place, row }) => arrow(place, row, /** @type {Bounds} */ (places.get(card)))));
  }
  const { left, top, right, bottom } = enclosing([...places.values()]);
  const [width, height] = [right - left + COLUMN_GAP / 2, bottom - top];
  const shared = [...objects].filter(([, card]) => card.kind.endsWith("shared")).map(([number]) => `#${number}`);
  const label = `What ${variables.map((card) => card.rows[0].text).join(", ")} may lead to. Shared: ${shared.join(", ") || "nothing"}`;
  const size = { width: `${width / UNITS_PER_REM}rem`, height: `${height / UNITS_PER_REM}rem` };
  const attributes = { ...size, viewBox: `${left} ${top} ${width} ${height}`, role: "img", "aria-label": label };
  return svg("svg", attributes, ...[...places].map(([card, place]) => cardAt(card, place)), ...arrows);
}

/**
 * @param {RunHistory} history
 * @param {number} step
 * @returns {Card[]}
 */
function variableCards(history, step) {
  return scopesAt(history, step).toReversed().flatMap(({ frame, routine }) =>
    history.variables(frame, step).filter((cell) => cell.holds).map(({ name, holds }) => {
      const [text] = wrapped(routine ? `${name} in ${routine}` : name, CARD_ROW_LENGTH, 1);
      return { kind: "variable", rows: [{ kind: "call", text, holds }], children: [] };
    }),
  );
}

/**
 * Makes a card for each object, nearest first, as a child of the first card that holds it.
 * @param {Card[]} variables
 * @param {RunHistory} history
 * @param {number} step
 */
function objectCards(variables, history, step) {
  /** @type {Map<number, Card>} */
  const cards = new Map();
  const holders = [...variables];
  for (const holder of holders) {
    for (const number of heldBy(holder)) {
      const object = history.objects.at(number, step);
      if (!object || cards.has(number) || cards.size === MOST_CARDS) continue;
      const card = { kind: "object", rows: objectRows(object, history.objects.at(number, step - 1) ?? object), children: [] };
      cards.set(number, card);
      holder.children.push(card);
      holders.push(card);
    }
  }
  return cards;
}

/**
 * @param {HeapObject} object
 * @param {HeapObject} before
 */
function objectRows({ number, title, parts, more }, before) {
  const row = (/** @type {Cell} */ { name, text, holds }, /** @type {number} */ i) => {
    const kind = before.parts?.[i]?.text === text ? "" : "changed";
    return { kind, text: wrapped(`${name}: ${text}`, CARD_ROW_LENGTH, 1)[0], holds };
  };
  const rest = more ? [{ kind: "aside", text: `and ${more} more` }] : [];
  return [{ kind: "call", text: `#${number} ${title}` }, ...(parts ?? []).map(row), ...rest];
}

/**
 * Lays the cards out as a tree that grows to the right.
 * @param {Card[]} variables
 */
function placeCards(variables) {
  const height = (/** @type {Card} */ card) => card.rows.length * ROW_HEIGHT + 6;
  const layout = /** @type {ReturnType<typeof d3.tree<Card>>} */ (d3.tree());
  layout.nodeSize([1, 1]).separation((a, b) => (height(a.data) + height(b.data)) / 2 + CARD_GAP);
  const root = layout(d3.hierarchy(/** @type {Card} */ ({ kind: "", rows: [], children: variables })));
  const columns = [0, 0];
  /** @type {Map<Card, Bounds>} */
  const places = new Map();
  for (const { data, depth, x } of root.descendants().slice(1)) {
    const right = columns[depth] + rowsWidth(data.rows);
    columns[depth + 1] = Math.max(columns[depth + 1] ?? 0, right + COLUMN_GAP);
    places.set(data, { left: columns[depth], right, top: x - height(data) / 2, bottom: x + height(data) / 2 });
  }
  return places;
}

/**
 * @param {Card} card
 * @param {Bounds} place
 */
function cardAt({ kind, rows }, { left, top, right, bottom }) {
  const frame = svg("rect", { width: right - left, height: bottom - top, rx: 4 });
  return svg("g", { class: kind, transform: `translate(${left} ${top})` }, frame, ...textsOf(rows, 3));
}

/**
 * Draws an arrow from a row to the title of a card. One that leads back comes in from the right.
 * @param {Bounds} from
 * @param {number} row
 * @param {Bounds} to
 */
function arrow(from, row, to) {
  const [startY, endY] = [from.top + 3 + (row + 0.5) * ROW_HEIGHT, to.top + 3 + ROW_HEIGHT / 2];
  const [endX, side] = to.left > from.right ? [to.left, -1] : [to.right, 1];
  const bend = COLUMN_GAP * 0.7;
  const curve = `M${from.right} ${startY}C${from.right + bend} ${startY} ${endX + side * bend} ${endY} ${endX} ${endY}`;
  return svg("path", { class: "arrow", d: `${curve}m${side * 6} -4l${-side * 6} 4l${side * 6} 4` });
}
