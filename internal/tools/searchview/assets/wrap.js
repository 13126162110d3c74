// Measures and breaks text for drawings, whose letters are all equally wide.

/** The width of a letter, and the height of a row, in the units of a drawing. */
export const LETTER_WIDTH = 7.3;
export const ROW_HEIGHT = 15;

/** Drawings scale with the page's text. */
export const UNITS_PER_REM = 15;

const WIDE_LETTERS = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

/** No XML file may hold these. */
const UNPRINTABLE = /[\p{Cc}\ufffe\uffff]/gu;

/**
 * Counts the letters of a text. Some take the room of two.
 * @param {string} text
 */
export function widthOf(text) {
  return [...text].length + (text.match(WIDE_LETTERS)?.length ?? 0);
}

/**
 * Breaks a text into rows, of which all but the first are indented.
 * @param {string} text
 * @param {number} length Of a row.
 * @param {number} most The last row ends in "…" if more would be needed.
 */
export function wrapped(text, length, most) {
  const printable = text.slice(0, 2 * most * length).toWellFormed().replace(UNPRINTABLE, "\ufffd");
  const rows = [""];
  for (const phrase of phrasesOf(printable, length - 1, 0)) {
    const row = rows[rows.length - 1];
    if (row === "" || widthOf(row + phrase.trimEnd()) <= length) rows[rows.length - 1] += phrase;
    else rows.push(` ${phrase}`);
  }
  const trimmed = rows.map((row) => row.trimEnd());
  return rows.length > most ? [...trimmed.slice(0, most - 1), `${trimmed[most - 1]}…`] : trimmed;
}

/**
 * Cuts a text after spaces, into phrases that each fit in a row. It cuts inside brackets,
 * around "=", and at last inside a word, only where it must.
 * @param {string} text
 * @param {number} length
 * @param {number} depth Of the brackets inside which it may cut.
 * @returns {string[]}
 */
function phrasesOf(text, length, depth) {
  const deepest = 4;
  if (depth > deepest) return (text.match(/\S*\s*/g) ?? []).flatMap((word) => piecesOf(word, length));
  const phrases = [""];
  let open = 0;
  for (const [word] of text.matchAll(/[^ ]+(?: = [^ ]+)? *| +/g)) {
    phrases[phrases.length - 1] += word;
    open += word.replace(/[^([]/g, "").length - word.replace(/[^)\]]/g, "").length;
    if (open <= depth) phrases.push("");
  }
  return phrases.flatMap((phrase) => (widthOf(phrase.trimEnd()) <= length ? [phrase] : phrasesOf(phrase, length, depth + 1)));
}

/**
 * @param {string} word
 * @param {number} length
 */
function piecesOf(word, length) {
  const pieces = [""];
  for (const letter of word) {
    if (letter !== " " && widthOf(pieces[pieces.length - 1] + letter) > length) pieces.push("");
    pieces[pieces.length - 1] += letter;
  }
  return pieces;
}
