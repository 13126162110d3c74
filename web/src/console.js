// Shows a run's output and messages, and takes the lines that it asks for.

import { byId, html } from "./widgets.js";

export class Console {
  #output = byId("output", HTMLElement);
  #form = byId("reply", HTMLFormElement);
  #field = byId("line", HTMLInputElement);
  /** The output that the next frame will show. */
  #waiting = "";
  /** @type {HTMLElement | undefined} The unfinished line. */
  #line;
  /** @type {((line: string | null) => void) | undefined} */
  #take;
  /** @type {(string | null)[]} What has been entered before the program wants it. */
  #ahead = [];
  /** @type {Element | null} What had the focus before a line was asked for. */
  #returnTo = null;

  constructor() {
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#reply(this.#field.value);
    });
    byId("end-input", HTMLElement).addEventListener("click", () => this.#reply(null));
    this.#field.addEventListener("keydown", (event) => {
      if (event.key !== "d" || !event.ctrlKey) return;
      event.preventDefault();
      if (!this.#field.value) this.#reply(null);
    });
    this.#field.addEventListener("paste", (event) => this.#paste(event));
    byId("console", HTMLElement).addEventListener("show", () => this.#scroll());
  }

  clear() {
    this.#line = undefined;
    this.#waiting = "";
    this.#output.replaceChildren();
  }

  /** @param {string} text The program's own. */
  write(text) {
    if (!this.#waiting) requestAnimationFrame(() => this.#flush());
    this.#waiting += text;
  }

  /**
   * Shows text that is not the program's own.
   * @param {string} text
   * @param {"notice" | "ending" | "warning" | "passed" | "aside"} style
   */
  say(text, style) {
    this.#flush();
    this.#line = undefined;
    const block = html("div", { class: style }, text);
    this.#output.append(block);
    this.#output.scrollTop = block.offsetTop - this.#output.clientHeight / 4; // a long message is read from its start
  }

  /**
   * The field stays from one line to the next, so that typing ahead loses nothing.
   * @param {(line: string | null) => void} take It gets null for the end of the input.
   * @param {boolean} mayFocus
   */
  ask(take, mayFocus) {
    this.#take = take;
    this.#form.hidden = false;
    this.#flush();
    this.#scroll();
    this.#deliver();
    if (!mayFocus || this.#form.contains(document.activeElement)) return;
    this.#returnTo = document.activeElement;
    this.#field.focus();
  }

  /** Shows the rest of the output, and asks for no more lines. */
  finish() {
    const hadFocus = this.#form.contains(document.activeElement);
    this.#take = undefined;
    this.#ahead = [];
    this.#form.hidden = true;
    this.#field.value = "";
    this.#flush();
    if (hadFocus && this.#returnTo instanceof HTMLElement) this.#returnTo.focus();
  }

  /** @param {string | null} line */
  #reply(line) {
    this.#field.value = "";
    this.#ahead.push(line);
    this.#deliver();
  }

  /**
   * The field would join several lines into one.
   * @param {ClipboardEvent} event
   */
  #paste(event) {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (!pasted.includes("\n")) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = this.#field;
    const lines = (value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? 0)).split(/\r?\n/);
    const unfinished = lines.pop() ?? "";
    for (const line of lines) this.#reply(line);
    this.#field.value = unfinished;
  }

  #deliver() {
    const take = this.#take;
    const line = take && this.#ahead.shift();
    if (!take || line === undefined) return;
    this.#take = undefined;
    if (line !== null) this.#echo(line);
    take(line);
  }

  /** @param {string} line */
  #echo(line) {
    const prompt = this.#line ?? this.#output.appendChild(html("div", {}));
    prompt.append(html("kbd", {}, line + "\n"));
    this.#line = undefined;
    this.#scroll();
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
    this.#scroll();
  }

  #scroll() {
    this.#output.scrollTop = this.#output.scrollHeight;
  }
}
