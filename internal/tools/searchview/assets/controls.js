// The buttons, slider and keys that move through a run.

import { html } from "./dom.js";

/** @import { Breakpoints } from "./breakpoints.js" */
/** @import { TraceEvent } from "./recording.js" */

const PLAY_INTERVAL_MS = 600;

export class Controls {
  step = 0;
  #events;
  #breakpoints;
  #show;
  #slider;
  #counter = html("span", { class: "counter" });
  #playButton = this.#button("Play", "Play or pause (P)", () => this.#togglePlay());
  /** @type {ReturnType<typeof setInterval> | undefined} */
  #timer;

  /**
   * @param {TraceEvent[]} events
   * @param {Breakpoints} breakpoints
   * @param {(step: number) => void} show
   */
  constructor(events, breakpoints, show) {
    this.#breakpoints = breakpoints;
    this.#events = events;
    this.#show = show;
    this.#slider = html("input", { type: "range", min: 0, max: events.length - 1, value: 0, "aria-label": "Event" });
    this.#slider.addEventListener("input", () => this.goTo(this.#slider.valueAsNumber));
    const buttons = html(
      "div",
      { class: "buttons" },
      this.#button("|←", "First event (Home)", () => this.goTo(0)),
      this.#button("← Back", "Step back (Left arrow)", () => this.goTo(this.step - 1)),
      this.#button("Step →", "Step forwards (Right arrow)", () => this.goTo(this.step + 1)),
      this.#button("→|", "Last event (End)", () => this.goTo(Infinity)),
      this.#button("Next failure", "Next failure (Shift and Right arrow)", () => this.#toFailure(1)),
      this.#button("Continue", "Continue to a breakpoint", () => this.#toBreakpoint()),
      this.#playButton,
    );
    this.element = html("div", { class: "controls" }, buttons, this.#slider, this.#counter);
  }

  /**
   * @param {string} label
   * @param {string} title
   * @param {() => void} act
   */
  #button(label, title, act) {
    const button = html("button", { type: "button", title }, label);
    if (!/\w/.test(label)) button.ariaLabel = title;
    button.addEventListener("click", act);
    return button;
  }

  /** @param {number} step */
  goTo(step) {
    this.step = Math.max(0, Math.min(step, this.#events.length - 1));
    this.#slider.valueAsNumber = this.step;
    this.#slider.ariaValueText = this.#counter.textContent = `${this.step + 1} of ${this.#events.length}`;
    if (this.step === this.#events.length - 1) this.pause();
    this.#show(this.step);
  }

  /** @param {1 | -1} direction */
  #toFailure(direction) {
    let step = this.step + direction;
    while (this.#events[step] && this.#events[step].kind !== "failure") step += direction;
    this.goTo(step);
  }

  #toBreakpoint() {
    let step = this.step + 1;
    while (this.#events[step] && !this.#breakpoints.stopsAt(step)) step++;
    this.goTo(step);
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#playButton.textContent = "Play";
  }

  #togglePlay() {
    if (this.#timer !== undefined) return this.pause();
    if (this.step === this.#events.length - 1) this.goTo(0);
    this.#timer = setInterval(() => this.goTo(this.step + 1), PLAY_INTERVAL_MS);
    this.#playButton.textContent = "Pause";
  }

  /**
   * PageUp and PageDown are what a presenter's remote control sends.
   * @param {KeyboardEvent} event
   */
  handleKey(event) {
    const move = (/** @type {1 | -1} */ by) => (event.shiftKey ? this.#toFailure(by) : this.goTo(this.step + by));
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowRight: () => move(1),
      PageDown: () => move(1),
      ArrowLeft: () => move(-1),
      PageUp: () => move(-1),
      Home: () => this.goTo(0),
      End: () => this.goTo(Infinity),
      p: () => this.#togglePlay(),
      P: () => this.#togglePlay(),
    };
    const act = actions[event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
  }
}
