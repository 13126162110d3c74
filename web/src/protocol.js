// What passes between the page, its workers and its server.

/**
 * What a link carries, and a draft keeps. The input is null if its lines are to be asked for. An
 * empty one ends at once, which is what the links of the first release mean by it.
 * @typedef {{name: string, program: string, input: string | null, query: string}} Work
 */

/** @typedef {Work & {modules: Record<string, string>, draw: boolean}} Job A playground.Request. */

/**
 * content.json. The last three are Markdown.
 * @typedef {object} Content
 * @property {{name: string, program: string, input: string}[]} samples
 * @property {Record<string, string>} modules
 * @property {string} tutorial
 * @property {string} library
 * @property {string} predeclared
 */

/**
 * As diag.WriteJSON writes it: columns count code points from 1.
 * @typedef {object} Problem
 * @property {"error" | "warning"} severity
 * @property {string} file
 * @property {number} line
 * @property {number} column
 * @property {number} endLine
 * @property {number} endColumn
 * @property {string} message
 * @property {string[]} notes
 */

// These have the names of package assist. Lines and columns count from 0, in units of UTF-16.
/** @typedef {{Line: number, Column: number}} Position */
/** @typedef {{Start: Position, End: Position}} Range */
/** @typedef {{Heading: string, Comment: string}} Description */

/** @typedef {{name: string, program: string, modules: Record<string, string>, at?: Position, data?: string}} Question Its data is base64. */

/**
 * The answer on each topic.
 * @typedef {object} Answers
 * @property {Problem[]} check
 * @property {{Words: (Description & {Text: string, Kind: string})[] | null, Typed: Range}} complete
 * @property {(Range & Description) | null} hover
 * @property {number | null} indent
 * @property {{Edits: (Range & {Text: string})[] | null, Refusal: string}} format
 * @property {{Text: string, Refused: boolean, Remark: string}} decode
 */

/**
 * A worker's first order is "load". A line of null ends the input.
 * @typedef {{kind: "load", module: WebAssembly.Module}
 *   | {kind: "run", job: Job}
 *   | {kind: "line", text: string | null}
 *   | {kind: "question", topic: keyof Answers, question: Question}} Order
 */

/**
 * A run ends with "done", and a question with "answer". After "crash", the worker is of no use.
 * @typedef {{kind: "output" | "notice" | "crash", text: string}
 *   | {kind: "report", text: string, hasErrors: boolean}
 *   | {kind: "draw", recording: string}
 *   | {kind: "ask"}
 *   | {kind: "done", status: number}
 *   | {kind: "answer", json: string}} Reply
 */

export {};
