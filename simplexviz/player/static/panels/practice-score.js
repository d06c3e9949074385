import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";

/**
 * @typedef {{right: boolean, why: string, hint?: string, text?: string, guess?: number[]}} Answer
 * @typedef {object} Attempt
 * @property {string} operation
 * @property {Answer[]} answers One for each question that is settled
 * @property {Answer} [miss] The first try at the open question
 * @property {string[]} slips The topics that were missed at the first try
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
    if (`simplexviz practice ${set}` === this.#key) return;
    this.#key = `simplexviz practice ${set}`;
    try {
      this.#attempts = JSON.parse(sessionStorage.getItem(this.#key) ?? "{}");
    } catch {
      this.#attempts = {};
    }
  }

  /** @param {number} problem @param {string} operation */
  attempt(problem, operation) {
    this.#attempts[problem] ??= { operation, answers: [], slips: [], isDone: false };
    return this.#attempts[problem];
  }

  get finished() {
    const all = Object.entries(this.#attempts).map(([number, attempt]) => ({ ...attempt, number: Number(number) }));
    return all.filter(({ isDone }) => isDone);
  }

  /** The numbers of the finished problems that needed a hint. */
  get mistakes() {
    return this.finished.filter(({ slips }) => slips.length).map(({ number }) => number);
  }

  /** It may lie beyond the set's end. @param {number} after */
  nextUnfinished(after) {
    let number = after + 1;
    while (this.#attempts[number]?.isDone) number += 1;
    return number;
  }

  reopenMistakes() {
    for (const number of this.mistakes)
      Object.assign(this.#attempts[number], { answers: [], slips: [], isDone: false, isRetry: true });
  }

  /** Only finished problems count, or the table would name the operation under way. @param {string[]} operations */
  show(operations) {
    try {
      sessionStorage.setItem(this.#key, JSON.stringify(this.#attempts));
    } catch {
      // Storage can be switched off. The score then lasts as long as the page.
    }
    const done = this.finished;
    const tallies = colours.operations
      .filter(({ name }) => operations.includes(name))
      .map((operation) => {
        const tried = done.filter((attempt) => attempt.operation === operation.name);
        return {
          ...operation,
          tried: tried.length,
          right: tried.filter(({ slips }) => !slips.length).length,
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
