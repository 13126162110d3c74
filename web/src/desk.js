// The work that this tab shows, and all that can happen to a draft.
//
// Every change is stored at once, so other work can be opened at any time. A sample, an
// example or a link is not yet a draft: it becomes a new one at its first change.

import { parseWork } from "./link.js";
import { attempt, recall, remember } from "./shelf.js";
import { WELCOME } from "./welcome.js";

/** @import { Work } from "./protocol.js" */
/** @import { Draft, Shelf } from "./shelf.js" */
/** @import { Notice } from "./widgets.js" */

const TAB_KEY = "leda-playground-tab";
/** Where the first release kept the one piece of work of a tab. */
const RELEASED_KEY = "leda-playground-draft";
const MOST_EARLIER_VERSIONS = 20;

/** Its events are "open", when other work is to be shown, and "change", after that or any other change. */
export class Desk extends EventTarget {
  #shelf;
  #notice;
  /** @type {Work} */
  work = WELCOME;
  /** @type {Draft | undefined} The work as this tab last read or wrote it. */
  draft;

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
    if (removesMuch(this.work.program, work.program) || removesMuch(this.work.input, work.input)) this.keepVersion();
    this.#save(work);
  }

  /** Puts a copy in the bin, where it outlasts the editor's own Undo. */
  keepVersion() {
    if (!this.draft) return;
    const versions = this.#shelf.list("earlier");
    const spare = versions.find((version) => sameText(version, this.work)) ?? versions.at(MOST_EARLIER_VERSIONS - 1);
    if (spare) this.#shelf.erase(spare.id);
    this.#shelf.add(this.work, "earlier");
  }

  /** @param {string} typed */
  rename(typed) {
    const old = this.work.name;
    const stem = typed.trim();
    const name = /\.leda?$/.test(stem) ? stem : stem + (old.endsWith(".led") ? ".led" : ".leda");
    if (!stem || name === old) return;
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
    const before = this.draft;
    const after = before ? this.#shelf.put(this.#revived({ ...before, ...work })) : this.#shelf.add(work, "live");
    if (before && after.id !== before.id) this.#notice.say(`Another tab has changed ${before.name}, so the text of this one is now ${after.name}.`);
    this.#hold(after, after);
  }

  /** If another tab has changed this one's draft, the text here gets a draft of its own. */
  #catchUp() {
    const isStored = this.#adoptStored();
    const { draft } = this;
    if (draft?.state === "live" && !isStored) this.#save(this.work);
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
 * @param {Work} a
 * @param {Work} b
 */
function sameText(a, b) {
  return a.program === b.program && a.input === b.input && a.query === b.query;
}

/**
 * Reports whether one change has taken away a few lines, or most of a short text.
 * @param {string} before
 * @param {string} after
 */
function removesMuch(before, after) {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  const removed = before.length - start - end;
  return removed > 200 || (removed > 10 && removed > before.length / 2);
}
