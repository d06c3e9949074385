import { box, el, onResize } from "../drawing/dom.js";

/**
 * @typedef {object} Log
 * @property {string} readAs
 * @property {string[]} lines
 * @property {number[][]} taken For each line, three numbers for each one taken: its start, its end, and 1 if it is f
 * @property {[number, number][]} spans The first and last line of the start, and of each iteration
 */

const ROW_HEIGHT = 20;
const SPARE_ROWS = 12;

/** A line with the numbers that were taken marked. It is appended as it is: `el` would lower subscripts. @param {string} line @param {number[]} taken */
function marked(line, taken) {
  // Python counts characters, and JavaScript halves of some.
  const characters = Array.from(line);
  const cut = (/** @type {number} */ from, /** @type {number} */ to) => characters.slice(from, to).join("");
  const numbers = Array.from({ length: taken.length / 3 }, (_, index) => taken.slice(3 * index, 3 * index + 3));
  const text = el("span");
  let done = 0;
  for (const [start, end, isValue] of numbers.sort((a, b) => a[0] - b[0])) {
    if (start < done) continue;
    text.append(cut(done, start), el("mark", isValue ? { class: "sv-value" } : {}, cut(start, end)));
    done = end;
  }
  text.append(cut(done, characters.length));
  return text;
}

/** The log beside the player. Only the lines in and near view are in the document. */
export class LogView {
  #lit = { first: 0, last: 0, wrong: 0 };
  #rows = box("sv-log-rows");
  #sheet = box("sv-log-sheet", this.#rows);
  #scroller = el("div", { class: "sv-log-lines", tabindex: 0, role: "group", "aria-label": "Your log" }, this.#sheet);

  /** @param {Log} log */
  constructor(log) {
    this.log = log;
    const key = el("p", {}, `Read as ${log.readAs}: `, el("mark", {}, "coordinates"));
    if (log.taken.some((numbers) => numbers.some((flag, index) => index % 3 === 2 && flag)))
      key.append(" ", el("mark", { class: "sv-value" }, "values"));
    this.element = box("sv-log", key, this.#scroller);
    this.#sheet.style.height = `${log.lines.length * ROW_HEIGHT}px`;
    this.#sheet.style.setProperty("--sv-row", `${ROW_HEIGHT}px`);
    this.#sheet.style.setProperty("--sv-gutter", `${String(log.lines.length).length + 3}ch`);
    this.#scroller.addEventListener("scroll", () => this.#draw());
    this.observer = onResize(this.#scroller, () => this.light(this.#lit.first, this.#lit.last, this.#lit.wrong));
  }

  /** Lines count from 1, and 0 is none. @param {number} first @param {number} last @param {number} wrong */
  light(first, last, wrong) {
    this.#lit = { first, last, wrong };
    const line = wrong || (first + last) / 2;
    if (line) this.#scroller.scrollTop = (line - 0.5) * ROW_HEIGHT - this.#scroller.clientHeight / 2;
    this.#draw();
  }

  #draw() {
    const { scrollTop, clientHeight } = this.#scroller;
    const from = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const to = Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS;
    const { first, last, wrong } = this.#lit;
    const rows = this.log.lines.slice(from, to).map((line, offset) => {
      const number = from + offset + 1;
      const look = number === wrong ? "sv-wrong" : number >= first && number <= last ? "sv-lit" : "";
      const gutter = el("i", {}, `${number === wrong ? "✕ " : ""}${number}`);
      return box(look, gutter, marked(line, this.log.taken[number - 1]));
    });
    this.#rows.style.top = `${from * ROW_HEIGHT}px`;
    this.#rows.replaceChildren(...rows);
  }
}
