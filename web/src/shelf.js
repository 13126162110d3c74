// Stores drafts in the browser, each under a key of its own.
//
// A stored draft has a stamp that changes at every write. A write that is not based on the
// stored stamp would cover another tab's, so it makes a new draft instead. What the browser
// refuses to store is held by this tab, and offered again at each later write.

import { attempt, recall, remember } from "./storage.js";
import { parseWork, sameText } from "./work.js";

/** @import { Work } from "./protocol.js" */

/**
 * A draft is "live", or else in the bin: "deleted", or an "earlier" version of another.
 * @typedef {Work & {id: string, stamp: string, changed: number, state: "live" | "deleted" | "earlier"}} Draft
 */

const PREFIX = "leda-playground-draft:";
const HELD_KEY = "leda-playground-unsaved";

// Earlier versions must leave room for drafts: a browser stores about 5 million characters.
const MOST_VERSIONS = 50;
const MOST_CHARACTERS_IN_VERSIONS = 1.5e6;

export class Shelf {
  /** @type {Map<string, Draft>} What could not be stored, by id. */
  #held = new Map(attempt(() => JSON.parse(recall(HELD_KEY) ?? "")));

  get hasUnsaved() {
    return this.#held.size > 0;
  }

  /** @param {string} id */
  isSaved(id) {
    return !this.#held.has(id);
  }

  /** @param {string} id */
  get(id) {
    return this.#held.get(id) ?? read(id);
  }

  /**
   * Lists the drafts, the latest first.
   * @param {Draft["state"][]} states
   */
  list(...states) {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    const stored = keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
    const drafts = [...new Set([...stored, ...this.#held.keys()])].flatMap((id) => this.get(id) ?? []);
    return drafts.filter(({ state }) => states.includes(state)).sort((a, b) => b.changed - a.changed);
  }

  /**
   * Gives the name, with a number in it if a live draft has it.
   * @param {string} name
   */
  freeName(name) {
    const taken = new Set(this.list("live").map((draft) => draft.name));
    const [, stem, extension = ""] = /^(.*?)(\.leda?)?$/s.exec(name) ?? [];
    for (let number = 2; taken.has(name); number++) name = `${stem}-${number}${extension}`;
    return name;
  }

  /**
   * @param {Work} work
   * @param {Draft["state"]} state
   */
  add({ name, program, input, query }, state) {
    const own = state === "live" ? this.freeName(name) : name;
    return this.put({ name: own, program, input, query, state, id: randomId(), stamp: "", changed: 0 });
  }

  /**
   * Adds an earlier version, and erases the oldest ones if there is then too much.
   * @param {Work} work
   */
  addVersion(work) {
    let count = 1;
    let characters = JSON.stringify(work).length;
    for (const version of this.list("earlier")) {
      const size = JSON.stringify(version).length;
      const fits = count < MOST_VERSIONS && characters + size <= MOST_CHARACTERS_IN_VERSIONS;
      if (fits && !sameText(version, work)) {
        count++;
        characters += size;
      } else {
        this.erase(version.id);
      }
    }
    this.add(work, "earlier");
  }

  /**
   * Keeps a draft, as it was read, beside what another tab has since made of it. It keeps its date,
   * so the latest draft is still the other. Its id is its old stamp, so several tabs make one copy.
   * @param {Draft} draft
   * @returns {Draft}
   */
  branch(draft) {
    const copy = this.get(draft.stamp);
    if (!copy) return this.#keep({ ...draft, id: draft.stamp, name: this.freeName(draft.name) });
    return sameText(copy, draft) ? copy : this.branch({ ...draft, stamp: randomId() });
  }

  /**
   * Gives the draft as it is now kept. That has another id if another tab had changed it.
   * @param {Draft} draft
   * @returns {Draft}
   */
  put(draft) {
    if (isOvertaken(draft)) {
      this.#held.delete(draft.id);
      return this.add(draft, draft.state);
    }
    return this.#keep({ ...draft, changed: Date.now() });
  }

  /**
   * Removes a draft for good.
   * @param {string} id
   */
  erase(id) {
    this.#held.delete(id);
    attempt(() => localStorage.removeItem(PREFIX + id));
    this.#storeHeld();
  }

  /** @param {Draft} draft */
  #keep(draft) {
    this.#held.set(draft.id, draft);
    return this.#storeHeld().find(({ id }) => id === draft.id) ?? draft;
  }

  /** Gives the drafts that it has stored. The others are to survive a reload, if they can. */
  #storeHeld() {
    const stored = [];
    for (const held of [...this.#held.values()]) {
      const own = isOvertaken(held) ? { id: randomId(), name: this.freeName(held.name) } : {};
      const draft = { ...held, ...own, stamp: randomId() };
      if (write(draft)) {
        this.#held.delete(held.id);
        stored.push(draft);
      }
    }
    remember(HELD_KEY, this.hasUnsaved ? JSON.stringify([...this.#held]) : undefined);
    return stored;
  }
}

/** @param {Draft} draft */
function isOvertaken({ id, stamp }) {
  const stored = read(id);
  return stored !== undefined && stored.stamp !== stamp;
}

/**
 * A record that makes no sense is given as it is, for its owner to save what they can.
 * @param {string} id
 * @returns {Draft | undefined}
 */
function read(id) {
  const json = attempt(() => localStorage.getItem(PREFIX + id));
  if (typeof json !== "string") return undefined;
  try {
    const { stamp, changed, state } = JSON.parse(json);
    const known = state === "deleted" || state === "earlier" ? state : "live";
    return { ...parseWork(json), id, stamp: String(stamp), changed: Number(changed) || 0, state: known };
  } catch {
    return { name: "damaged.leda", program: json, input: null, query: "", id, stamp: "", changed: 0, state: "live" };
  }
}

/** @param {Draft} draft */
function write(draft) {
  try {
    localStorage.setItem(PREFIX + draft.id, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}

function randomId() {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}
