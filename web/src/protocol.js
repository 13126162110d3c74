// What passes between the page, its workers and its server.

/**
 * What a link carries.
 * @typedef {{name: string, program: string, input: string, query: string}} Work
 */

/** @typedef {Work & {modules: Record<string, string>, draw: boolean}} Job A playground.Request. */

/**
 * samples.json.
 * @typedef {{samples: {name: string, program: string, input: string}[], modules: Record<string, string>}} Menu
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

/** @typedef {{module: WebAssembly.Module, task: "check" | "run", job: Job}} Order */

/**
 * Each order ends with "done" or "crash".
 * @typedef {{kind: "output" | "notice" | "crash", text: string}
 *   | {kind: "report", text: string, problems: Problem[]}
 *   | {kind: "draw", recording: string}
 *   | {kind: "done", status: number}} Reply
 */

export {};
