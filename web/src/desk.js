// The work that this tab shows, and all that can happen to a draft.
//
// Every change is stored at once, so other work can be opened at any time. A sample, an
// example or a link is not yet a draft: it becomes a new one at its first change.

import { attempt, recall, remember } from "./storage.js";
import { WELCOME } from "./welcome.js";
import { addsNothing, parseWork, removesMuch, sameText } from "./work.js";

/** @import { Work } from "./protocol.js" */
/** @import { Draft, Shelf } from "./shelf.js" */
/** @import { Notice } from "./widgets.js" */

const TAB_KEY = "leda-playground-tab";
/** Where the first release kept the one piece of work of a tab. */
const RELEASED_KEY = "leda-playground-draft";

/** Its events are "open", when other work is to be shown, and "change", after that or any other change. */
export class Desk extends EventTarget {
  #shelf;
  #notice;
  /** @type {Work} */
  work = WELCOME;
  /** @type {Draft | undefined} The work as this tab last read or wrote it. */
  draft;
  /** @type {Work | undefined} The work as it was before the latest edits, if those have only deleted. */
  #uncut;

  /**
   * @param {Shelf} shelf
   * @param {Notice} notice
   */
  constructor(shelf, notice) {
    super();
    this.#shelf = shelf;
    this.#notice = notice;
    addEventListener("storage", () => this.#catchUp());
    addEventListener("pageshow", () => this.#catchUp());
  }

  /** Opens what this tab had before a reload, or else the latest draft. */
  resume() {
    const released = attempt(() => parseWork(recall(RELEASED_KEY) ?? ""));
    if (released) {
      this.create(released);
      remember(RELEASED_KEY, undefined);
      return;
    }
    const memory = recall(TAB_KEY) ?? "";
    const original = attempt(() => parseWork(memory));
    if (original) this.open(original);
    else this.openDraft(this.#shelf.get(memory) ?? this.#shelf.list("live")[0]);
  }

  /** @param {Work} work From outside the shelf. */
  open(work) {
    this.#turnTo(work, this.#twinOf(work));
  }

  /** @param {Draft | undefined} draft */
  openDraft(draft) {
    this.#show(draft ?? WELCOME, draft);
  }

  /**
   * Opens work, and makes it a draft at once.
   * @param {Work} work
   */
  create(work) {
    this.openDraft(this.#twinOf(work) ?? this.#shelf.add(work, "live"));
  }

  /**
   * Opens the draft that has the name of some work, or else the work.
   * @param {Work} work
   */
  openNamed(work) {
    const draft = this.#named(work.name);
    this.#turnTo(draft ?? work, draft);
  }

  /** @param {Partial<Work>} change */
  edit(change) {
    const work = { ...this.work, ...change };
    const before = this.#uncut ?? this.work; // so a key that is held down counts as one edit
    if (removesMuch(before, work)) this.keepVersion(before);
    this.#uncut = addsNothing(this.work, work) ? before : undefined;
    this.#save(work);
  }

  /** Puts a copy in the bin, where it outlasts the editor's own Undo. */
  keepVersion(work = this.work) {
    if (this.draft) this.#shelf.addVersion(work);
  }

  /** @param {string} typed */
  rename(typed) {
    const old = this.work.name;
    const name = completedName(typed.trim(), old);
    if (name === old) return;
    if (this.#named(name)) return this.#notice.say(`There is a draft called ${name} already.`);
    this.#save({ ...this.work, name });
    const id = this.draft?.id ?? "";
    this.#notice.say(`${old} is now ${name}.`, () => this.#amend(id, { name: this.#shelf.freeName(old) }));
  }

  /** @param {Draft} draft */
  delete({ id, name }) {
    const isShown = id === this.draft?.id;
    this.#amend(id, { state: "deleted" });
    if (isShown) this.openDraft(this.#shelf.list("live")[0]);
    this.#notice.say(`${name} is in the bin.`, () => this.restore(id));
  }

  /**
   * Takes a draft out of the bin, and opens it.
   * @param {string} id
   */
  restore(id) {
    const draft = this.#shelf.get(id);
    if (draft) this.openDraft(draft.state === "live" ? draft : this.#shelf.put(this.#revived(draft)));
  }

  /** @param {string} id */
  erase(id) {
    this.#shelf.erase(id);
    this.#catchUp();
  }

  /**
   * @param {string} id
   * @param {Partial<Draft>} change
   */
  #amend(id, change) {
    const draft = this.#shelf.get(id);
    if (draft) this.#shelf.put({ ...draft, ...change });
    this.#catchUp();
  }

  /** @param {Work} work */
  #save(work) {
    this.#adoptStored();
    this.#goOnWith(this.draft ? this.#shelf.put(this.#revived({ ...this.draft, ...work })) : this.#shelf.add(work, "live"));
  }

  /** @param {Draft} draft It has the text of this tab. */
  #goOnWith(draft) {
    const before = this.draft;
    if (before && draft.id !== before.id) this.#notice.say(`Another tab has changed ${before.name}, so the text of this one is now ${draft.name}.`);
    this.#hold(draft, draft);
  }

  /** If another tab has changed this one's draft, the text here gets a draft of its own. */
  #catchUp() {
    const isStored = this.#adoptStored();
    const { draft } = this;
    if (draft?.state === "live" && !isStored) this.#goOnWith(this.#shelf.branch(draft));
    else this.#hold(draft ?? this.work, isStored ? draft : undefined);
  }

  /** Takes up the shelf's name, state and stamp for the draft, and reports true, if it has the same text. */
  #adoptStored() {
    const stored = this.draft && this.#shelf.get(this.draft.id);
    if (!stored || !sameText(stored, this.work)) return false;
    this.draft = stored;
    return true;
  }

  /**
   * @param {Draft} draft
   * @returns {Draft}
   */
  #revived(draft) {
    return draft.state === "live" ? draft : { ...draft, state: "live", name: this.#shelf.freeName(draft.name) };
  }

  /** @param {string} name */
  #named(name) {
    return this.#shelf.list("live").find((draft) => draft.name === name);
  }

  /** @param {Work} work */
  #twinOf(work) {
    const draft = this.#named(work.name);
    return draft && sameText(draft, work) ? draft : undefined;
  }

  /**
   * Shows other work, and says where the draft that it replaces has gone.
   * @param {Work} work
   * @param {Draft | undefined} draft
   */
  #turnTo(work, draft) {
    this.#catchUp();
    const left = this.draft;
    this.#show(work, draft);
    if (left && left.id !== draft?.id) this.#notice.say(`Your ${left.name} is kept under Files.`, () => this.restore(left.id));
  }

  /**
   * @param {Work} work
   * @param {Draft | undefined} draft
   */
  #show(work, draft) {
    this.#catchUp(); // in case the event has yet to come
    this.#notice.clear();
    this.#uncut = undefined;
    this.#hold(work, draft);
    this.dispatchEvent(new Event("open"));
  }

  /**
   * @param {Work} work
   * @param {Draft | undefined} draft
   */
  #hold({ name, program, input, query }, draft) {
    this.work = { name, program, input, query };
    this.draft = draft;
    remember(TAB_KEY, draft?.id ?? JSON.stringify(this.work));
    this.dispatchEvent(new Event("change"));
  }
}

/**
 * Takes what a name lacks from the old one. The extension chooses the dialect, and a
 * sample's folder is where its modules are found.
 * @param {string} typed
 * @param {string} old
 */
function completedName(typed, old) {
  if (!typed) return old;
  const folder = typed.includes("/") ? "" : old.slice(0, old.lastIndexOf("/") + 1);
  if (/\.leda?$/.test(typed)) return folder + typed;
  return folder + typed + (old.endsWith(".led") ? ".led" : ".leda");
}
