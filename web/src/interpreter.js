// The page's handle on a worker.

import { messageOf } from "./widgets.js";

/** @import { Order, Reply } from "./protocol.js" */
/** @import { Engine } from "./site.js" */

export class Interpreter {
  #engine;
  #listen;
  /** @type {Promise<Worker> | undefined} */
  #worker;

  /**
   * @param {Promise<Engine>} engine
   * @param {(reply: Reply) => void} listen It hears nothing more from a worker that has been stopped.
   */
  constructor(engine, listen) {
    this.#engine = engine;
    this.#listen = listen;
  }

  /**
   * Starts a worker if there is none.
   * @param {Order} order
   */
  send(order) {
    this.#worker ??= this.#start();
    this.#worker.then((worker) => worker.postMessage(order), ignore);
  }

  /** Ends the worker, which also frees its memory. */
  stop() {
    this.#worker?.then((worker) => worker.terminate(), ignore);
    this.#worker = undefined;
  }

  #start() {
    const take = (/** @type {Reply} */ reply) => {
      if (this.#worker !== starting) return;
      if (reply.kind === "crash") this.stop();
      this.#listen(reply);
    };
    const starting = this.#engine.then(({ module, script }) => {
      const worker = new Worker(script);
      worker.onmessage = (event) => take(event.data);
      worker.onerror = (event) => take({ kind: "crash", text: `The interpreter has stopped: ${event.message ?? "it did not load"}` });
      worker.postMessage(/** @satisfies {Order} */ ({ kind: "load", module }));
      return worker;
    });
    starting.catch((error) => take({ kind: "crash", text: messageOf(error) }));
    return starting;
  }
}

/** A worker that fails to start has been reported as a crash. */
function ignore() {}
