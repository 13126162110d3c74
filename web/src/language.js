// Highlights LEDA. A test in internal/keyword keeps RESERVED and LEADING the same as the lists there.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { highlightCode, tags } from "@lezer/highlight";
import { html } from "../../internal/tools/searchview/assets/dom.js";

/** @import { StringStream } from "@codemirror/language" */

const RESERVED = new Set(
  `and array begin break case class const continue div do downto either else end every fail false for
  function if in is mod nil not of once or orelse otherwise procedure relation repeat return suspend
  then to true try type until var where while`.split(/\s+/),
);
const BACKTRACKING = new Set(["either", "every", "fail", "once", "orelse", "suspend"]);
const CONSTANTS = new Set(["true", "false", "nil"]);

/** Other words are special only in their own position, which is mostly first in a line. */
const LEADING = /^(?:abstract|accumulate|control|delete|export|extend|external|import|insert|module|on|open|program|recomputed|replace|rule|ruleset|stored|table|tabled|update|include)(?= +[\p{L}"])/u;

/** "logic" is special before a type. It is a name where one of these words follows. */
const LOGIC = /^logic(?=\s+(?!(?:and|begin|div|do|downto|else|end|from|in|is|mod|not|of|on|or|orelse|otherwise|then|to|until|where)\b)\p{L})/u;

/** A formatted string. Its own quote does not end it between braces, where it may be part of another string. */
const FORMATTED = /^f'(?:''|\{\{|\{[^}]*\}|[^'])*'?|^f"(?:\\.|\{\{|\{[^}]*\}|[^"])*"?/;

/**
 * @param {StringStream} stream
 * @param {{closer: string}} state What ends the comment that is open, if one is.
 */
function token(stream, state) {
  if (!state.closer) {
    if (stream.eatSpace()) return null;
    state.closer = stream.match("{") ? "}" : stream.match("(*") ? "*)" : "";
  }
  if (state.closer) {
    if (stream.skipTo(state.closer) && stream.match(state.closer)) state.closer = "";
    else stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^(?:\/\/|#!).*/)) return "comment";
  if (stream.match(FORMATTED)) return "string";
  if (stream.match(/^'(?:[^']|'')*'?|^"(?:[^"\\]|\\.)*"?/)) return "string";
  if (stream.match(/^0x[\da-fA-F_]+|^0b[01_]+|^\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?/)) return "number";
  if (stream.match(/^(?::-|-->|\?-|=>|!)/)) return "controlKeyword";
  if (stream.column() === stream.indentation() && stream.match(LEADING)) return "keyword";
  if (stream.match(LOGIC)) return "keyword";
  if (stream.match(/^[\p{L}_][\p{L}\p{M}\d_]*/u)) return styleOf(stream.current());
  stream.next();
  return null;
}

/** @param {string} word */
function styleOf(word) {
  if (CONSTANTS.has(word)) return "number";
  if (BACKTRACKING.has(word)) return "controlKeyword";
  if (RESERVED.has(word)) return "keyword";
  return /^[\p{Lu}_]/u.test(word) ? "variableName.special" : null;
}

const language = StreamLanguage.define({
  name: "leda",
  startState: () => ({ closer: "" }),
  token,
  languageData: { commentTokens: { line: "//" } },
});

const style = HighlightStyle.define([
  { tag: tags.comment, class: "leda-comment" },
  { tag: tags.string, class: "leda-string" },
  { tag: tags.number, class: "leda-string" },
  { tag: tags.keyword, class: "leda-keyword" },
  { tag: tags.controlKeyword, class: "leda-backtracking" },
  { tag: tags.special(tags.variableName), class: "leda-capital" },
]);

export const leda = [language, syntaxHighlighting(style)];

/**
 * Colours source text that is outside the editor.
 * @param {string} source
 */
export function highlighted(source) {
  const code = html("code", {});
  const put = (/** @type {string} */ text, classes = "") => code.append(classes ? html("span", { class: classes }, text) : text);
  highlightCode(source, language.parser.parse(source), style, put, () => put("\n"));
  return code;
}
