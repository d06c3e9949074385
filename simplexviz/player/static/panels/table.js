/** @import {Story} from "../playback/story.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el, typeset } from "../drawing/dom.js";

const ROWS = 50;

/** @param {Record<string, string>} names */
const columnsFor = ({ A, B, C }) => [
  "Iteration",
  "Operation",
  ...[A, B, C].map((name) => `f(${name})`),
  "Tried",
  "Best point",
  "Best f",
  "Evaluations",
];

/** @param {string[]} columns @param {HTMLElement} body @param {string} label */
export const scrollingTable = (columns, body, label) =>
  el(
    "div",
    { class: "sv-table", tabindex: 0, role: "region", "aria-label": label },
    el("table", {}, el("thead", {}, el("tr", {}, ...columns.map((name) => el("th", { scope: "col" }, name)))), body),
  );

/** The iterations around the player's place, a page at a time. A click on a row goes there. */
export class IterationTable {
  #body = el("tbody");
  #scroller = scrollingTable(columnsFor({ A: "", B: "", C: "" }), this.#body, "Iterations");
  #earlier = button("Earlier", () => this.seek(this.#first - 1));
  #title = el("h3", {}, "Iterations");
  #later = button("Later", () => this.seek(this.#first + ROWS));
  element = box("sv-iterations", box("sv-row", this.#title, this.#earlier, this.#later), this.#scroller);
  /** @type {Story | null} */ #story = null;
  #first = 0;
  #current = 0;
  #isVisible = false;
  #refresh = () => {};

  /** @param {(iteration: number) => void} seek */
  constructor(seek) {
    this.seek = seek;
    new IntersectionObserver((entries) => {
      this.#isVisible = entries[entries.length - 1].isIntersecting;
      if (this.#isVisible) this.#refresh();
    }).observe(this.#scroller);
  }

  /** @param {Story} story @param {number} iteration */
  show(story, iteration) {
    // Pages divide a chapter evenly, so a page is loaded whenever one of its rows is.
    if (!story.has(iteration)) return;
    const first = iteration - (iteration % ROWS);
    if (story !== this.#story || first !== this.#first) this.#fill(story, first);
    this.#refresh = () => this.#mark(iteration);
    if (this.#isVisible) this.#refresh();
  }

  /** @param {Story} story @param {number} first */
  #fill(story, first) {
    [this.#story, this.#first, this.#current] = [story, first, -1];
    this.#title.textContent = story.outline.noise ? "Iterations, with measured values" : "Iterations";
    const columns = columnsFor(story.outline.names);
    for (const [index, heading] of [...this.#scroller.querySelectorAll("th")].entries())
      heading.replaceChildren(typeset(columns[index]));
    this.#earlier.hidden = first === 0;
    this.#later.hidden = first + ROWS >= story.last;
    const indexes = Array.from({ length: ROWS }, (_, row) => first + row).filter(
      (index) => index > 0 && index < story.last,
    );
    this.#body.replaceChildren(
      ...indexes.map((index) => {
        const { words, colour } = colours.operations[Number(story.outline.operations[index - 1])];
        const jump = el("button", { type: "button", "aria-label": `Go to iteration ${index}` }, String(index));
        const cells = [jump, el("b", { style: `color:${colour}` }, words), ...(story.section(index).row ?? [])];
        const row = el("tr", { "data-iteration": index }, ...cells.map((cell) => el("td", {}, cell)));
        row.addEventListener("click", () => this.seek(index));
        return row;
      }),
    );
  }

  /** @param {number} iteration */
  #mark(iteration) {
    if (iteration === this.#current) return;
    this.#current = iteration;
    this.#body.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const row = this.#body.querySelector(`[data-iteration="${iteration}"]`);
    if (!(row instanceof HTMLElement)) return;
    row.setAttribute("aria-current", "true");
    const { scrollTop, clientHeight } = this.#scroller;
    const isHidden =
      row.offsetTop < scrollTop + row.offsetHeight || row.offsetTop + row.offsetHeight > scrollTop + clientHeight;
    if (isHidden) this.#scroller.scrollTop = row.offsetTop - clientHeight / 2;
  }
}
