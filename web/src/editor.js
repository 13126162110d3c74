// The editor, and the marks that errors leave in it.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap } from "@codemirror/view";
import { codePoints, offsetOfColumn } from "./columns.js";
import { leda } from "./language.js";

/** @import { Extension } from "@codemirror/state" */
/** @import { Problem } from "./protocol.js" */

export class Editor {
  #extensions;

  /**
   * Tab is left to the browser, so that the keyboard can leave the editor.
   * @param {HTMLElement} parent
   * @param {Extension} additions
   * @param {(text: string) => void} changed Not called by load.
   */
  constructor(parent, additions, changed) {
    const keys = [...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...lintKeymap];
    this.#extensions = [
      additions,
      [lintGutter(), highlightActiveLine(), bracketMatching(), history(), keymap.of(keys), leda, indentUnit.of("    ")],
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of((update) => update.docChanged && changed(this.text)),
    ];
    this.view = new EditorView({ parent });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /**
   * Starts afresh, so that Undo never puts one draft's text into another.
   * @param {string} text
   */
  load(text) {
    this.view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.view.dispatch({ effects: EditorView.scrollIntoView(0) });
  }

  /** @param {Problem[]} problems Of the present text. */
  mark(problems) {
    const marks = problems.map(({ severity, line, column, endLine, endColumn, message, notes }) => ({
      from: this.#offset(line, column),
      to: this.#offset(endLine, endColumn),
      severity,
      message: [message, ...notes].join("\n"),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  /**
   * @param {number} line
   * @param {number} column In code points.
   */
  #offset(line, column) {
    const { doc } = this.view.state;
    return line > doc.lines ? doc.length : offsetOfColumn(doc.line(line), column - 1, codePoints);
  }
}
