/** @import {Trace} from "../types.js" */
/** @import {Convergence, ConvergenceCurve} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el, svg } from "../drawing/dom.js";
import { dropdown } from "../drawing/dropdown.js";
import { explainError, reportUnexpected } from "../drawing/errors.js";
import { afterSaving, save } from "../sharing/download.js";
import { Chart } from "./chart.js";
import { convergenceCsv, convergencePicture } from "./convergence-files.js";

const DASHES = ["solid", "9px,4px", "3px,3px", "9px,3px,3px,3px", "16px,5px", "2px,7px", "12px,3px,2px,3px,2px,3px"];

/** There are four colours and seven dashes, so 28 curves all differ. @param {number} place */
const lineOf = (place) => ({ color: colours.runs[place % colours.runs.length], dash: DASHES[place % DASHES.length] });

/** A sample of the line of the curve that is drawn in this place. @param {number} place */
export function lineSample(place) {
  const { color, dash } = lineOf(place);
  const look = { stroke: color, "stroke-width": 2.5, "stroke-dasharray": dash === "solid" ? "none" : dash };
  return svg("svg", { width: 34, height: 10, "aria-hidden": "true" }, svg("path", { d: "M0 5H34", ...look }));
}

/**
 * A log scale has no 0, so a gap of 0 is drawn a power of ten below all the others, and ends in a triangle.
 * @param {ConvergenceCurve[]} curves @returns {{traces: Trace[], hasZero: boolean}}
 */
function tracesOf(curves) {
  const gaps = curves.flatMap((curve) => curve.gaps);
  const least = gaps.reduce((lowest, gap) => (gap > 0 ? Math.min(lowest, gap) : lowest), Infinity);
  const floor = Number.isFinite(least) ? least / 10 || least : 1;
  const traces = curves.map(({ name, evaluations, gaps }, place) => {
    const end = gaps.indexOf(0) >= 0 && gaps.at(-1) === 0 ? gaps.indexOf(0) : gaps.length - 1;
    return {
      name,
      x: evaluations,
      y: gaps.map((gap) => gap || floor),
      mode: "lines+markers",
      line: { ...lineOf(place), width: 2.5, shape: "hv" },
      marker: {
        size: gaps.map((gap, index) => (index === end ? (gap ? 8 : 13) : 0)),
        symbol: gaps.at(-1) === 0 ? "triangle-down" : "circle",
        opacity: 1,
        line: { width: 0 },
      },
    };
  });
  return { traces, hasZero: gaps.includes(0) };
}

/**
 * The best value against the evaluations, on a log scale. It can fill the screen, and exports itself.
 *
 *     const plot = new ConvergencePlot();        // ({ hasTools: false }) leaves out Full screen and Save.
 *     parent.append(plot.element);               // It fills a parent's height, and is at least 240 px high.
 *     plot.show(convergence);                    // From `convergence_of(entrants)`, in convergence_payload.py.
 *     plot.show(convergence, { only: [0, 2] });  // Only these curves.
 *     plot.moveTo(40, true);                     // A cursor at evaluation 40. With true, all that is later is hidden.
 *
 * The curve in place i has the colour of run i of a race, and its own dashes.
 */
export class ConvergencePlot {
  #key = el("ul", { class: "sv-convergence-key", "aria-label": "Key" });
  #note = el("p", { class: "sv-convergence-note" });
  #status = el("p", { class: "sv-convergence-note", role: "status" });
  #enlarge = button("Full screen", () => this.#toggleFullScreen());
  /** @type {(Convergence & {traces: Trace[]}) | null} */ #shown = null;

  /** @param {{hasTools?: boolean, seek?: ((evaluations: number) => void) | null}} [options] `seek` hears of a click */
  constructor({ hasTools = true, seek = null } = {}) {
    this.chart = new Chart(seek);
    const formats = /** @type {const} */ (["png", "svg", "csv"]);
    const saver = dropdown("Save", ...formats.map((format) => button(format.toUpperCase(), () => this.#save(format))));
    const tools = box("sv-tools", this.#enlarge, saver);
    tools.hidden = !hasTools;
    this.#enlarge.hidden = !document.fullscreenEnabled;
    this.element = el("section", { class: "sv-convergence", "data-testid": "convergence" });
    this.element.append(this.chart.element, tools, this.#key, this.#note, this.#status);
    this.element.addEventListener("fullscreenchange", () => {
      this.#enlarge.textContent = document.fullscreenElement === this.element ? "Leave full screen" : "Full screen";
    });
  }

  /** @param {Convergence} convergence @param {{only?: number[]}} [choice] */
  show(convergence, { only } = {}) {
    const curves = only ? only.map((index) => convergence.curves[index]) : convergence.curves;
    const { traces, hasZero } = tracesOf(curves);
    const zero = hasZero ? "▼ marks exactly 0, which a log scale cannot show." : "";
    const note = [convergence.note, zero].filter(Boolean).join(" ");
    this.#shown = { ...convergence, curves, note, traces };
    const end = Math.max(1, ...curves.map(({ evaluations }) => evaluations.at(-1) ?? 0));
    // The axis goes a little further, so that the last marker is whole.
    this.chart.setCurves(convergence.title, traces, { x: "evaluations", end: 1.02 * end, isLog: true });
    this.#key.replaceChildren(...curves.map(({ name }, place) => el("li", {}, lineSample(place), name)));
    this.#note.textContent = note;
    this.#status.textContent = "";
  }

  /** @param {number} evaluations @param {boolean} [hidesLater] */
  moveTo(evaluations, hidesLater = false) {
    this.chart.moveTo(evaluations, hidesLater);
    // The note can tell how the runs end.
    this.#note.style.visibility = hidesLater ? "hidden" : "";
  }

  #toggleFullScreen() {
    const isFull = document.fullscreenElement === this.element;
    (isFull ? document.exitFullscreen() : this.element.requestFullscreen()).catch(reportUnexpected);
  }

  /** @param {"png" | "svg" | "csv"} format */
  async #save(format) {
    if (!this.#shown) return;
    const name = `${this.#shown.subject.toLowerCase().replace(/[^a-z0-9]+/g, "-")}-convergence.${format}`;
    try {
      // Without the byte order mark, Excel misreads the Greek letters.
      const table = () => new Blob(["\ufeff", convergenceCsv(this.#shown?.curves ?? [])], { type: "text/csv" });
      save(format === "csv" ? table() : await convergencePicture(this.#shown, format), name);
      this.#status.textContent = afterSaving(name);
    } catch (error) {
      this.#status.textContent = explainError(error);
    }
  }
}
