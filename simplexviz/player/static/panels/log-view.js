/** @import {ShownLog} from "../payloads.js" */
import { box, el, onResize } from "../drawing/dom.js";

const ROW_HEIGHT = 20;
const SPARE_ROWS = 12;

/**
 * A line in which the numbers that were read are marked. Its text bypasses `el`, which would lower subscripts.
 * @param {string} line @param {number[]} taken
 */
function marked(line, taken) {
  // Python's positions count characters, while a string's indexes count an emoji as two.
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
  #highlighted = { first: 0, last: 0, wrong: 0 };
  #rows = box("sv-log-rows");
  #sheet = box("sv-log-sheet", this.#rows);
  #scroller = el("div", { class: "sv-log-lines", tabindex: 0, role: "group", "aria-label": "Your log" }, this.#sheet);

  /** @param {ShownLog} log */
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
    this.observer = onResize(this.#scroller, () =>
      this.highlight(this.#highlighted.first, this.#highlighted.last, this.#highlighted.wrong),
    );
  }

  /** Lines count from 1, and 0 is none. @param {number} first @param {number} last @param {number} wrong */
  highlight(first, last, wrong) {
    this.#highlighted = { first, last, wrong };
    const line = wrong || (first + last) / 2;
    if (line) this.#scroller.scrollTop = (line - 0.5) * ROW_HEIGHT - this.#scroller.clientHeight / 2;
    this.#draw();
  }

  #draw() {
    const { scrollTop, clientHeight } = this.#scroller;
    const from = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const to = Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS;
    const { first, last, wrong } = this.#highlighted;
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
