// The pane of drafts and samples, the name of the work, and the ways to and from files.

import { base64Of } from "./link.js";
import { button, byId, html, messageOf } from "./widgets.js";

/** @import { Assistant } from "./assistant.js" */
/** @import { Desk } from "./desk.js" */
/** @import { Content, Work } from "./protocol.js" */
/** @import { Draft, Shelf } from "./shelf.js" */
/** @import { Notice } from "./widgets.js" */

const MOST_BYTES = 1e6;
const EMPTY = { name: "untitled.leda", program: "begin\n    \nend.\n", input: null, query: "" };

export class Files {
  #pane = byId("files", HTMLElement);
  #name = byId("name", HTMLInputElement);
  #desk;
  #shelf;
  #assistant;
  #notice;

  /** @param {{desk: Desk, shelf: Shelf, assistant: Assistant, notice: Notice}} parts */
  constructor({ desk, shelf, assistant, notice }) {
    this.#desk = desk;
    this.#shelf = shelf;
    this.#assistant = assistant;
    this.#notice = notice;
    const chooser = byId("chooser", HTMLInputElement);
    chooser.addEventListener("change", async () => {
      const files = [...(chooser.files ?? [])];
      chooser.value = "";
      await this.#openAll(files);
    });
    byId("open", HTMLElement).addEventListener("click", () => chooser.click());
    byId("new", HTMLElement).addEventListener("click", () => desk.create({ ...EMPTY, name: shelf.freeName(EMPTY.name) }));
    byId("download", HTMLElement).addEventListener("click", () => download(desk.work));
    byId("rescue", HTMLElement).addEventListener("click", () => this.#downloadUnsaved());
    this.#name.addEventListener("change", () => {
      desk.rename(this.#name.value);
      this.#name.value = desk.work.name;
    });
    desk.addEventListener("open", () => (this.#name.value = desk.work.name));
    this.#pane.addEventListener("show", () => this.#list());
    desk.addEventListener("change", () => this.#update());
    addEventListener("beforeunload", (event) => shelf.hasUnsaved && event.preventDefault());
  }

  /** @param {Content["samples"]} samples */
  offer(samples) {
    /** @type {Map<string, HTMLElement>} */
    const folders = new Map();
    for (const sample of samples) {
      const [folder, name] = sample.name.split("/");
      const row = folders.get(folder) ?? html("p", {}, html("b", {}, folder));
      const choice = button(name.replace(/\.leda?$/, ""), () => this.#desk.open({ ...sample, input: sample.input || null, query: "" }), `in ${folder}`);
      choice.value = sample.name;
      row.append(choice);
      folders.set(folder, row);
    }
    byId("samples", HTMLElement).replaceChildren(...folders.values());
  }

  #update() {
    const { work, draft } = this.#desk;
    if (document.activeElement !== this.#name) this.#name.value = work.name;
    document.title = `${work.name}: LEDA playground`;
    byId("saved", HTMLElement).textContent = draft ? this.#standing(draft) : "Unchanged";
    byId("unsaved", HTMLElement).hidden = !this.#shelf.hasUnsaved;
    if (!this.#pane.hidden) this.#list();
  }

  /** @param {Draft} draft */
  #standing({ id, state }) {
    if (!this.#shelf.isSaved(id)) return "Not saved";
    return state === "live" ? "Saved" : "In the bin";
  }

  #list() {
    const hadFocus = this.#pane.contains(document.activeElement);
    const binned = this.#shelf.list("deleted", "earlier");
    const live = this.#shelf.list("live");
    byId("drafts", HTMLElement).replaceChildren(...live.map((draft) => this.#liveRow(draft)));
    byId("no-drafts", HTMLElement).hidden = live.length > 0;
    byId("binned", HTMLElement).replaceChildren(...binned.map((draft) => this.#binnedRow(draft)));
    byId("bin", HTMLElement).hidden = binned.length === 0;
    if (hadFocus && !this.#pane.contains(document.activeElement)) this.#pane.focus({ preventScroll: true });
  }

  /** @param {Draft} draft */
  #liveRow(draft) {
    const opener = button(draft.name, () => this.#desk.restore(draft.id));
    opener.className = "name";
    if (draft.id === this.#desk.draft?.id) opener.ariaCurrent = "true";
    const remark = this.#shelf.isSaved(draft.id) ? timeOf(draft) : "not saved";
    return html("li", {}, opener, html("small", {}, remark), button("Delete", () => this.#desk.delete(draft), draft.name));
  }

  /** @param {Draft} draft */
  #binnedRow(draft) {
    const { id, name, program, state } = draft;
    const erase = () => confirm(`Erase this copy of ${name} for good?`) && this.#desk.erase(id);
    const remark = `${state === "deleted" ? "deleted" : "as it was"} ${timeOf(draft)}`;
    const actions = [button("Restore", () => this.#desk.restore(id), name), button("Erase", erase, name)];
    const start = html("small", { class: "start" }, `${remark}, ${program.length} characters: ${program.trim().slice(0, 200)}`);
    return html("li", {}, html("span", { class: "name" }, name), ...actions, start);
  }

  #downloadUnsaved() {
    const unsaved = this.#shelf.list("live").filter(({ id }) => !this.#shelf.isSaved(id));
    for (const work of unsaved.length > 0 ? unsaved : [this.#desk.work]) download(work);
  }

  /** @param {File[]} files */
  async #openAll(files) {
    const remarks = [];
    for (const file of files) remarks.push(await this.#open(file).catch((error) => `${file.name} cannot be opened: ${messageOf(error)}`));
    if (remarks.some(Boolean)) this.#notice.say(remarks.filter(Boolean).join(" "));
  }

  /**
   * Gives any remark on the file's encoding.
   * @param {File} file
   */
  async #open(file) {
    if (file.size > MOST_BYTES) throw new Error(`it has more than ${MOST_BYTES / 1e6} MB.`);
    const data = base64Of(new Uint8Array(await file.arrayBuffer()));
    const { Text, Refused, Remark } = await this.#assistant.ask("decode", { name: file.name, data });
    if (!Refused) this.#desk.create({ name: file.name, program: Text, input: null, query: "" });
    return Remark && `${Remark}.`;
  }
}

/** @param {Draft} draft */
function timeOf({ changed }) {
  return new Date(changed).toLocaleString(undefined, { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });
}

/** @param {Work} work */
function download({ name, program }) {
  const href = URL.createObjectURL(new Blob([program], { type: "application/octet-stream" }));
  html("a", { href, download: name.slice(name.lastIndexOf("/") + 1) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
