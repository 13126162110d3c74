// The page's handle on a worker.

/** @import { Job, Order, Reply } from "./protocol.js" */

export class Interpreter {
  #module;
  /** @type {Worker | undefined} */
  #worker;
  /** Counts orders and stops, so that an order can tell that it is out of date. */
  #turn = 0;
  busy = false;

  /** @param {Promise<WebAssembly.Module>} module */
  constructor(module) {
    this.#module = module;
  }

  /**
   * Ends any task under way, and starts another.
   * @param {Order["task"]} task
   * @param {Job} job
   * @param {(reply: Reply) => void} listen
   */
  async start(task, job, listen) {
    if (this.busy) this.stop();
    this.busy = true;
    const turn = ++this.#turn;
    const take = (/** @type {Reply} */ reply) => {
      if (turn !== this.#turn) return;
      if (reply.kind === "crash") this.stop();
      if (reply.kind === "done") this.busy = false;
      listen(reply);
    };
    try {
      const module = await this.#module;
      if (turn !== this.#turn) return;
      this.#worker ??= new Worker("worker.js", { type: "module" });
      this.#worker.onmessage = (event) => take(event.data);
      this.#worker.onerror = (event) => take({ kind: "crash", text: `The interpreter has stopped: ${event.message ?? "it did not load"}` });
      this.#worker.postMessage(/** @satisfies {Order} */ ({ module, task, job }));
    } catch (error) {
      take({ kind: "crash", text: `The interpreter could not be loaded: ${error}` });
    }
  }

  /** Ends the worker, which also frees its memory. */
  stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.busy = false;
    this.#turn++;
  }
}
