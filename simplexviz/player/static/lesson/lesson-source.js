/** @import {Fields, Server} from "../types.js" */
/** @import {Card, Course, LessonOutline, StopPayload} from "../payloads.js" */
import { answerText } from "../drawing/errors.js";
import { partInFile, partInPage } from "./lesson-parts.js";

/** What a static course calls a lesson in its files and addresses. @param {Card | undefined} card */
export const stemOf = (card) => card?.href?.replace(/\.html$/, "") ?? "";

/** Where lessons come from: the server, a static course's files, or the page itself. A lesson is known by its `lesson` or its `source`. */
export class LessonSource {
  /** @type {Map<string, Promise<string>>} */ #fetched = new Map();

  /** @param {Server | null} server @param {Course} course @param {Card[]} cards */
  constructor(server, course, cards) {
    this.server = server;
    this.course = course;
    this.cards = cards;
  }

  /** What the server needs to tell a lesson in the reader's letters. @param {Fields} identity @returns {Fields} */
  withBook(identity) {
    return { ...identity, ...this.course.book };
  }

  /** @param {Fields} identity @param {number} number Of a stop, or 0 for the outline */
  #request(identity, number) {
    if (this.server && !number) return answerText(this.server.request("lesson", identity));
    if (this.server) return answerText(this.server.request("lesson-stop", { ...identity, stop: String(number) }));
    const parts = this.course.files?.parts;
    if (!parts) return partInPage(number - 1);
    const card = this.cards.find(({ name }) => name === identity.lesson);
    return partInFile(parts.replace("*", `${stemOf(card)}.${number}`));
  }

  /** Kept as text, because playing a story changes it. @param {Fields} identity @param {number} number */
  async #fetch(identity, number) {
    const key = JSON.stringify([this.withBook(identity), number]);
    if (!this.#fetched.has(key)) this.#fetched.set(key, this.#request(this.withBook(identity), number));
    try {
      return JSON.parse((await this.#fetched.get(key)) ?? "");
    } catch (error) {
      this.#fetched.delete(key);
      throw error;
    }
  }

  /** @param {Fields} identity @returns {Promise<LessonOutline>} */
  async lesson(identity) {
    const { embedded } = this.course;
    return embedded && embedded.name === identity.lesson ? embedded.lesson : this.#fetch(identity, 0);
  }

  /** @param {Fields} identity @param {number} number @returns {Promise<StopPayload>} */
  stop(identity, number) {
    return this.#fetch(identity, number);
  }
}
