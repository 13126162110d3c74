// Runs a job, and shows its output, its messages and its search.

import { byId, html } from "../../internal/tools/searchview/assets/dom.js";
import { SearchView } from "../../internal/tools/searchview/assets/view.js";
import { Interpreter } from "./interpreter.js";

/** @import { Job, Reply } from "./protocol.js" */

export class Runner {
  #output = byId("output", HTMLElement);
  #status = byId("status", HTMLElement);
  #stopButton = byId("stop", HTMLButtonElement);
  #search = byId("search", HTMLElement);
  #interpreter;
  /** @type {SearchView | undefined} */
  #view;
  /** The output that the next frame will show. */
  #waiting = "";
  /** @type {HTMLElement | undefined} The unfinished line. */
  #line;

  /** @param {Promise<WebAssembly.Module>} module */
  constructor(module) {
    this.#interpreter = new Interpreter(module);
    this.#stopButton.addEventListener("click", () => this.stop());
    this.#search.addEventListener("keydown", (event) => this.#view?.handleKey(event));
  }

  /** @param {Job} job */
  run(job) {
    this.clear();
    this.#setStatus("Running…", true);
    void this.#interpreter.start("run", job, (reply) => this.#take(reply));
  }

  stop() {
    if (!this.#interpreter.busy) return;
    this.#interpreter.stop();
    this.#setStatus("Stopped", false);
  }

  /** Ends any run, and removes what the last one left. */
  clear() {
    this.stop();
    this.#view?.controls.pause();
    this.#view = this.#line = undefined;
    this.#waiting = "";
    this.#search.hidden = true;
    this.#output.replaceChildren();
    this.#setStatus("", false);
  }

  /**
   * Shows text that is not the program's own.
   * @param {string} text
   * @param {"notice" | "ending" | "warning"} style
   */
  say(text, style) {
    this.#flush();
    this.#line = undefined;
    this.#output.append(html("div", { class: style }, text));
    this.#output.scrollTop = this.#output.scrollHeight;
  }

  /** @param {Reply} reply */
  #take(reply) {
    switch (reply.kind) {
      case "output":
        if (!this.#waiting) requestAnimationFrame(() => this.#flush());
        this.#waiting += reply.text;
        break;
      case "notice":
        return this.say(reply.text, "notice");
      case "report":
        if (reply.text) this.say(reply.text, reply.problems.some((p) => p.severity === "error") ? "ending" : "warning");
        break;
      case "draw":
        this.#search.hidden = false;
        this.#view = new SearchView(byId("view", HTMLElement), JSON.parse(reply.recording));
        break;
      case "crash":
        this.say(reply.text, "ending");
        return this.#setStatus("Stopped", false);
      case "done":
        return this.#setStatus(reply.status === 0 ? "Finished" : `Ended with status ${reply.status}`, false);
    }
  }

  /** Finished lines go in blocks of their own, which need not be laid out again. */
  #flush() {
    if (!this.#waiting) return;
    const text = (this.#line?.textContent ?? "") + this.#waiting;
    const end = text.lastIndexOf("\n") + 1;
    this.#line?.remove();
    this.#waiting = "";
    if (end > 0) this.#output.append(html("div", {}, text.slice(0, end)));
    this.#output.append((this.#line = html("div", {}, text.slice(end))));
    this.#output.scrollTop = this.#output.scrollHeight;
  }

  /**
   * @param {string} text
   * @param {boolean} running
   */
  #setStatus(text, running) {
    this.#flush();
    this.#status.textContent = text;
    if (!running && document.activeElement === this.#stopButton) byId("run", HTMLButtonElement).focus();
    this.#stopButton.disabled = !running;
  }
}
