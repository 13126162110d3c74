// The editor, and the marks that errors leave in it.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { leda } from "./language.js";

/** @import { Problem } from "./protocol.js" */

export class Editor {
  #view;

  /**
   * Tab is left to the browser, so that the keyboard can leave the editor.
   * @param {HTMLElement} parent
   * @param {() => void} changed
   */
  constructor(parent, changed) {
    const keys = [...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...lintKeymap];
    this.#view = new EditorView({
      parent,
      extensions: [
        [lineNumbers(), lintGutter(), highlightActiveLine(), bracketMatching(), history(), keymap.of(keys), leda],
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Program" }),
        EditorView.updateListener.of((update) => update.docChanged && changed()),
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** Undo brings back the text that this replaces. */
  set text(text) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    this.#view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  /** @param {Problem[]} problems Of the present text. */
  mark(problems) {
    const marks = problems.map(({ severity, line, column, endLine, endColumn, message, notes }) => ({
      from: this.#offset(line, column),
      to: this.#offset(endLine, endColumn),
      severity,
      message: [message, ...notes].join("\n"),
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  /**
   * @param {number} line
   * @param {number} column In code points.
   */
  #offset(line, column) {
    const { doc } = this.#view.state;
    if (line > doc.lines) return doc.length;
    const { from, text } = doc.line(line);
    return from + [...text].slice(0, column - 1).join("").length;
  }
}
