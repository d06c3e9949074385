/** @import {Place} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
/** @import {Race} from "../payloads.js" */
import { colours, operationColour } from "../drawing/colours.js";
import { box, el } from "../drawing/dom.js";
import { ConvergencePlot } from "./convergence.js";
import { liveRegion } from "./narration.js";
import { scrollingTable } from "./table.js";

/** A run's number and name, or only the name if that says the number. The ring keeps the number apart from a name such as ρ = 0.3. @param {string} name @param {number} run */
export const numbered = (name, run) => (name === `Run ${run + 1}` ? name : `${"①②③④"[run]} ${name}`);

/** @param {Race} race @param {number} run */
const badge = (race, run) => el("b", { style: `color:${colours.runs[run]}` }, numbered(race.runs[run].name, run));

/** What each run is doing at this step. */
export class RaceNarration {
  element = liveRegion();

  /** @param {Race} race @param {Story[]} stories @param {Place[]} places @param {string} remark @param {boolean} playing */
  show(race, stories, places, remark, playing) {
    const cards = stories.map((story, run) => {
      const { operation, text, evaluations } = story.step(places[run]);
      const heading = el("h2", { style: `color:${operationColour(operation)}` }, story.heading(places[run]));
      const { iteration } = places[run];
      const { method, moves } = race.runs[run];
      const told = iteration === story.last && story.outline.sound ? story.outline.message : text;
      const isBrief = remark && stories.length > 2;
      return el(
        "section",
        { class: "sv-card", style: `border-color:${colours.runs[run]}`, title: method },
        badge(race, run),
        box("sv-row", heading, el("small", {}, `${evaluations} evaluation${evaluations === 1 ? "" : "s"}`)),
        ...(isBrief ? [] : [el("p", {}, iteration || moves ? told : `Rules: ${method}.`)]),
      );
    });
    this.element.setAttribute("aria-busy", String(playing));
    this.element.replaceChildren(...(remark ? [el("p", { class: "sv-warning" }, remark)] : []), ...cards);
  }
}

/** The chart of best values goes beside the picture. The mix of operations and the results go below it. */
export class RaceSummary {
  chart = new ConvergencePlot();
  #mix = box("sv-mix");
  #operations = box("", el("h3", {}, "How often each operation was used"), this.#mix);
  element = box("sv-below sv-race-results");

  /** @param {Race} race */
  setRace(race) {
    this.chart.show(race.convergence);
    const bars = race.runs.flatMap((own, run) => (own.moves ? [] : [badge(race, run), mixBar(own.mix)]));
    this.#mix.replaceChildren(...bars);
    this.#operations.hidden = !bars.length;
    const rows = race.runs.map((own, run) =>
      el("tr", {}, ...[badge(race, run), ...own.row].map((cell) => el("td", {}, cell))),
    );
    const results = scrollingTable(["Run", ...race.columns], el("tbody", {}, ...rows), "Results");
    this.element.replaceChildren(this.#operations, results);
  }

  /** @param {number} evaluations @param {boolean} isRevealed Whether the outcome may be seen */
  moveTo(evaluations, isRevealed) {
    this.chart.moveTo(evaluations, !isRevealed);
    this.chart.element.classList.toggle("sv-untold", !isRevealed);
    this.element.hidden = !isRevealed;
  }
}

/** @param {number[]} counts */
function mixBar(counts) {
  const used = colours.operations
    .map((operation, index) => ({ ...operation, count: counts[index] }))
    .filter(({ count }) => count);
  const parts = used.map(({ sign, words, colour, count }) =>
    el("span", { style: `flex-grow:${count}; background:${colour}`, title: `${words}: ${count}` }, `${sign} ${count}`),
  );
  const spoken = used.map(({ words, count }) => `${words}: ${count}`).join(", ");
  return el("div", { role: "img", "aria-label": spoken || "No iterations" }, ...parts);
}
