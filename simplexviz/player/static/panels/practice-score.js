import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";

/**
 * @typedef {{right: boolean, why: string, guess?: number[]}} Answer
 * @typedef {{operation: string, answers: Answer[], isDone: boolean}} Attempt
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
    if (`simplexviz ${set}` === this.#key) return;
    this.#key = `simplexviz ${set}`;
    try {
      this.#attempts = JSON.parse(sessionStorage.getItem(this.#key) ?? "{}");
    } catch {
      this.#attempts = {};
    }
  }

  /** @param {number} problem @param {string} operation */
  attempt(problem, operation) {
    this.#attempts[problem] ??= { operation, answers: [], isDone: false };
    return this.#attempts[problem];
  }

  /** Only finished problems count, or the table would name the operation under way. @param {string[]} operations */
  show(operations) {
    try {
      sessionStorage.setItem(this.#key, JSON.stringify(this.#attempts));
    } catch {
      // Storage can be switched off. The score then lasts as long as the page.
    }
    const done = Object.values(this.#attempts).filter(({ isDone }) => isDone);
    const tallies = colours.operations
      .filter(({ name }) => operations.includes(name))
      .map((operation) => {
        const tried = done.filter((attempt) => attempt.operation === operation.name);
        return {
          ...operation,
          tried: tried.length,
          right: tried.filter(({ answers }) => answers.every(({ right }) => right)).length,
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
