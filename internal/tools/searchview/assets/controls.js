// The buttons, slider and keys that move through a run.

import { button, html } from "./dom.js";
import { ENTERING, LEAVING } from "./history.js";

/** @import { State } from "./history.js" */
/** @import { TraceEvent } from "./recording.js" */

/**
 * @typedef {object} Run
 * @property {TraceEvent[]} events
 * @property {State[]} states
 * @property {(step: number) => boolean} isSolution
 * @property {(step: number) => boolean} isBreakpoint
 */

const PLAY_INTERVAL_MS = 600;

export class Controls {
  step = 0;
  #run;
  #show;
  #slider;
  #counter = html("span", { class: "counter" });
  #playButton = button("Play", "Play or pause (P)", () => this.#togglePlay());
  /** @type {ReturnType<typeof setInterval> | undefined} */
  #timer;

  /**
   * PageUp and PageDown are what a presenter's remote control sends.
   * @type {Record<string, (isShifted: boolean) => void>}
   */
  keys = {
    arrowright: (isShifted) => this.#move(1, isShifted),
    pagedown: (isShifted) => this.#move(1, isShifted),
    arrowleft: (isShifted) => this.#move(-1, isShifted),
    pageup: (isShifted) => this.#move(-1, isShifted),
    home: () => this.goTo(0),
    end: () => this.goTo(Infinity),
    o: () => this.#stepOver(),
    s: (isShifted) => this.#seek(isShifted ? -1 : 1, this.#run.isSolution),
    c: (isShifted) => this.#seek(isShifted ? -1 : 1, this.#run.isBreakpoint),
    p: () => this.#togglePlay(),
  };

  /**
   * @param {Run} run
   * @param {(step: number) => void} show
   */
  constructor(run, show) {
    this.#run = run;
    this.#show = show;
    this.#slider = html("input", { type: "range", min: 0, max: run.events.length - 1, value: 0, "aria-label": "Event" });
    this.#slider.addEventListener("input", () => this.goTo(this.#slider.valueAsNumber));
    this.element = html(
      "div",
      { class: "controls" },
      button("|←", "First event (Home)", () => this.goTo(0)),
      button("← Back", "Step back (Left arrow)", () => this.goTo(this.step - 1)),
      button("Step →", "Step forwards (Right arrow)", () => this.goTo(this.step + 1)),
      button("Over", "Step over a call (O)", () => this.#stepOver()),
      button("→|", "Last event (End)", () => this.goTo(Infinity)),
      this.#playButton,
      button("Next failure", "Next failure (Shift and Right arrow)", () => this.#move(1, true)),
      button("Next solution", "Next solution (S)", () => this.#seek(1, run.isSolution)),
      button("Continue", "Continue to a breakpoint (C)", () => this.#seek(1, run.isBreakpoint)),
      html("div", { class: "progress" }, this.#slider, this.#counter),
    );
  }

  /** @param {number} step */
  goTo(step) {
    const count = this.#run.events.length;
    this.step = Math.max(0, Math.min(step, count - 1));
    this.#slider.valueAsNumber = this.step;
    this.#slider.ariaValueText = this.#counter.textContent = `${this.step + 1} of ${count}`;
    if (this.step === count - 1 || this.#run.isBreakpoint(this.step)) this.pause();
    this.#show(this.step);
  }

  /**
   * Goes to the nearest step of some kind, or else as far as the run does.
   * @param {1 | -1} direction
   * @param {(step: number) => boolean} isWanted
   */
  #seek(direction, isWanted) {
    let step = this.step + direction;
    while (this.#run.events[step] && !isWanted(step)) step += direction;
    this.goTo(step);
  }

  /**
   * @param {1 | -1} direction
   * @param {boolean} toFailure
   */
  #move(direction, toFailure) {
    const { events } = this.#run;
    this.#seek(direction, (step) => !toFailure || (events[step].kind === "failure" && !events[step].asks));
  }

  /** Goes to the next event that is not inside a call which starts from here, or to a breakpoint in one. */
  #stepOver() {
    const { events, states, isBreakpoint } = this.#run;
    const depthAt = (/** @type {number} */ step) => {
      const { kind, text } = events[step];
      const isPort = text !== "" && (ENTERING.has(kind) || LEAVING.has(kind));
      return (states[step].frame?.depth ?? 0) - (isPort ? 1 : 0);
    };
    const depth = depthAt(this.step);
    this.#seek(1, (step) => isBreakpoint(step) || (depthAt(step) <= depth && !ENTERING.has(events[step].kind)));
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#playButton.textContent = "Play";
  }

  #togglePlay() {
    if (this.#timer !== undefined) return this.pause();
    if (this.step === this.#run.events.length - 1) this.goTo(0);
    this.#timer = setInterval(() => this.goTo(this.step + 1), PLAY_INTERVAL_MS);
    this.#playButton.textContent = "Pause";
  }
}
