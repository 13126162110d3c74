// Builds the search tree. A branch is a stretch of the run in which nothing is
// chosen. It ends in failure, in a solution, or at a fork: a choice point, with
// a branch below it for each alternative that has been taken.

import { BINDING } from "./history.js";
import { wordsOf } from "./recording.js";

/** @import { TraceEvent } from "./recording.js" */

/**
 * @typedef {object} Branch
 * @property {number} start The step at which it begins.
 * @property {number} depth
 * @property {Branch | null} parent
 * @property {Branch[]} children
 * @property {Remark[]} titles The latest one counts.
 * @property {Remark[]} details
 * @property {Fork} [fork]
 * @property {{step: number, kind: "failed" | "solved"}} [outcome]
 * @property {boolean} [fruitful] Whether it, or a branch below it, ends in a solution.
 */

/** @typedef {{step: number, kind: string, text: string}} Remark */

/**
 * @typedef {object} Fork
 * @property {{step: number, number: number}[]} choices A generator makes one for each result.
 * @property {number} [generator] The frame that suspends, if one does.
 * @property {number} [cutAt]
 */

const TITLE_KINDS = new Set(["step", "rule", "item", "suspend"]);
const DETAIL_KINDS = new Set([...BINDING, "output", "throw", "catch", "note"]);

export class SearchTree {
  /** @type {Branch[]} In the order in which they begin. */
  branches = [];
  /** @type {number[]} For each step, the index of its branch. */
  branchAt = [];
  /** @type {Map<number, Branch>} The branch that ends at each choice point. */
  #forks = new Map();
  /** @type {Branch} */
  #current;

  /** @param {TraceEvent[]} events */
  constructor(events) {
    this.#current = this.#grow(null, 0);
    this.#current.titles.push({ step: 0, kind: "step", text: "start" });
    for (const [step, event] of events.entries()) {
      this.#take(event, step, events[step + 1]);
      this.branchAt.push(this.branches.length - 1);
    }
  }

  /**
   * @param {Branch | null} parent
   * @param {number} start
   */
  #grow(parent, start) {
    /** @type {Branch} */
    const branch = { start, parent, depth: parent ? parent.depth + 1 : 0, children: [], titles: [], details: [] };
    parent?.children.push(branch);
    this.branches.push(branch);
    return (this.#current = branch);
  }

  /**
   * @param {TraceEvent} event
   * @param {number} step
   * @param {TraceEvent | undefined} next
   */
  #take(event, step, next) {
    const forked = this.#forks.get(event.choice?.number ?? 0);
    if (event.kind === "back" && forked) {
      this.#grow(forked, step);
    } else if (event.kind === "cut" && forked?.fork) {
      forked.fork.cutAt = step;
    } else if (event.kind === "choice" && !forked) {
      this.#fork(event, step, next?.kind === "suspend");
    } else if (event.kind === "failure") {
      this.#end("failed", { step, kind: "failure", text: event.text });
    } else if (event.kind === "solution") {
      this.#end("solved", { step, kind: "solution", text: "solution" });
    } else if (event.kind === "exit" && event.text === "") {
      this.#end("solved", { step, kind: "solution", text: "succeeds" });
    } else if (TITLE_KINDS.has(event.kind) || DETAIL_KINDS.has(event.kind)) {
      this.#remark({ step, kind: event.kind, text: wordsOf(event) });
    }
  }

  /**
   * The results of one generator become the branches of one fork.
   * @param {TraceEvent} event
   * @param {number} step
   * @param {boolean} suspends
   */
  #fork(event, step, suspends) {
    const choice = { step, number: event.choice?.number ?? 0 };
    const { parent } = this.#current;
    if (suspends && parent?.fork?.generator === event.frame) {
      parent.fork.choices.push(choice);
      this.#forks.set(choice.number, parent);
      return;
    }
    this.#current.fork = { choices: [choice], generator: suspends ? event.frame : undefined };
    this.#forks.set(choice.number, this.#current);
    this.#grow(this.#current, step);
  }

  /**
   * The failure that asks for another solution does not spoil the last one.
   * @param {"failed" | "solved"} kind
   * @param {Remark} remark
   */
  #end(kind, remark) {
    if (this.#current.outcome) return;
    this.#current.outcome = { step: remark.step, kind };
    this.#current.details.push(remark);
    for (let b = kind === "solved" ? this.#current : null; b && !b.fruitful; b = b.parent) b.fruitful = true;
  }

  /** @param {Remark} remark */
  #remark(remark) {
    if (this.#current.outcome && remark.kind !== "output") this.#grow(this.#current, remark.step);
    const { titles, details, parent } = this.#current;
    const isResult = remark.kind === "suspend" && parent?.fork?.choices.at(-1)?.step === remark.step - 1;
    if (DETAIL_KINDS.has(remark.kind)) details.push(remark);
    else if (titles.length === 0 || isResult) titles.push(remark);
  }
}
