/** @import {Fields} from "../types.js" */
import { reportUnexpected } from "../drawing/errors.js";
import { tellFrame } from "./frame.js";
import { tabMemory } from "./memory.js";

// Browsers refuse a page that rewrites its address too often.
const LEAST_MILLISECONDS = 350;
const STREAMLITS_OWN = ["embed", "embed_options"];
// A link repeats `vary`. In Fields, this stands between its values, as in studies/variations.py.
const SEPARATOR = "\x1f";

/** @param {Fields} fields */
export function query(fields) {
  const given = Object.entries(fields)
    .filter(([, value]) => value !== "")
    .flatMap(([name, value]) => (name === "vary" ? value.split(SEPARATOR) : [value]).map((each) => [name, each]));
  return new URLSearchParams(given).toString().replaceAll("%2C", ",");
}

/** @type {Record<string, RegExp>} */
const PLACE = { stop: /^\d+$/, problem: /^\d+$/, iteration: /^(\d+|end)$/, step: /^\d+$/, present: /^1$/ };

/** Where a page with no server opens. No Python has read its address, so only what is well formed counts. @returns {Fields} */
export function placeInAddress() {
  // Mail and learning platforms may have written the separators as &amp;.
  const given = [...new URLSearchParams(location.search.replace(/&(amp(;|%3B))+/gi, "&").replace(/(.)\?/g, "$1&"))];
  return Object.fromEntries(given.filter(([name, text]) => Object.hasOwn(PLACE, name) && PLACE[name].test(text)));
}

/** Keeps the address describing the screen: Python supplies the settings, the page its place. */
class Address {
  /** @type {Fields} */ #settings = {};
  /** @type {Fields} */ #state = {};
  #path = "";
  #written = -Infinity;
  #timer = 0;

  /** Whether what is kept here belongs to the page in view. */
  get isCurrent() {
    return this.#path === location.pathname;
  }

  /** The page's place and view. */
  get state() {
    return this.#state;
  }

  /** @param {Fields} settings @param {Fields | null} state Where the page is about to jump */
  setSettings(settings, state) {
    // Streamlit clears the address when the page in view is chosen again from its menu.
    if (!this.#path) setInterval(() => this.#write(), 2 * LEAST_MILLISECONDS);
    if (this.#path && !this.isCurrent) this.#keepPlace();
    if (state || !this.isCurrent) this.#state = state ?? {};
    this.#path = location.pathname;
    this.#settings = settings;
    this.#write();
  }

  /** @param {Fields} state */
  setState(state) {
    this.#state = state;
    clearTimeout(this.#timer);
    const wait = this.#written + LEAST_MILLISECONDS - performance.now();
    this.#timer = setTimeout(() => this.#write(), Math.max(0, wait));
  }

  /** Like `setState`, but the browser's Back button returns to the state before. @param {Fields} state */
  advance(state) {
    this.#write();
    this.#state = state;
    this.#write("pushState");
  }

  /** Where this page was left, if it had these settings. A page that a tab opens on starts where its link says. @param {Fields} settings @returns {Fields} */
  placeLeft(settings) {
    const left = this.#path ? tabMemory.get(`place ${location.pathname}`) : null;
    return left?.settings === query(settings) ? { ...left.state, present: "" } : {};
  }

  /** @param {Fields} [changes] */
  link(changes = {}) {
    const search = query({ ...this.#settings, ...this.#state, ...changes });
    return `${location.href.replace(/[?#].*/, "")}${search && "?"}${search}`;
  }

  #keepPlace() {
    tabMemory.set(`place ${this.#path}`, { settings: query(this.#settings), state: this.#state });
  }

  /** @param {"pushState" | "replaceState"} how */
  #write(how = "replaceState") {
    if (!this.isCurrent) return;
    const url = new URL(this.link());
    const kept = [...new URLSearchParams(location.search)].filter(([name]) => STREAMLITS_OWN.includes(name));
    for (const [name, value] of kept) url.searchParams.append(name, value);
    if (url.href === location.href) return;
    this.#written = performance.now();
    try {
      history[how](history.state, "", url);
      tellFrame(url.search);
    } catch (error) {
      // A page in a sandboxed frame has no address of its own to write.
      reportUnexpected(error);
    }
  }
}

export const address = new Address();
