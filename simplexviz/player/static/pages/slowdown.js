/** @import {Host} from "../types.js" */
/** @import {Envelope, Slowdown} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, el } from "../drawing/dom.js";
import { withTerms } from "../drawing/glossary.js";
import { Chart } from "../panels/chart.js";
import { Notes } from "../panels/notes.js";
import { shareButtons } from "../sharing/link-dialog.js";
import { scrollingTable } from "../panels/table.js";

/** Evaluations against the number of variables. */
export class SlowdownPage {
  #title = el("h1");
  #chart = new Chart(null);
  #rows = el("tbody");
  #remarks = box("sv-ending");

  /** @param {HTMLElement} root @param {Host} host */
  constructor(root, host) {
    this.host = host;
    this.notes = new Notes();
    const table = scrollingTable(["Variables", "Standard", "Adaptive"], this.#rows, "Evaluations");
    const masthead = box("sv-masthead sv-spread", this.#title, box("sv-tools", ...shareButtons(root, host, false)));
    root.append(masthead, this.notes.element, box("sv-charts sv-slowdown", this.#chart.element, table), this.#remarks);
  }

  /** @param {Slowdown & Envelope} data */
  update(data) {
    const { sizes, series } = data;
    this.notes.show(data);
    this.host.remember({});
    this.#title.textContent = data.title;
    const traces = series.map(({ name, evaluations, sound }, index) => ({
      name,
      x: sizes,
      y: evaluations,
      mode: "lines+markers",
      line: { color: colours.runs[index], width: 2.5, dash: index ? "dash" : "solid" },
      marker: { size: 11, symbol: sound.map((isSound) => (isSound ? "circle" : "x")) },
    }));
    this.#chart.setCurves("Evaluations needed", traces, {
      x: "variables",
      end: Math.max(...sizes) + 1,
      legend: "left",
    });
    this.#rows.replaceChildren(...data.rows.map((row) => el("tr", {}, ...row.map((cell) => el("td", {}, cell)))));
    this.#remarks.replaceChildren(...data.remarks.map((remark) => el("p", {}, ...withTerms(remark))));
  }

  state() {
    return {};
  }

  dispose() {}
}
