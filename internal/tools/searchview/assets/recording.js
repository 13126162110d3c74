// The JSON of a Recording, as recording.go writes it.

/**
 * @typedef {object} Recording
 * @property {{name: string, text: string}[]} sources
 * @property {TraceEvent[]} events
 * @property {boolean} cut Whether the run went on after the last event.
 * @property {boolean} [narrowed] Whether it has the events of only some routines.
 * @property {string} ending The message with which the run ended, if any.
 */

/**
 * @typedef {object} TraceEvent
 * @property {string} kind One of the kinds of package trace.
 * @property {string} text Empty for entering or leaving a main block.
 * @property {Place} [place]
 * @property {number} frame
 * @property {Choice} [choice] The choice point that is made, resumed or cut.
 * @property {number} [rule] The number of the rule that is tried or skipped, in its declaration, or GAINED.
 * @property {boolean} [asks] Set for a failure that only asks for more, or finds that there is no more.
 * @property {boolean} [dropped] Set for an answer that its table does not take.
 * @property {boolean} [pass] Set for entering or leaving a pass over the rules of a tabled relation.
 * @property {number} choices How many choice points wait after the event.
 * @property {number} trail How many bindings do.
 * @property {{frame: number, variables: Cell[]}[]} [changes]
 * @property {HeapObject[]} [objects] Those that are new or have changed.
 * @property {Listing[]} [tables] Likewise.
 */

/**
 * @typedef {object} Choice
 * @property {number} number
 * @property {string} sort What it chooses among: one of the sorts of package trace.
 * @property {string} offers What it is for.
 * @property {number} frame That made it.
 * @property {string} [cutBy]
 * @property {Alternative[]} [untried] The first rules or branches that a cut removes.
 * @property {number} [untriedCount]
 */

/** @typedef {{text: string, place?: Place, rule?: number}} Alternative */

/** @typedef {{source: number, line: number, from: number, to: number}} Place */

/** @typedef {{name: string, text: string, holds?: number[]}} Cell A variable, field or element, and the objects in it. */

/** @typedef {{number: number, title: string, parts: Cell[] | null, more?: number}} HeapObject Also an array or a map. */

/**
 * A table, or the answers of a tabled call.
 * @typedef {{name: string, state: "memory" | "stored" | "unfinished" | "complete", count: number, rows?: string[]}} Listing
 */

/** The frame number under which the global variables change. */
export const GLOBALS = 0;

/** Stands for the number of a rule that an open relation has from an assumption or an extension. */
const GAINED = -1;

/** @param {number} rule Its number. */
export function ruleName(rule) {
  return rule === GAINED ? "a gained rule" : `rule\u00a0${rule}`;
}

/**
 * Gives an event's text for a person to read.
 * @param {TraceEvent} event
 */
export function wordsOf(event) {
  if (event.kind === "output") return event.text.replace(/\n$/, "").replaceAll("\n", " ⏎ ");
  return event.text || "the main block";
}

/** @param {string} path */
export function baseName(path) {
  return path.split(/[\\/]/).at(-1);
}

/**
 * Names the line of a place, and its file too if the run has several.
 * @param {Place} place
 * @param {Recording} recording
 */
export function whereIs({ source, line }, { sources }) {
  return sources.length > 1 ? `${baseName(sources[source].name)}:${line}` : `line\u00a0${line}`;
}

/**
 * @param {Place} place
 * @param {Recording} recording
 */
export function textAt({ source, line, from, to }, { sources }) {
  return sources[source].text.split("\n", line)[line - 1].slice(from, to);
}
