// Builds the search tree. A branch is a stretch of the run in which nothing is
// chosen. It ends in failure, in a solution, or at a fork: a choice point, with
// a branch below it for each alternative that has been taken. A call of a tabled
// relation forks too, into its passes and then the use of its answers.

import { cutLabels, firstLabel, labelFrom, SEARCHES } from "./labels.js";
import { linesAfter, withCall, withFailure, withLine } from "./lines.js";
import { textAt } from "./recording.js";

/** @import { ChoicePoint, RunHistory } from "./history.js" */
/** @import { Lines } from "./lines.js" */
/** @import { Choice, Place, Recording, TraceEvent } from "./recording.js" */

/**
 * @typedef {object} Branch
 * @property {number} start The step at which it begins.
 * @property {number} end Its last step.
 * @property {Branch | null} parent
 * @property {Branch[]} children
 * @property {{step: number, text: string}[]} labels Of the edge above it. The latest one counts.
 * @property {Lines} lines As they are at its end.
 * @property {Fork} [fork]
 * @property {{step: number, kind: Outcome}} [outcome]
 * @property {boolean} [isPass] Whether it begins a pass over the rules of a tabled relation.
 * @property {boolean} [isFruitful] Whether it or a branch below it solves the search that it is part of.
 * @property {number} failures How many branches fail, of it and those below it.
 * @property {boolean} [isExhausted] Whether its failure is that of a generator which has no more results.
 * @property {Branch} [lastFailed] Of those branches. It is an exhausted one only if they all are.
 */

/** @typedef {"failed" | "spent" | "solved"} Outcome A spent branch has found nothing new, or that there is no more. */

/**
 * @typedef {object} Fork
 * @property {{step: number, choice: Choice}[]} choices A generator makes one for each result.
 * @property {{step: number, labels: string[]}} [cut]
 */

/** The kinds of event that belong to the way back from a branch that has ended. */
const BACKING = new Set(["undo", "empty", "widen", "fail", "redo", "cut", "failure", "output", "back"]);

export class SearchTree {
  /** @type {Branch[]} In the order in which they begin. */
  branches = [];
  /** @type {Branch[]} For each step. */
  branchAt = [];
  /** @type {Set<number>} The steps at which a search has a solution. */
  solutions = new Set();
  /** @type {Lines[]} For each step, those of its branch. */
  #linesAt = [];
  /** @type {Map<number, Branch>} The branch that ends at each choice point. */
  #forks = new Map();
  /** @type {Set<number>} The frames that have suspended. */
  #generators = new Set();
  /** @type {Choice | undefined} Whose alternative the current branch takes, until that has its label. */
  #unlabelled;
  #hasEnded = false;
  /** @type {Map<number, TraceEvent>} The latest statement or goal of each frame. */
  #goals = new Map();
  #step = 0;
  /** @type {Branch} */
  #current;
  #recording;
  #history;

  /**
   * @param {Recording} recording
   * @param {RunHistory} history
   */
  constructor(recording, history) {
    this.#recording = recording;
    this.#history = history;
    this.#current = this.#grow(null, "");
    for (const [step, event] of recording.events.entries()) {
      this.#step = step;
      this.#take(event);
      this.#current.end = step;
      this.branchAt.push(this.#current);
      this.#linesAt.push(this.#current.lines);
    }
    for (const branch of this.branches.toReversed()) sumUp(branch);
  }

  /**
   * Gives what a branch says after a step.
   * @param {Branch} branch
   * @param {number} step
   */
  linesOf(branch, step) {
    return step > branch.end ? branch.lines : this.#linesAt[step];
  }

  get #state() {
    return this.#history.states[this.#step];
  }

  /**
   * @param {Branch | null} parent
   * @param {string} label
   * @param {Choice} [choice] That it is an alternative of.
   */
  #grow(parent, label, choice) {
    const step = this.#step;
    /** @type {Branch} */
    const branch = { start: step, end: step, parent, children: [], labels: [{ step, text: label }], lines: null, failures: 0 };
    parent?.children.push(branch);
    this.branches.push(branch);
    this.#unlabelled = choice;
    this.#hasEnded = false;
    return (this.#current = branch);
  }

  /**
   * @param {Branch} forked
   * @param {Choice} choice
   */
  #takeAlternative(forked, choice) {
    this.#grow(forked, firstLabel(choice, forked.children.length + 1), choice);
  }

  /** @param {TraceEvent} event */
  #take(event) {
    const { kind, choice } = event;
    const forked = choice && this.#forks.get(choice.number);
    if (kind === "call" && event.pass) return this.#startPass(event);
    if (this.#hasEnded && !BACKING.has(kind)) this.#carryOn();
    if (kind === "step") this.#goals.set(event.frame, event);
    if (kind === "suspend") this.#generators.add(event.frame);
    if (this.#label(event)) return;
    if (kind === "back" || kind === "fail") this.#endUnseen();
    if (kind === "back" && forked) this.#takeAlternative(forked, choice);
    else if (kind === "cut" && forked) this.#cut(forked, choice, event);
    else if (kind === "choice" && choice && !forked) this.#fork(choice, event);
    else if (kind === "failure") this.#fail(event);
    else if (kind === "fail") this.#leave(event);
    else if (kind === "solution") this.#solve();
    else if (kind === "answer") this.#answer(event);
    else if (kind === "exit" && event.text === "") this.#endMainBlock();
    else this.#current.lines = linesAfter(this.#current.lines, event);
  }

  /**
   * Puts an event on the edge above the current branch, if it belongs there.
   * @param {TraceEvent} event
   */
  #label(event) {
    const branch = this.#current;
    if (branch.isPass && branch.labels.length === 1 && event.kind === "note") {
      branch.labels.push({ step: this.#step, text: `${event.text} for ${this.#state.frame?.call}` });
      return true;
    }
    const text = this.#unlabelled && labelFrom(this.#unlabelled, branch.parent?.children.length ?? 1, event, this.#recording);
    if (!text) return this.#repeatsLabel(event);
    branch.labels.push({ step: this.#step, text });
    this.#unlabelled = undefined;
    return event.kind !== "failure";
  }

  /**
   * Reports whether an event is the exit by the fact that the edge above shows.
   * @param {TraceEvent} event
   */
  #repeatsLabel({ kind, frame, text }) {
    const { parent, labels } = this.#current;
    return kind === "exit" && text !== "" && frame === parent?.fork?.choices[0].choice.frame && labels[labels.length - 1].text.endsWith(text);
  }

  /**
   * A generator makes a new choice point for each result, and so does the book's dialect for each
   * value, as soon as the last has been resumed. Those become the branches of one fork.
   * @param {Choice} earlier Of which the current branch is an alternative.
   * @param {Choice} choice
   */
  #isSequel(earlier, { sort, frame }) {
    const isJustResumed = this.#recording.events[this.#step - 1].kind === "back";
    return earlier.sort === sort && earlier.frame === frame && (sort === "result" || (sort === "" && isJustResumed));
  }

  /**
   * @param {Choice} choice
   * @param {TraceEvent} event
   */
  #fork(choice, event) {
    const made = { step: this.#step, choice };
    const { parent } = this.#current;
    if (parent?.fork && this.#isSequel(parent.fork.choices[0].choice, choice)) {
      parent.fork.choices.push(made);
      this.#forks.set(choice.number, parent);
      return;
    }
    this.#current.lines = this.#withChooser(choice, event);
    this.#current.fork = { choices: [made] };
    this.#forks.set(choice.number, this.#current);
    this.#takeAlternative(this.#current, choice);
  }

  /**
   * Sees that the last line of the current branch is the call or the goal that has alternatives.
   * @param {Choice} choice
   * @param {TraceEvent} event
   */
  #withChooser({ sort, frame }, { place }) {
    const { lines } = this.#current;
    const goal = this.#goals.get(frame);
    const isTheGoal = sort === "item" || sort === "row" || sort === "arm" || (sort === "every" && isSamePlace(place, goal?.place));
    if (goal && isTheGoal) return withLine(lines, { kind: "goal", text: goal.text });
    if (place && SEARCHES.has(sort)) return withLine(lines, { kind: "goal", text: textAt(place, this.#recording) });
    return withCall(lines, this.#history.frames.get(frame)) ?? withLine(null, { kind: "aside", text: "a choice" });
  }

  /**
   * @param {Branch} forked
   * @param {Choice} choice
   * @param {TraceEvent} event
   */
  #cut({ fork }, choice, event) {
    if (!fork || SEARCHES.has(choice.sort)) return;
    fork.cut = { step: this.#step, labels: cutLabels(choice, event, this.#recording) };
    const text = `✂\u00a0${choice.cutBy ?? "a cut"} drops choice point\u00a0${choice.number}`;
    this.#current.lines = withLine(this.#current.lines, { kind: "cut", text });
  }

  /** @param {Outcome} kind */
  #end(kind) {
    this.#current.outcome = { step: this.#step, kind };
    this.#current.failures = kind === "failed" ? 1 : 0;
    this.#hasEnded = true;
  }

  /**
   * The failure that asks for another solution does not spoil the last one.
   * @param {TraceEvent} event
   */
  #fail(event) {
    if (event.asks && this.#current.outcome) {
      this.#hasEnded = true;
      return;
    }
    this.#current.lines = withFailure(this.#current.lines, event, this.#state.frame, this.#recording);
    this.#end(event.asks ? "spent" : "failed");
  }

  /** Takes backtracking whose cause is in a routine that the recording leaves out. */
  #endUnseen() {
    if (this.#hasEnded || !this.#recording.narrowed) return;
    const branch = this.#current;
    branch.lines = withLine(branch.lines, { kind: "aside", text: "code that is not shown backtracks" });
    this.#end(branch.outcome?.kind ?? "spent");
  }

  /** @param {TraceEvent} event */
  #leave({ frame, text }) {
    const branch = this.#current;
    if (branch.outcome?.kind === "failed" && this.#generators.has(frame)) {
      branch.lines = withLine(branch.lines, { kind: "aside", text: `so ${text} has no more results` });
      branch.isExhausted = true;
    }
  }

  /**
   * Marks the way to the current branch, from the first one that starts a search.
   * @param {(branch: Branch) => boolean} startsSearch
   */
  #bearFruit(startsSearch) {
    this.solutions.add(this.#step);
    for (let b = /** @type {Branch | null} */ (this.#current); b; b = startsSearch(b) ? null : b.parent) b.isFruitful = true;
  }

  /** The run goes on from the solution of a condition, and that under a "not" is none. */
  #solve() {
    let waiting = this.#state.choices;
    while (waiting && !SEARCHES.has(waiting.top.sort)) waiting = waiting.below;
    const sort = waiting?.top.sort;
    const line = sort === "not" ? { kind: "aside", text: "the goal under not has a solution" } : { kind: "solution", text: "✓\u00a0solution" };
    this.#current.lines = withLine(this.#current.lines, line);
    if (sort === "not") return;
    const forked = waiting && this.#forks.get(waiting.top.number);
    this.#bearFruit((branch) => branch.parent === forked);
    this.#end("solved");
    this.#hasEnded = sort === "every";
  }

  /** @param {TraceEvent} event */
  #answer(event) {
    this.#current.lines = linesAfter(this.#current.lines, event);
    this.#bearFruit((branch) => branch.isPass === true);
    this.#end(event.dropped ? "spent" : "solved");
  }

  /** Each module has a block that runs before the program's. A query is left once for each solution. */
  #endMainBlock() {
    const { events, cut, ending } = this.#recording;
    let next = this.#step + 1;
    while (events[next]?.kind === "output") next++;
    if (events[next] ? events[next].kind === "call" : cut || ending) return;
    this.#current.lines = withLine(this.#current.lines, { kind: "solution", text: events[next] ? "✓\u00a0solution" : "✓\u00a0the end" });
    this.#bearFruit(() => false);
    this.#end("solved");
  }

  /** @param {TraceEvent} event */
  #startPass(event) {
    const caller = this.#history.states[this.#step - 1];
    const above = this.#hasEnded ? this.#resumed(this.#state.frame?.caller?.step ?? 0, caller.choices?.top) : this.#current;
    this.#grow(above, event.text).isPass = true;
  }

  /** Takes a run that goes on after the end of a branch, with no choice point that shows. */
  #carryOn() {
    const { frame, choices } = this.#history.states[this.#step - 1];
    const running = this.#history.frames.get(this.#recording.events[this.#step].frame);
    const since = (running && running.step < this.#step ? running : frame)?.step ?? 0;
    const above = this.#current.outcome?.kind === "solved" && !this.#isInPass(since) ? this.#current : this.#resumed(since, choices?.top);
    this.#grow(above, above.children.at(-1)?.isPass ? "the passes are over" : "later");
  }

  /**
   * Reports whether the current branch is in a pass that has begun since a step.
   * @param {number} since
   */
  #isInPass(since) {
    for (let b = /** @type {Branch | null} */ (this.#current); b && b.start > since; b = b.parent) if (b.isPass) return true;
    return false;
  }

  /**
   * Finds the branch to which the run has gone back unseen: no further than where the call
   * under way began, or than the newest choice point that waits.
   * @param {number} since
   * @param {ChoicePoint | undefined} waiting
   */
  #resumed(since, waiting) {
    let branch = this.#current;
    while (branch.parent && branch.start > Math.max(since, waiting?.step ?? 0)) branch = branch.parent;
    return branch;
  }
}

/**
 * Adds the failures of a branch to those of its parent. Later branches must come first.
 * @param {Branch} branch
 */
function sumUp(branch) {
  if (branch.outcome?.kind === "failed") branch.lastFailed ??= branch;
  const { parent, failures, lastFailed } = branch;
  if (!parent || !lastFailed) return;
  parent.failures += failures;
  if (!parent.lastFailed || (parent.lastFailed.isExhausted && !lastFailed.isExhausted)) parent.lastFailed = lastFailed;
}

/**
 * @param {Place | undefined} a
 * @param {Place | undefined} b
 */
function isSamePlace(a, b) {
  return a?.source === b?.source && a?.line === b?.line && a?.from === b?.from;
}
