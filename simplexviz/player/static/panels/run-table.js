/** @import {RunTable, TableRow} from "../payloads.js" */
import { button, el } from "../drawing/dom.js";
import { lineSample } from "./convergence.js";

/** Numbers come before words, and a missing value comes last either way. @param {number} column @param {1 | -1} way */
const byColumn = (column, way) => (/** @type {TableRow} */ one, /** @type {TableRow} */ other) => {
  const [a, b] = [one.order[column], other.order[column]];
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return way * (typeof a === "number" && typeof b === "number" ? a - b : String(a).localeCompare(String(b), "en"));
};

/** The rows of a table of runs. A heading sorts them, and a tick puts a row in the plot. */
export class SortedRuns {
  #head = el("tr");
  #body = el("tbody");
  element = el(
    "div",
    { class: "sv-table sv-runs", tabindex: 0, role: "region", "aria-label": "Runs" },
    el("table", {}, el("thead", {}, this.#head), this.#body),
  );
  /** @type {Map<TableRow, HTMLElement>} */ #lines = new Map();
  /** @type {Map<TableRow, HTMLElement>} */ #samples = new Map();
  /** @type {TableRow[]} */ #plotted = [];
  /** @type {string[]} */ #headings = [];
  #arrivalColumn = 0;
  /** @type {{heading: string, way: 1 | -1} | null} */ #sorting = null;

  /** @param {{open: (row: number) => void, explain: (row: TableRow) => void, plot: (curves: number[]) => void}} actions */
  constructor(actions) {
    this.actions = actions;
  }

  /** @param {RunTable} table */
  show({ headings, rows, plotted, arrivalColumn }) {
    this.#arrivalColumn = arrivalColumn;
    this.#headings = headings;
    this.#plotted = plotted.map((index) => rows[index]);
    const sorters = headings.map((heading) => button(heading, () => this.#sortBy(heading), { title: "Sort" }));
    this.#head.replaceChildren(...["Plot", ...sorters, "Run"].map((name) => el("th", { scope: "col" }, name)));
    this.#samples = new Map(rows.map((row) => [row, el("span")]));
    this.#lines = new Map(rows.map((row, index) => [row, this.#line(row, index)]));
    this.#sort();
    this.#plot();
  }

  /** @param {TableRow} row @param {number} index */
  #line(row, index) {
    const tick = el("input", { type: "checkbox", "aria-label": `Plot ${row.name}` });
    tick.checked = this.#plotted.includes(row);
    tick.disabled = row.curve === null;
    tick.addEventListener("change", () => {
      this.#plotted = tick.checked ? [...this.#plotted, row] : this.#plotted.filter((other) => other !== row);
      this.#plot();
    });
    const opener = row.obstacle
      ? button("Why not?", () => this.actions.explain(row), { "aria-label": `Why ${row.name} cannot be opened` })
      : button("Open", () => this.actions.open(index), { title: row.opensAs, "aria-label": `Open ${row.name}` });
    const cells = row.cells.map((text) => el("td", text.length > 24 ? { title: text } : {}, text));
    const arrived = cells[this.#arrivalColumn];
    if (row.isBest) arrived.append(" ", el("span", { role: "img", "aria-label": "first to arrive" }, "★"));
    const ticked = el("td", {}, el("label", {}, tick, this.#samples.get(row) ?? ""));
    return el("tr", row.isBest ? { class: "sv-best" } : {}, ticked, ...cells, el("td", {}, opener));
  }

  #plot() {
    for (const [row, sample] of this.#samples) {
      const place = this.#plotted.indexOf(row);
      sample.replaceChildren(place < 0 ? "" : lineSample(place));
    }
    this.actions.plot(this.#plotted.flatMap(({ curve }) => curve ?? []));
  }

  /** A third click returns to the order in which the rows were asked for. @param {string} heading */
  #sortBy(heading) {
    const way = this.#sorting?.heading === heading ? this.#sorting.way : 0;
    this.#sorting = way < 0 ? null : { heading, way: way ? -1 : 1 };
    this.#sort();
  }

  #sort() {
    const column = this.#headings.indexOf(this.#sorting?.heading ?? "");
    const rows = [...this.#lines.keys()];
    for (const cell of this.#head.children) cell.removeAttribute("aria-sort");
    if (this.#sorting && column >= 0) {
      rows.sort(byColumn(column, this.#sorting.way));
      this.#head.children[column + 1].setAttribute("aria-sort", this.#sorting.way > 0 ? "ascending" : "descending");
    }
    this.#body.replaceChildren(...rows.flatMap((row) => this.#lines.get(row) ?? []));
  }
}
