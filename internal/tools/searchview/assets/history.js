// Works out the state of the machine after every event. The stacks are linked
// lists that share their tails, so any step can be shown at once.

import { Timelines } from "./timeline.js";

/** @import { Cell, HeapObject, Listing, Place, Recording, TraceEvent } from "./recording.js" */

/** @typedef {{number: number, call: string, isPass?: boolean, step: number, depth: number, caller: Frame | null}} Frame */

/**
 * @template T
 * @typedef {{top: T, size: number, below: Stack<T>} | null} Stack
 */

/** @typedef {{number: number, sort: string, offers: string, step: number, place?: Place, frame: Frame | null, trail: number}} ChoicePoint */

/**
 * @typedef {object} State
 * @property {Frame | null} frame The call that is running, or just being left.
 * @property {Stack<ChoicePoint>} choices
 * @property {Stack<string>} trail
 * @property {number} written How much of the output there is.
 * @property {Place} [place] The latest that an event had.
 */

/** The kinds of event that enter a frame. */
export const ENTERING = new Set(["call", "redo"]);

/** The kinds of event that leave a frame. */
export const LEAVING = new Set(["exit", "suspend", "fail", "unwind"]);

/** The kinds of event that may add to the trail. */
export const BINDING = new Set(["bind", "fill", "link", "narrow"]);

export class RunHistory {
  /** @type {State[]} */
  states = [];
  output = "";
  /** @type {Map<number, Frame>} */
  frames = new Map();
  /** @type {Timelines<number, HeapObject>} */
  objects = new Timelines();
  /** @type {Timelines<string, Listing>} */
  tables = new Timelines();
  /** @type {Timelines<number, Cell[]>} By frame. */
  #variables = new Timelines();

  /** @param {Recording} recording */
  constructor(recording) {
    /** @type {State} */
    let state = { frame: null, choices: null, trail: null, written: 0 };
    for (const [step, event] of recording.events.entries()) {
      this.states.push((state = this.#after(state, event, step)));
      if (LEAVING.has(event.kind)) state = { ...state, frame: state.frame?.caller ?? null };
      for (const { frame, variables } of event.changes ?? []) this.#variables.set(frame, step, variables);
      for (const object of event.objects ?? []) this.objects.set(object.number, step, object);
      for (const listing of event.tables ?? []) this.tables.set(listing.name, step, listing);
    }
  }

  /**
   * @param {State} before
   * @param {TraceEvent} event
   * @param {number} step
   * @returns {State}
   */
  #after(before, event, step) {
    if (event.kind === "call") {
      const depth = (before.frame?.depth ?? 0) + 1;
      this.frames.set(event.frame, { number: event.frame, call: event.text, isPass: event.pass, step, depth, caller: before.frame });
    }
    if (event.kind === "output") this.output += event.text;
    const frame = this.frames.get(event.frame) ?? null;
    let { choices, trail } = before;
    if (event.kind === "choice" && event.choice) {
      const choice = { ...event.choice, step, place: event.place, frame: this.frames.get(event.choice.frame) ?? frame, trail: event.trail };
      choices = pushed(shortened(choices, event.choices - 1), choice);
    }
    if (BINDING.has(event.kind) && event.trail > (trail?.size ?? 0)) trail = pushed(trail, event.text);
    return {
      frame,
      choices: shortened(choices, event.choices),
      trail: shortened(trail, event.trail),
      written: this.output.length,
      place: event.place ?? before.place,
    };
  }

  /**
   * Gives the variables of a frame as they were after a step.
   * @param {number} frame
   * @param {number} step
   */
  variables(frame, step) {
    return this.#variables.at(frame, step) ?? [];
  }
}

/**
 * @template T
 * @param {Stack<T>} below
 * @param {T} top
 * @returns {Stack<T>}
 */
export function pushed(below, top) {
  return { top, below, size: (below?.size ?? 0) + 1 };
}

/**
 * @template T
 * @param {Stack<T>} stack
 * @param {number} size
 */
function shortened(stack, size) {
  while (stack && stack.size > size) stack = stack.below;
  return stack;
}

/**
 * Lists the newest entries of a stack, newest first.
 * @template T
 * @param {Stack<T>} stack
 * @param {number} most
 */
export function newest(stack, most) {
  const entries = [];
  for (; stack && entries.length < most; stack = stack.below) entries.push(stack.top);
  return entries;
}
