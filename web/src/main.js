// Starts the playground, and joins its parts.

import { assistance, formatting } from "./assistance.js";
import { Assistant } from "./assistant.js";
import { Checker } from "./checker.js";
import { Console } from "./console.js";
import { Desk } from "./desk.js";
import { Editor } from "./editor.js";
import { Files } from "./files.js";
import { showGuides } from "./guides.js";
import { fromFragment, toFragment } from "./link.js";
import { stepMarks } from "./marks.js";
import { Panes } from "./panes.js";
import { Runner } from "./runner.js";
import { Shelf } from "./shelf.js";
import { loadContent, loadEngine } from "./site.js";
import { Stepper } from "./stepper.js";
import { byId, messageOf, Notice } from "./widgets.js";

/** @import { Bench } from "./exercises.js" */
/** @import { Example } from "./manual.js" */
/** @import { Content, Work } from "./protocol.js" */

const input = byId("input", HTMLTextAreaElement);
const query = byId("query", HTMLInputElement);

/** @type {Content["modules"]} */
let modules = {};
/** @type {Work | undefined} What the address of the page is a link to. */
let linked;

const engine = loadEngine();
const panes = new Panes();
const notice = new Notice(byId("notice", HTMLElement));
const shelf = new Shelf();
const desk = new Desk(shelf, notice);
const assistant = new Assistant(engine, () => ({ ...desk.work, modules }));
const editor = new Editor(byId("editor", HTMLElement), [stepMarks(() => stepper.passBreakpoints()), assistance(assistant)], edited);
/** @type {Stepper} */
const stepper = new Stepper(editor);
const console = new Console();
const runner = new Runner(engine, { desk, console, stepper, panes });
const checker = new Checker({ desk, editor, assistant });
const files = new Files({ desk, shelf, assistant, notice });

/** @param {string} program */
function edited(program) {
  desk.edit({ program, input: input.value || null });
  stepper.noteEdit();
}

function showWork() {
  editor.load(desk.work.program);
  runner.clear();
  input.value = desk.work.input ?? "";
  query.value = desk.work.query;
  showInput(input.value !== "");
}

/** @param {boolean} isShown */
function showInput(isShown) {
  input.hidden = !isShown;
  byId("show-input", HTMLElement).ariaExpanded = String(isShown);
}

/**
 * @param {string} query Empty for the main block.
 * @param {boolean} draw
 */
function run(query, draw) {
  notice.clear(); // which gives its room to the result
  void runner.run({ ...desk.work, query, modules, draw });
}

/**
 * @param {Example} example
 * @param {boolean} draw
 */
function runExample({ program, input }, draw) {
  desk.open({ name: "example.leda", program, input: input || null, query: "" });
  void runner.run({ ...desk.work, modules, draw });
}

async function format() {
  const edit = await formatting(assistant, editor.view).catch(messageOf);
  if (typeof edit === "string") return notice.say(edit);
  notice.clear();
  desk.keepVersion();
  editor.view.dispatch(edit);
}

async function openLink() {
  try {
    const work = await fromFragment(location.hash);
    if (!work) return;
    linked = undefined;
    desk.open(work);
    linked = desk.work;
  } catch {
    notice.say("This link is damaged or incomplete, so its program cannot be opened.");
  }
}

/** Once the work differs from its link, a reload must not bring the link back. */
function dropStaleLink() {
  if (!linked || JSON.stringify(linked) === JSON.stringify(desk.work)) return;
  linked = undefined;
  history.replaceState(null, "", location.pathname + location.search);
}

async function share() {
  const { work } = desk;
  const link = new URL(await toFragment(work), location.href);
  linked = work;
  history.replaceState(null, "", link);
  dropStaleLink();
  try {
    await navigator.clipboard.writeText(link.href);
    notice.say("A link to this program has been copied.");
  } catch {
    notice.say("The address of this page is now a link to this program.");
  }
}

async function showContent() {
  /** @type {Bench} */
  const bench = {
    console,
    draft: () => desk.draft && desk.work,
    begin(start) {
      desk.openNamed(start);
      return desk.work;
    },
    run: (work, manner) => runner.run({ ...work, modules, draw: false }, manner),
  };
  try {
    const content = await loadContent();
    modules = content.modules;
    files.offer(content.samples);
    showGuides(content, panes, bench, runExample);
    checker.schedule();
  } catch (error) {
    notice.say(`The samples and the manual could not be loaded: ${messageOf(error)}`);
  }
}

/** @param {KeyboardEvent} event */
function handleKey(event) {
  if (event.key === "Escape" && !event.defaultPrevented) runner.stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    run(event.target === query ? query.value : "", event.shiftKey);
  }
  if (event.code === "KeyF" && event.altKey && event.shiftKey) {
    event.preventDefault();
    void format();
  }
}

desk.addEventListener("open", showWork);
desk.addEventListener("change", dropStaleLink);
byId("run", HTMLElement).addEventListener("click", () => run("", false));
byId("step", HTMLElement).addEventListener("click", () => run("", true));
byId("format", HTMLElement).addEventListener("click", format);
byId("share", HTMLElement).addEventListener("click", share);
byId("show-input", HTMLElement).addEventListener("click", () => showInput(Boolean(input.hidden)));
byId("ask", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  run(query.value, event.submitter?.id === "step-query");
});
input.addEventListener("input", () => desk.edit({ input: input.value || null }));
query.addEventListener("input", () => desk.edit({ query: query.value }));
addEventListener("hashchange", openLink);
addEventListener("keydown", handleKey);

engine.catch(() => checker.schedule()); // which reports it
desk.resume();
await Promise.all([openLink(), showContent()]);
