// The JSON of a Recording, as recording.go writes it.

/**
 * @typedef {object} Recording
 * @property {{name: string, text: string}[]} sources
 * @property {TraceEvent[]} events
 * @property {boolean} cut Whether the run went on after the last event.
 * @property {string} ending The message with which the run ended, if any.
 */

/**
 * @typedef {object} TraceEvent
 * @property {string} kind One of the kinds of package trace.
 * @property {string} text Empty for entering or leaving a main block.
 * @property {Place} [place]
 * @property {number} frame
 * @property {number} [choice] The choice point that is made, resumed or cut.
 * @property {string} [offers] What that choice point is for.
 * @property {number} choices How many choice points wait after the event.
 * @property {number} trail How many bindings do.
 * @property {{frame: number, variables: Variable[]}[]} [changes]
 */

/** @typedef {{source: number, line: number, from: number, to: number}} Place */

/** @typedef {[name: string, value: string]} Variable */

/** The frame number under which the global variables change. */
export const GLOBALS = 0;

/**
 * Gives an event's text for a person to read.
 * @param {TraceEvent} event
 */
export function wordsOf(event) {
  if (event.kind === "output") return event.text.replace(/\n$/, "").replaceAll("\n", " ⏎ ");
  return event.text || "the main block";
}
