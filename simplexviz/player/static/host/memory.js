import { reportUnexpected } from "../drawing/errors.js";

/** What the browser keeps for us. Where storage is barred, as in some frames, things last until a reload. */
class Memory {
  /** @type {Map<string, unknown>} */ #kept = new Map();

  /** @param {() => Storage} storage */
  constructor(storage) {
    this.storage = storage;
  }

  /** @param {string} name @returns {any} */
  get(name) {
    try {
      return JSON.parse(this.storage().getItem(`simplexviz ${name}`) ?? "null") ?? this.#kept.get(name);
    } catch (error) {
      if (!(error instanceof SyntaxError)) reportUnexpected(error);
      return this.#kept.get(name);
    }
  }

  /** @param {string} name @param {unknown} value */
  set(name, value) {
    this.#kept.set(name, value);
    try {
      this.storage().setItem(`simplexviz ${name}`, JSON.stringify(value));
    } catch (error) {
      // If storage is barred or full, the copy in memory is used.
      reportUnexpected(error);
    }
  }
}

export const tabMemory = new Memory(() => sessionStorage);
export const lastingMemory = new Memory(() => localStorage);
