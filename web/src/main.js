// Starts the playground, and joins its parts.

import { byId } from "../../internal/tools/searchview/assets/dom.js";
import { Editor } from "./editor.js";
import { Interpreter } from "./interpreter.js";
import { fromFragment, parseWork, toFragment } from "./link.js";
import { Runner } from "./runner.js";
import { WELCOME } from "./welcome.js";

/** @import { Job, Menu, Work } from "./protocol.js" */

const CHECK_DELAY_MS = 250;
const DRAFT_KEY = "leda-playground-draft";

const fileName = byId("name", HTMLElement);
const input = byId("input", HTMLTextAreaElement);
const query = byId("query", HTMLInputElement);
const samples = byId("samples", HTMLSelectElement);
const problem = byId("problem", HTMLElement);

const module = download("leda.wasm").then(async (response) => WebAssembly.compile(await response.arrayBuffer()));
const checker = new Interpreter(module);
const runner = new Runner(module);
const editor = new Editor(byId("editor", HTMLElement), changed);

/** @type {Menu} */
let menu = { samples: [], modules: {} };
/** @type {ReturnType<typeof setTimeout> | undefined} */
let checkTimer;

/** @param {string} name */
async function download(name) {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
  return response;
}

/** @returns {Work} */
function currentWork() {
  return { name: fileName.textContent ?? "", program: editor.text, input: input.value, query: query.value };
}

/**
 * @param {string} query
 * @returns {Job}
 */
function job(query) {
  return { ...currentWork(), query, modules: menu.modules, draw: byId("draw", HTMLInputElement).checked };
}

/** @param {Work} work */
function open(work) {
  runner.clear();
  fileName.textContent = work.name;
  input.value = work.input;
  query.value = work.query;
  editor.text = work.program;
  samples.value = work.name;
  if (samples.selectedIndex < 0) samples.selectedIndex = 0;
}

/** Once the work differs from its link, a reload must bring back the draft instead. */
function changed() {
  history.replaceState(null, "", location.pathname + location.search);
  try {
    sessionStorage.setItem(DRAFT_KEY, JSON.stringify(currentWork()));
  } catch {
    // Without storage, the work lasts as long as the page.
  }
  clearTimeout(checkTimer);
  checkTimer = setTimeout(check, CHECK_DELAY_MS);
}

function draft() {
  try {
    return parseWork(sessionStorage.getItem(DRAFT_KEY) ?? "");
  } catch {
    return WELCOME;
  }
}

function check() {
  if (checker.busy) {
    checkTimer = setTimeout(check, CHECK_DELAY_MS);
    return;
  }
  const asked = job("");
  void checker.start("check", asked, (reply) => {
    if (reply.kind === "crash") problem.textContent = reply.text;
    if (reply.kind !== "report" || asked.program !== editor.text) return;
    const own = reply.problems.filter(({ file }) => file === asked.name);
    const first = own.find(({ severity }) => severity === "error") ?? own[0];
    editor.mark(own);
    problem.className = first?.severity ?? "";
    problem.textContent = first ? `Line ${first.line}: ${[first.message, ...first.notes].join("; ")}` : "No errors";
  });
}

async function openLink() {
  try {
    open((await fromFragment(location.hash)) ?? draft());
  } catch {
    open(draft());
    runner.say("This link is damaged or incomplete, so its program cannot be opened.", "ending");
  }
}

async function share() {
  history.replaceState(null, "", await toFragment(currentWork()));
  try {
    await navigator.clipboard.writeText(location.href);
    runner.say("A link to this program has been copied.", "notice");
  } catch {
    runner.say("The address of this page is now a link to this program.", "notice");
  }
}

async function loadMenu() {
  try {
    menu = await (await download("samples.json")).json();
  } catch (error) {
    runner.say(`The samples could not be loaded: ${error}`, "ending");
  }
  for (const { name } of menu.samples) samples.add(new Option(name, name));
}

samples.addEventListener("change", () => {
  const sample = menu.samples.find(({ name }) => name === samples.value);
  open(sample ? { ...sample, query: "" } : WELCOME);
});
byId("run", HTMLButtonElement).addEventListener("click", () => runner.run(job("")));
byId("share", HTMLButtonElement).addEventListener("click", share);
byId("ask", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  runner.run(job(query.value));
});
input.addEventListener("input", changed);
query.addEventListener("input", changed);
addEventListener("hashchange", openLink);
addEventListener("keydown", (event) => {
  if (event.key === "Escape") runner.stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    runner.run(job(event.target === query ? query.value : ""));
  }
});

await loadMenu();
await openLink();
