/** @import {Place} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
/** @import {Race} from "../payloads.js" */
import { colours, operationColour } from "../drawing/colours.js";
import { box, el, svg } from "../drawing/dom.js";
import { Chart } from "./chart.js";
import { liveRegion } from "./narration.js";
import { scrollingTable } from "./table.js";

const DASHES = ["solid", "9px,4px", "3px,3px", "9px,3px,3px,3px"];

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
  chart = new Chart(null);
  #mix = box("sv-mix");
  #operations = box("", el("h3", {}, "How often each operation was used"), this.#mix);
  element = box("sv-below sv-race-results");

  /** @param {Race} race */
  setRace(race) {
    this.#drawCurves(race);
    const bars = race.runs.flatMap((own, run) => (own.moves ? [] : [badge(race, run), mixBar(own.mix)]));
    this.#mix.replaceChildren(...bars);
    this.#operations.hidden = !bars.length;
    const rows = race.runs.map((own, run) =>
      el("tr", {}, ...[badge(race, run), ...own.row].map((cell) => el("td", {}, cell))),
    );
    const results = scrollingTable(["Run", ...race.columns], el("tbody", {}, ...rows), "Results");
    this.element.replaceChildren(this.#operations, results);
  }

  /** A log scale needs positive values, so it shows how far each run is from the best that any found. @param {Race} race */
  #drawCurves({ runs, maximize }) {
    const costs = runs.map(({ curve }) => curve.costs.map((cost) => cost ?? NaN));
    const known = costs.flat().filter(Number.isFinite);
    const [lowest, highest] = [Math.min(...known), Math.max(...known)];
    const isOwnScale = !maximize && lowest >= 0 && lowest < 1e-3 * highest;
    const traces = runs.map(({ curve }, run) => ({
      x: curve.evaluations,
      y: costs[run].map((cost) => cost - (isOwnScale ? 0 : lowest) || null),
      line: { color: colours.runs[run], dash: DASHES[run], width: 2.5, shape: "hv" },
    }));
    const title = isOwnScale ? "Best f so far" : "Gap to the best f of all runs";
    const end = Math.max(...runs.map(({ evaluations }) => evaluations));
    this.chart.setCurves(title, traces, { x: "evaluations", end, key: runs.map((_, run) => lineKey(run)) });
  }

  /** @param {number} evaluations @param {boolean} isRevealed Whether the outcome may be seen */
  moveTo(evaluations, isRevealed) {
    this.chart.moveTo(evaluations, !isRevealed);
    this.element.hidden = !isRevealed;
  }
}

/** @param {number} run */
function lineKey(run) {
  const line = svg("path", {
    d: "M0 5H22",
    stroke: "currentcolor",
    "stroke-width": 2.5,
    "stroke-dasharray": run ? DASHES[run] : "none",
  });
  return el(
    "span",
    { style: `color:${colours.runs[run]}` },
    svg("svg", { width: 22, height: 10 }, line),
    ` ${run + 1}`,
  );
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
