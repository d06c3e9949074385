/** @import {Fields, Server} from "../types.js" */
/** @import {Lesson, Stop} from "./types.js" */

/** @typedef {{name: string, lesson: Lesson, stops: string[]}} Shelved A lesson that came with its page */

/** Where lessons come from: the server, or the page itself. A lesson is known by its `lesson` or its `source`. */
export class Library {
  /** @type {Map<string, Promise<string>>} */ #fetched = new Map();

  /** @param {Server | null} server @param {Shelved} [shelved] */
  constructor(server, shelved) {
    this.server = server;
    this.shelved = shelved;
  }

  /** Kept as text, because playing a story changes it. @param {string} route @param {Fields} fields */
  async #fetch(route, fields) {
    const key = route + JSON.stringify(fields);
    if (!this.server) throw new Error("This lesson is not in this file.");
    if (!this.#fetched.has(key))
      this.#fetched.set(
        key,
        this.server.request(route, fields).then((answer) => answer.text()),
      );
    try {
      return JSON.parse((await this.#fetched.get(key)) ?? "");
    } catch (error) {
      this.#fetched.delete(key);
      throw error;
    }
  }

  /** @param {Fields} identity @returns {Promise<Lesson>} */
  async lesson(identity) {
    return this.shelved?.lesson ?? this.#fetch("lesson", identity);
  }

  /** @param {Fields} identity @param {number} number @returns {Promise<Stop>} */
  async stop(identity, number) {
    if (this.shelved) return JSON.parse(this.shelved.stops[number - 1]);
    return this.#fetch("lesson-stop", { ...identity, stop: String(number) });
  }
}
