// The tutorial's exercises: finds them, and checks a student's answer.
//
// An exercise is a paragraph that starts "Exercise N." in bold, and then a block "start".
// Under the heading "Exercise N" of the solutions stand a model answer, its input and its
// output, and perhaps a block "answers": queries, each with what it must print.

import { exampleAt, textOf } from "./manual.js";
import { button, html } from "./widgets.js";

/** @import { Console } from "./console.js" */
/** @import { Example, Part } from "./manual.js" */
/** @import { Work } from "./protocol.js" */
/** @import { Manner, Result } from "./runner.js" */

/** @typedef {{number: string, start: Work, model: Example, queries: {query: string, output: string}[]}} Exercise */

/**
 * @typedef {object} Bench
 * @property {() => Work | undefined} draft Gives what is in the editor, if that is the student's own.
 * @property {(start: Work) => Work} begin Opens and gives the draft of an exercise, or else its start.
 * @property {(work: Work, manner: Manner) => Promise<Result | undefined>} run
 * @property {Console} console
 */

/**
 * Puts a box with buttons in the place of each exercise.
 * @param {Part[]} parts
 * @param {Bench} bench
 */
export function setExercises(parts, bench) {
  const headings = parts.flatMap(({ element }) => [...element.querySelectorAll("h3")]);
  for (const figure of parts.flatMap(({ element }) => [...element.querySelectorAll(".block-start")])) {
    const task = figure.previousElementSibling;
    const number = /^Exercise (\d+)\./.exec(task?.textContent ?? "")?.[1];
    const heading = headings.find(({ textContent }) => textContent === `Exercise ${number}`);
    if (!task || !number || !heading) throw new Error(`an exercise lacks its number or its solution: ${task?.textContent}`);
    const solution = sectionUnder(heading);
    figure.replaceWith(boxOf(exerciseOf(number, textOf(figure), solution), task, solution, bench));
  }
}

/** @param {Element} heading */
function sectionUnder(heading) {
  const section = [];
  for (let next = heading.nextElementSibling; next && !next.matches("h3"); next = next.nextElementSibling) section.push(next);
  return section;
}

/**
 * @param {string} number
 * @param {string} program
 * @param {Element[]} solution
 * @returns {Exercise}
 */
function exerciseOf(number, program, solution) {
  const [figure] = solution.filter((element) => element.matches(".block-leda"));
  const model = exampleAt(figure);
  const answers = textOf(solution.find((element) => element.matches(".block-answers")));
  const queries = answers.split(/^\?- /m).slice(1).map((entry) => {
    const [query, ...lines] = entry.split("\n");
    return { query, output: lines.join("\n") };
  });
  return { number, start: { name: `exercise-${number}.leda`, program, input: model.input || null, query: "" }, model, queries };
}

/**
 * @param {Exercise} exercise
 * @param {Element} task
 * @param {Element[]} solution
 * @param {Bench} bench
 */
function boxOf(exercise, task, solution, bench) {
  const copies = (/** @type {string} */ selector) => solution.filter((element) => element.matches(selector)).map((element) => element.cloneNode(true));
  const title = `exercise ${exercise.number}`;
  const verdict = html("b", { class: "verdict" });
  const check = async () => {
    verdict.textContent = "";
    verdict.textContent = await judge(exercise, bench);
  };
  const actions = html("p", { class: "actions" }, button("Start", () => bench.begin(exercise.start), title), button("Check", check, title), verdict);
  const model = html("details", {}, html("summary", {}, "A solution"), ...copies("*"));
  return html("div", { class: "exercise" }, task, ...copies(".block-input, .block-output"), actions, model);
}

/**
 * Checks the program in the editor, and says in the console how it did. Gives that in a word.
 * @param {Exercise} exercise
 * @param {Bench} bench
 */
async function judge({ number, start, model, queries }, { draft, begin, run, console }) {
  const shown = draft();
  const answer = shown && !isOfAnother(shown, number) ? shown : begin(start);
  for (const { query, output } of [{ query: "", output: model.output }, ...queries]) {
    if (query) console.say(`Asking ${query}`, "aside"); // which may never end
    const result = await run({ ...answer, input: model.input, query }, query ? "silent" : "shown");
    if (!result) return "Stopped";
    const fault = query ? faultOfQuery(query, output, result) : faultOfRun(output, result);
    if (fault) {
      console.say(`${answer.name} does not solve exercise ${number} yet. ${fault}`, "notice");
      return "Not yet";
    }
  }
  console.say(`Exercise ${number} is solved.`, "passed");
  return "Solved";
}

/**
 * @param {Work} work
 * @param {string} number Of an exercise.
 */
function isOfAnother({ name }, number) {
  const own = /^exercise-(\d+)/.exec(name)?.[1];
  return own !== undefined && own !== number;
}

/**
 * Spaces at the ends of lines, and empty lines at the very end, do not count.
 * @param {string} text
 */
function linesOf(text) {
  return text.trim() ? text.trimEnd().split("\n").map((line) => line.trimEnd()) : [];
}

/**
 * @param {string} output What is wanted.
 * @param {Result} result
 */
function faultOfRun(output, result) {
  if (result.status !== 0) return "The program must run to its end without an error.";
  const [wanted, got] = [linesOf(output), linesOf(result.output)];
  const index = wanted.findIndex((line, i) => line !== got[i]);
  if (index < 0) return got.length > wanted.length ? `The output should end after line ${wanted.length}.` : "";
  const instead = index < got.length ? `but it is${indented([got[index]])}` : "but it is missing.";
  return `Line ${index + 1} of the output should be${indented([wanted[index]])}${instead}`;
}

/**
 * The answers may come in any order, since the rules may.
 * @param {string} query
 * @param {string} output What is wanted.
 * @param {Result} result
 */
function faultOfQuery(query, output, result) {
  const [wanted, got] = [output, result.output + result.errors].map(linesOf);
  if (indented(wanted.toSorted()) === indented(got.toSorted())) return "";
  return `The output is right, but the query${indented([query])}should give${indented(wanted)}and it gives${indented(got)}`;
}

/** @param {string[]} lines */
function indented(lines) {
  return `\n    ${lines.join("\n    ")}\n`;
}
