// Runs one job at a time, and sends what it gives to the console and the search view.

import { Interpreter } from "./interpreter.js";
import { byId } from "./widgets.js";

/** @import { Console } from "./console.js" */
/** @import { Desk } from "./desk.js" */
/** @import { Panes } from "./panes.js" */
/** @import { Job, Reply } from "./protocol.js" */
/** @import { Engine } from "./site.js" */
/** @import { Stepper } from "./stepper.js" */

/** @typedef {{status: number, output: string, errors: string}} Result */

/** @typedef {"shown" | "silent"} Manner A silent run leaves the console as it is. */

/** @typedef {{job: Job, manner: Manner, output: string, errors: string, resolve(result: Result | undefined): void}} Run */

export class Runner {
  #status = byId("status", HTMLElement);
  #stopButton = byId("stop", HTMLButtonElement);
  #interpreter;
  #parts;
  /** @type {Run | undefined} The one under way. */
  #run;

  /**
   * @param {Promise<Engine>} engine
   * @param {{desk: Desk, console: Console, stepper: Stepper, panes: Panes}} parts
   */
  constructor(engine, parts) {
    this.#interpreter = new Interpreter(engine, (reply) => this.#run && this.#take(this.#run, reply));
    this.#parts = parts;
    this.#stopButton.addEventListener("click", () => this.stop());
  }

  /**
   * Gives undefined if the run is stopped, or crashes.
   * @param {Job} job
   * @param {Manner} manner
   * @returns {Promise<Result | undefined>}
   */
  run(job, manner = "shown") {
    if (manner === "shown") {
      this.clear();
      this.#parts.panes.show("console");
    }
    this.#status.textContent = "Running…";
    this.#stopButton.disabled = false;
    this.#interpreter.send({ kind: "run", job });
    return new Promise((resolve) => (this.#run = { job, manner, output: "", errors: "", resolve }));
  }

  stop() {
    if (!this.#run) return;
    this.#interpreter.stop();
    this.#end("Stopped", undefined);
  }

  /** Ends any run, and removes what the last one left. */
  clear() {
    this.stop();
    this.#parts.stepper.clear();
    this.#parts.console.clear();
    this.#status.textContent = "";
  }

  /**
   * @param {Run} run
   * @param {Reply} reply
   */
  #take(run, reply) {
    const shown = run.manner === "shown" ? this.#parts.console : undefined;
    switch (reply.kind) {
      case "output":
        run.output += reply.text;
        return shown?.write(reply.text);
      case "notice":
        return shown?.say(reply.text, "notice");
      case "report":
        if (reply.hasErrors) run.errors += reply.text;
        if (reply.text) shown?.say(reply.text, reply.hasErrors ? "ending" : "warning");
        return;
      case "ask":
        return run.job.input === null ? this.#ask(run) : this.#interpreter.send({ kind: "line", text: null });
      case "draw":
        return this.#draw(run, JSON.parse(reply.recording));
      case "crash":
        this.#parts.console.say(reply.text, "ending");
        return this.#end("Stopped", undefined);
      case "done":
        return this.#end(reply.status === 0 ? "Finished" : `Ended with status ${reply.status}`, { ...run, status: reply.status });
    }
  }

  /** @param {Run} run */
  #ask(run) {
    const take = (/** @type {string | null} */ text) => {
      this.#status.textContent = "Running…";
      this.#interpreter.send({ kind: "line", text });
    };
    this.#status.textContent = "Waiting for a line";
    this.#parts.panes.show("console");
    this.#parts.console.ask(take, this.#mayMoveFocus(run));
  }

  /**
   * @param {Run} run
   * @param {import("../../internal/tools/searchview/assets/recording.js").Recording} recording
   */
  #draw(run, recording) {
    if (recording.cut) {
      this.stop();
      this.#parts.console.say("The view is full, so the run has been stopped. Run takes it to its end.", "notice");
    }
    this.#parts.panes.show("search");
    this.#parts.stepper.show(run.job, recording);
    if (this.#mayMoveFocus(run)) byId("search", HTMLElement).focus();
  }

  /**
   * Someone who has gone on editing keeps the keyboard.
   * @param {Run} run
   */
  #mayMoveFocus({ job }) {
    return job.program === this.#parts.desk.work.program;
  }

  /**
   * @param {string} status
   * @param {Result | undefined} result
   */
  #end(status, result) {
    this.#parts.console.finish();
    this.#status.textContent = status;
    if (document.activeElement === this.#stopButton) byId("run", HTMLElement).focus();
    this.#stopButton.disabled = true;
    this.#run?.resolve(result);
    this.#run = undefined;
  }
}
