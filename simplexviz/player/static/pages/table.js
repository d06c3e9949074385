/** @import {Fields, Host} from "../types.js" */
/** @import {Envelope, RunTable, TablePageData} from "../payloads.js" */
import { box, button, el, openDialog } from "../drawing/dom.js";
import { dropdown } from "../drawing/dropdown.js";
import { explainError } from "../drawing/errors.js";
import { UndoOffer } from "../live/undo-offer.js";
import { ConvergencePlot } from "../panels/convergence.js";
import { Masthead } from "../panels/masthead.js";
import { Notes } from "../panels/notes.js";
import { SortedRuns } from "../panels/run-table.js";
import { scrollingTable } from "../panels/table.js";
import { placeOf } from "../playback/transport.js";
import { afterSaving, save } from "../sharing/download.js";
import { shareButtons } from "../sharing/link-dialog.js";

/** A table of runs, with its verdict and its convergence plot. Its job is to say which choice is best. */
export class TablePage {
  #masthead = new Masthead();
  #notes = new Notes();
  #undo = new UndoOffer((undo) => this.host.send?.({ undo }));
  #verdict = el("p", { "data-testid": "table-verdict" });
  #standings = box("sv-table-standings");
  #explanation = el("p", { class: "sv-convergence-note" });
  #status = el("p", { class: "sv-convergence-note", role: "status" });
  #plot = new ConvergencePlot();
  #shown = "";
  /** @type {RunTable | null} */ #table = null;
  /** @type {Fields} */ #fields = {};

  /** @param {HTMLElement} root @param {Host} host */
  constructor(root, host) {
    this.host = host;
    this.runs = new SortedRuns({
      open: (row) => host.send?.({ row }),
      explain: ({ name, obstacle }) => openDialog(name, root, el("p", {}, obstacle)),
      plot: (only) => this.#table && this.#plot.show(this.#table.convergence, { only }),
    });
    const files = [button("Table as CSV", () => this.#save("csv")), button("Table as LaTeX", () => this.#save("tex"))];
    this.#masthead.tools.append(dropdown("Share", ...shareButtons(root, host, false), ...files));
    root.append(
      box(
        "sv-screen sv-single sv-table-page",
        this.#masthead.element,
        this.#notes.element,
        this.#status,
        box("sv-map-question", el("h2", {}, "Which is best?"), this.#verdict),
        this.runs.element,
        this.#explanation,
        box("sv-table-results", this.#plot.element, this.#standings),
        this.#undo.element,
      ),
    );
  }

  /** @param {TablePageData & Envelope} data */
  update(data) {
    this.#fields = data.fields;
    this.#undo.show(data.undo, placeOf({}));
    this.host.remember({});
    if (data.table !== this.#shown) this.#show(JSON.parse(data.table));
    this.#shown = data.table;
    this.#notes.show({ warnings: [...(data.warnings ?? []), ...(this.#table?.remarks ?? [])] });
  }

  /** @param {RunTable} table */
  #show(table) {
    this.#table = table;
    this.#masthead.show(table);
    this.#verdict.textContent = table.verdict;
    const star = table.rows.some(({ isBest }) => isBest) ? "★ marks the first to arrive. " : "";
    this.#explanation.textContent = star + table.explanation;
    this.#status.textContent = "";
    const [headings, ...standings] = table.standings;
    const lines = standings.map((cells) => el("tr", {}, ...cells.map((cell) => el("td", {}, cell))));
    this.#standings.hidden = !headings;
    this.#standings.replaceChildren(scrollingTable(headings ?? [], el("tbody", {}, ...lines), "Over all problems"));
    this.runs.show(table);
  }

  /** @param {"csv" | "tex"} format */
  async #save(format) {
    const name = `${this.#table?.title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}-runs.${format}`;
    this.#status.textContent = "Working…";
    try {
      const answer = await this.host.server?.request("table-file", { ...this.#fields, format });
      if (answer) save(await answer.blob(), name);
      this.#status.textContent = afterSaving(name);
    } catch (error) {
      this.#status.textContent = explainError(error);
    }
  }

  state() {
    return {};
  }

  dispose() {}
}
