/** @import {Fields, Server} from "../types.js" */
/** @import {EmbeddedLesson, LessonOutline, StopPayload} from "../payloads.js" */
import { ExpectedError, answerText } from "../drawing/errors.js";

/** Where lessons come from: the server, or the page itself. A lesson is known by its `lesson` or its `source`. */
export class LessonSource {
  /** @type {Map<string, Promise<string>>} */ #fetched = new Map();

  /** @param {Server | null} server @param {EmbeddedLesson} [embedded] */
  constructor(server, embedded) {
    this.server = server;
    this.embedded = embedded;
  }

  /** Kept as text, because playing a story changes it. @param {string} route @param {Fields} fields */
  async #fetch(route, fields) {
    const key = route + JSON.stringify(fields);
    if (!this.server) throw new ExpectedError("This lesson is not in this file.");
    if (!this.#fetched.has(key)) this.#fetched.set(key, answerText(this.server.request(route, fields)));
    try {
      return JSON.parse((await this.#fetched.get(key)) ?? "");
    } catch (error) {
      this.#fetched.delete(key);
      throw error;
    }
  }

  /** @param {Fields} identity @returns {Promise<LessonOutline>} */
  async lesson(identity) {
    return this.embedded?.lesson ?? this.#fetch("lesson", identity);
  }

  /** @param {Fields} identity @param {number} number @returns {Promise<StopPayload>} */
  async stop(identity, number) {
    if (this.embedded) return JSON.parse(this.embedded.stops[number - 1]);
    return this.#fetch("lesson-stop", { ...identity, stop: String(number) });
  }
}
