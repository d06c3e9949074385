/** @import {Answer} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { tabMemory } from "../host/memory.js";

/**
 * @typedef {object} Attempt A student's work on one problem
 * @property {string} operation
 * @property {Answer[][]} tries For each question that was answered
 * @property {string[]} missed The topics that were missed at the first try
 * @property {boolean} isDone
 * @property {boolean} [isRetry]
 */

/** A student's answers to one set of problems. They stay in this tab, and survive a reload. */
export class Score {
  /** @type {Record<string, Attempt>} */ #attempts = {};
  #key = "";
  element = box("sv-score");

  /** @param {() => void} onClear */
  constructor(onClear) {
    this.clear = button("Clear my answers", () => {
      this.#attempts = {};
      onClear();
    });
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
      Object.assign(this.#attempts[number], { tries: [], missed: [], isDone: false, isRetry: true });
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
          right: tried.filter(({ missed }) => !missed.length).length,
        };
      });
    const weak = tallies.filter(({ right, tried }) => right < tried).map(({ words }) => words);
    const items = tallies.map(({ words, colour, right, tried }) =>
      el("li", {}, el("b", { style: `color:${colour}` }, words), ` ${right} of ${tried}`),
    );
    this.clear.hidden = !done.length;
    this.element.replaceChildren(
      el("ul", { "aria-label": "Score" }, ...items),
      el("b", {}, weak.length ? `Revise: ${weak.join(", ")}.` : ""),
      this.clear,
    );
  }
}
