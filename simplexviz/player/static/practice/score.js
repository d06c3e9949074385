/** @import {Answer} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { tabMemory } from "../host/memory.js";

/**
 * @typedef {object} Attempt A student's work on one problem
 * @property {string} operation
 * @property {Answer[][]} tries For each question that was answered
 * @property {string[]} missed The topics that were missed at the first try
 * @property {string[]} [revise] What those misses call for: a topic, or for a wrong move the operation
 * @property {boolean} isDone
 * @property {boolean} [isRetry]
 * @property {number} [shownUpTo] The last question whose answer a presentation has shown. Such a problem is not scored.
 */

/** A student's answers to one set of problems. They stay in this tab, and survive a reload. */
export class Score {
  /** @type {Record<string, Attempt>} */ #attempts = {};
  #key = "";
  element = box("sv-score");

  /** @param {import("../question/repeat-guard.js").RepeatGuard} guard @param {(problem: number) => void} turnTo */
  constructor(guard, turnTo) {
    this.clear = button("Clear my answers", () => {
      if (guard.isRepeat) return;
      this.#cleared = this.#attempts;
      this.#attempts = {};
      turnTo(1);
    });
    this.undo = button("Bring my answers back", () => {
      if (guard.isRepeat) return;
      this.#attempts = this.#cleared ?? {};
      turnTo(this.nextUnfinished(0));
    });
  }

  /** What was cleared. It is kept until the next answer. @returns {Record<string, Attempt> | null} */
  get #cleared() {
    return tabMemory.get(`cleared ${this.#key}`);
  }

  set #cleared(attempts) {
    tabMemory.set(`cleared ${this.#key}`, attempts);
  }

  /** The problem from which the summary was opened, while it is on screen. Otherwise 0. @returns {number} */
  get summaryFrom() {
    return tabMemory.get(`summary ${this.#key}`) ?? 0;
  }

  set summaryFrom(problem) {
    tabMemory.set(`summary ${this.#key}`, problem);
  }

  /** @param {string} set */
  open(set) {
    if (`answers ${set}` === this.#key) return;
    this.#key = `answers ${set}`;
    this.#attempts = tabMemory.get(this.#key) ?? {};
  }

  /** @param {number} problem @param {string} operation */
  attempt(problem, operation) {
    this.#attempts[problem] ??= { operation, tries: [], missed: [], isDone: false };
    return this.#attempts[problem];
  }

  get finished() {
    const all = Object.entries(this.#attempts).map(([number, attempt]) => ({ ...attempt, number: Number(number) }));
    return all.filter(({ isDone }) => isDone);
  }

  /** The numbers of the finished problems that needed a hint. */
  get mistakes() {
    return this.finished.filter(({ missed }) => missed.length).map(({ number }) => number);
  }

  /** It may lie beyond the set's end. @param {number} after */
  nextUnfinished(after) {
    let number = after + 1;
    while (this.#attempts[number]?.isDone) number += 1;
    return number;
  }

  reopenMistakes() {
    for (const number of this.mistakes)
      Object.assign(this.#attempts[number], { tries: [], missed: [], revise: [], isDone: false, isRetry: true });
  }

  /** Only finished problems count, or the table would name the operation under way. @param {string[]} operations */
  show(operations) {
    tabMemory.set(this.#key, this.#attempts);
    const done = this.finished;
    const tallies = colours.operations
      .filter(({ name }) => operations.includes(name))
      .map((operation) => {
        const tried = done.filter((attempt) => attempt.operation === operation.name);
        return {
          ...operation,
          tried: tried.length,
          right: tried.filter(({ revise }) => !revise?.includes(operation.words)).length,
        };
      });
    const weak = [...new Set(done.flatMap(({ revise }) => revise ?? []))];
    const items = tallies
      .filter(({ tried }) => tried)
      .map(({ words, colour, right, tried }) =>
        el("li", {}, el("b", { style: `color:${colour}` }, words), ` ${right} of ${tried}`),
      );
    if (Object.values(this.#attempts).some(({ tries }) => tries.length)) this.#cleared = null;
    this.clear.hidden = !done.length;
    this.undo.hidden = !this.#cleared;
    this.element.replaceChildren(
      el("ul", { "aria-label": "Score" }, ...items),
      el("b", {}, weak.length ? `To study again: ${weak.join(", ")}.` : ""),
      this.clear,
      this.undo,
    );
  }
}
