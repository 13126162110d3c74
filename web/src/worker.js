// Runs the interpreter, away from the page, which can end it at any time.

import "go-runtime";

/** @import { Job, Order, Reply } from "./protocol.js" */

const MOST_OUTPUT = 100_000;
const MOST_MEMORY = 1 << 30;

/** @param {Reply} message */
function reply(message) {
  postMessage(message);
}

/**
 * Passes output on, up to a limit. It holds nothing back, since a program that goes on into an
 * endless loop leaves the worker no later chance to send it.
 */
class Output {
  #decoder = new TextDecoder();
  #room = MOST_OUTPUT;

  /** @param {Uint8Array} bytes */
  write(bytes) {
    if (this.#room < 0) return;
    const text = this.#decoder.decode(bytes, { stream: true });
    reply({ kind: "output", text: text.slice(0, this.#room) });
    this.#room -= text.length;
    if (this.#room < 0) reply({ kind: "notice", text: `Only the first ${MOST_OUTPUT.toLocaleString("en")} characters of output are shown.` });
  }
}

/** @type {Promise<void> | undefined} */
let started;
/** @type {((line: string | null) => void) | undefined} Wakes the program that waits for a line. */
let takeLine;

class MemoryLimit extends Error {}

/**
 * The interpreter's own watch on memory needs a second thread, so here the worker
 * keeps it, in the function that Go calls whenever its memory has grown.
 * @param {WebAssembly.Module} module
 */
async function start(module) {
  const go = new Go();
  go.env = { GODEBUG: "gcstoptheworld=1" }; // with one thread, a concurrent collector can fall ever further behind
  go.exit = () => crash("see the browser's console");
  const name = "runtime.resetMemoryDataView";
  const grown = /** @type {(sp: number) => void} */ (go.importObject.gojs[name]);
  go.importObject.gojs[name] = (/** @type {number} */ sp) => {
    if (/** @type {WebAssembly.Memory} */ (instance.exports.mem).buffer.byteLength > MOST_MEMORY) throw new MemoryLimit();
    grown(sp);
  };
  const instance = await WebAssembly.instantiate(module, go.importObject);
  go.run(instance).catch(crash);
}

/** @param {unknown} error */
function explain(error) {
  if (error instanceof MemoryLimit) return `The program needs more memory than its limit of ${MOST_MEMORY >> 30} GB.`;
  // Browsers throw errors of different classes for this, so only the text can tell.
  if (error instanceof Error && /stack|recursion/.test(error.message)) return "This nests too deeply for the browser's stack.";
  return `The interpreter has stopped: ${error}`;
}

/** @param {unknown} error */
function crash(error) {
  reply({ kind: "crash", text: explain(error) });
}

/** @param {Job} job */
function run(job) {
  const output = new Output();
  ledaRun(JSON.stringify(job), {
    write: (bytes) => output.write(bytes),
    report: (text, hasErrors) => reply({ kind: "report", text, hasErrors }),
    draw: (recording) => reply({ kind: "draw", recording }),
    done: (status) => reply({ kind: "done", status }),
    askLine(take) {
      takeLine = take;
      reply({ kind: "ask" });
    },
  });
}

/** @param {Order} order */
async function serve(order) {
  if (order.kind === "load") started = start(order.module);
  await started;
  switch (order.kind) {
    case "run":
      return run(order.job);
    case "line":
      return takeLine?.(order.text);
    case "question":
      return reply({ kind: "answer", json: ledaAnswer(order.topic, JSON.stringify(order.question)) });
  }
}

addEventListener("message", (/** @type {MessageEvent<Order>} */ { data }) => serve(data).catch(crash));

// After a sleep it is a timer that runs the program, and so throws.
addEventListener("error", (event) => {
  event.preventDefault();
  crash(event.error);
});
