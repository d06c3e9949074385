/** @import {Fields} from "../types.js" */
import { lastingMemory, tabMemory } from "../host/memory.js";
import { markFinished } from "./progress.js";

/** The stops of a lesson that were opened, and whose question was answered or shown. With all of them, it is done. */
export class FinishedStops {
  /** @param {Fields} identity @param {number} count */
  constructor(identity, count) {
    this.identity = identity;
    this.count = count;
    this.key = `stops done ${identity.lesson ?? identity.source}`;
    // A lesson in a link has no tick in the overview, so nothing of it needs to outlast the tab.
    this.memory = identity.lesson ? lastingMemory : tabMemory;
  }

  /** @returns {number[]} */
  get #numbers() {
    return [this.memory.get(this.key) ?? []].flat();
  }

  get missing() {
    const finished = this.#numbers;
    return Array.from({ length: this.count }, (_, index) => index + 1).filter((number) => !finished.includes(number));
  }

  /** @param {number} number */
  add(number) {
    this.memory.set(this.key, [...new Set([...this.#numbers, number])]);
    if (!this.missing.length) markFinished(this.identity);
  }
}
