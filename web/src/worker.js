// Runs the interpreter, away from the page, which can end it at any time.

import "go-runtime";

/** @import { Order, Reply } from "./protocol.js" */

const MOST_OUTPUT = 100_000;
const MOST_MEMORY = 1 << 30;
const PROMPT_WRITES = 1000;
const WRITE_INTERVAL_MS = 40;

/** @param {Reply} message */
function reply(message) {
  postMessage(message);
}

/** Passes output on, but never so much or so often that the page cannot keep up. */
class Output {
  #decoder = new TextDecoder();
  #waiting = "";
  #room = MOST_OUTPUT;
  #writes = 0;
  #sentAt = 0;

  /** @param {Uint8Array} bytes */
  write(bytes) {
    if (this.#room < 0) return;
    const text = this.#decoder.decode(bytes, { stream: true });
    this.#waiting += text.slice(0, this.#room);
    this.#room -= text.length;
    if (++this.#writes <= PROMPT_WRITES || this.#room < 0 || performance.now() - this.#sentAt > WRITE_INTERVAL_MS) this.flush();
    if (this.#room < 0) reply({ kind: "notice", text: `Only the first ${MOST_OUTPUT.toLocaleString("en")} characters of output are shown.` });
  }

  flush() {
    if (this.#waiting) reply({ kind: "output", text: this.#waiting });
    this.#waiting = "";
    this.#sentAt = performance.now();
  }
}

const go = new Go();
/** @type {Promise<void> | undefined} */
let started;

class MemoryLimit extends Error {}

/**
 * The interpreter's own watch on memory needs a second thread, so here the worker
 * keeps it, in the function that Go calls whenever its memory has grown.
 * @param {WebAssembly.Module} module
 */
async function start(module) {
  const name = "runtime.resetMemoryDataView";
  const grown = /** @type {(sp: number) => void} */ (go.importObject.gojs[name]);
  go.importObject.gojs[name] = (/** @type {number} */ sp) => {
    if (/** @type {WebAssembly.Memory} */ (instance.exports.mem).buffer.byteLength > MOST_MEMORY) throw new MemoryLimit();
    grown(sp);
  };
  const instance = await WebAssembly.instantiate(module, go.importObject);
  void go.run(instance);
}

/** @param {unknown} error */
function explain(error) {
  if (error instanceof MemoryLimit) return `The program needs more memory than its limit of ${MOST_MEMORY >> 30} GB.`;
  // Browsers throw errors of different classes for this, so only the text can tell.
  if (error instanceof Error && /stack|recursion/.test(error.message)) return "This nests too deeply for the browser's stack.";
  return `The interpreter has stopped: ${error}`;
}

/**
 * @param {Order} order
 * @param {Output} output
 */
async function serve({ module, task, job }, output) {
  await (started ??= start(module));
  const status = ledaServe(task, JSON.stringify(job), {
    write: (bytes) => output.write(bytes),
    report(text, jsonLines) {
      output.flush();
      reply({ kind: "report", text, problems: jsonLines.split("\n").filter(Boolean).map((line) => JSON.parse(line)) });
    },
    draw: (recording) => reply({ kind: "draw", recording }),
  });
  if (go.exited) throw new Error("see the browser's console");
  return status;
}

addEventListener("message", async (/** @type {MessageEvent<Order>} */ { data }) => {
  const output = new Output();
  try {
    const status = await serve(data, output);
    output.flush();
    reply({ kind: "done", status });
  } catch (error) {
    output.flush();
    reply({ kind: "crash", text: explain(error) });
  }
});
