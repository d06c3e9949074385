/** @import {Story} from "../playback/story.js" */
import { colours } from "../drawing/colours.js";
import { box, el } from "../drawing/dom.js";
import { Chart } from "./chart.js";
import { IterationTable } from "./table.js";

/** What lies below the player: why the run stopped, how it converged, and its table. */
export class Summary {
  #ending = box("sv-ending");

  /** @param {(iteration: number) => void} seek */
  constructor(seek) {
    this.charts = [new Chart(seek), new Chart(seek), new Chart(seek)];
    this.table = new IterationTable(seek);
    this.element = box(
      "sv-below",
      this.#ending,
      box("sv-charts", ...this.charts.map(({ element }) => element)),
      this.table.element,
    );
  }

  /** @param {Story} story */
  setStory({ outline, last }) {
    const { curves, ending, message, warnings, shape } = outline;
    this.#ending.replaceChildren(
      el("h3", {}, "Why the run stopped"),
      el("p", {}, `${message} ${ending.formulas.join(", after ")}.`),
      ...warnings.map((warning) => el("p", { class: "sv-warning" }, warning)),
    );
    const series = [
      outline.noise ? { title: "True f at the best point", y: curves.true } : { title: "Best value", y: curves.best },
      { title: `Size of the ${shape} (longest edge)`, y: curves.size },
      { title: "Thickness (1: all edges equal, 0: flat)", y: curves.thickness },
    ];
    for (const [index, { title, y }] of series.entries()) {
      this.charts[index].element.hidden = y.length === 0;
      const trace = { x: curves.iteration, y, line: { color: colours.role.accent, width: 2.5 } };
      this.charts[index].setCurves(title, [trace], { x: "iteration", end: last - 1 });
    }
  }

  /** @param {Story} story @param {number} iteration */
  show(story, iteration) {
    for (const chart of this.charts) chart.moveTo(iteration);
    this.table.show(story, Math.min(iteration, story.last - 1));
  }
}
