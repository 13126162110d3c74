// Finds the interpreter's columns in the editor's lines. The interpreter joins each accent to
// its letter before it counts, but pasted text may have them apart.

/** @param {string} text */
export const codePoints = (text) => [...text].length;

/** @param {string} text */
export const codeUnits = (text) => text.length;

/**
 * @param {{from: number, to: number, text: string}} line
 * @param {number} column From 0.
 * @param {(text: string) => number} count What the column is counted in.
 */
export function offsetOfColumn({ from, to, text }, column, count) {
  let counted = 0;
  for (const { segment, index } of new Intl.Segmenter().segment(text)) {
    if (counted >= column) return from + index;
    counted += Math.min(count(segment), count(segment.normalize())); // which takes a few letters apart
  }
  return to;
}
