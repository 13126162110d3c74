// The lines at which Continue and Play stop.

/** @import { Recording } from "./recording.js" */

/** The kinds of event with which the run arrives at a line. */
const ARRIVING = new Set(["step", "rule", "back"]);

export class Breakpoints {
  #recording;
  /** @type {Map<string, Set<number>>} By the name of the file. */
  #lines = new Map();

  /** @param {Recording} recording */
  constructor(recording) {
    this.#recording = recording;
  }

  /** @param {string} file */
  linesOf(file) {
    return this.#lines.get(file) ?? new Set();
  }

  /**
   * @param {string} file
   * @param {Iterable<number>} lines
   */
  set(file, lines) {
    this.#lines.set(file, new Set(lines));
  }

  /**
   * @param {string} file
   * @param {number} line
   */
  toggle(file, line) {
    const lines = this.linesOf(file);
    if (!lines.delete(line)) lines.add(line);
    this.#lines.set(file, lines);
  }

  /** @param {number} step */
  stopsAt(step) {
    const { kind, place } = this.#recording.events[step];
    return place !== undefined && ARRIVING.has(kind) && this.linesOf(this.#recording.sources[place.source].name).has(place.line);
  }
}
