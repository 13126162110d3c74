// Asks the editor's questions, of a worker that runs no programs and so is never long busy.

import { Interpreter } from "./interpreter.js";

/** @import { Answers, Question, Reply } from "./protocol.js" */
/** @import { Engine } from "./site.js" */

export class Assistant {
  #interpreter;
  #subject;
  /** @type {{resolve(json: string): void, reject(error: Error): void}[]} In the order of asking. */
  #waiting = [];
  /** Until the first answer, a question may wait for the download. */
  isReady = false;

  /**
   * @param {Promise<Engine>} engine
   * @param {() => Question} subject Gives the program as it is now.
   */
  constructor(engine, subject) {
    this.#interpreter = new Interpreter(engine, (reply) => this.#take(reply));
    this.#subject = subject;
  }

  /**
   * Throws if the worker crashes.
   * @template {keyof Answers} Topic
   * @param {Topic} topic
   * @param {Partial<Question>} [details]
   * @returns {Promise<Answers[Topic]>}
   */
  async ask(topic, details) {
    this.#interpreter.send({ kind: "question", topic, question: { ...this.#subject(), ...details } });
    return JSON.parse(await new Promise((resolve, reject) => this.#waiting.push({ resolve, reject })));
  }

  /** @param {Reply} reply */
  #take(reply) {
    if (reply.kind === "answer") {
      this.isReady = true;
      this.#waiting.shift()?.resolve(reply.json);
    }
    if (reply.kind === "crash") {
      for (const { reject } of this.#waiting.splice(0)) reject(new Error(reply.text));
    }
  }
}
