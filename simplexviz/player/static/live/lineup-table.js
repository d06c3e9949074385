/** @import {Fields, Path} from "../types.js" */
/** @import {PathSource} from "./path-source.js" */
/** @import {Lineup, LineupRun, SliderData} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el, menu } from "../drawing/dom.js";
import { SliderSet } from "./slider-set.js";

/** @typedef {{move: (run: number, fields: Fields) => void, change: (key: string, changes: Fields) => void}} LineupEvents */

/** One run's name and rules, and its sliders, which the table sorts by coefficient. */
class RunRow {
  #name = el("input", { type: "text", autocomplete: "off" });
  #error = el("p", { class: "sv-failed", role: "alert" });
  #own = el("span");
  #isTyped = false;

  /** @param {number} run @param {Lineup} lineup @param {PathSource} source @param {LineupEvents} events */
  constructor(run, { runs, rules }, source, events) {
    const owner = `run ${run + 1}`;
    const change = (/** @type {Fields} */ changes) => events.change(runs[run].key, changes);
    this.sliders = new SliderSet(source, { move: (fields) => events.move(run, fields), settle: change }, owner);
    this.rules = menu(`Rules of ${owner}`, rules, (chosen) => change({ rules: chosen }));
    this.#name.setAttribute("aria-label", `Name of ${owner}`);
    this.#name.addEventListener("input", () => (this.#isTyped = true));
    this.#name.addEventListener("change", () => {
      this.#isTyped = false;
      change({ name: this.#name.value });
    });
    const remove = button("✕", () => change({ remove: "1" }), { "aria-label": `Remove ${owner}` });
    const share = button("Drop", () => change({ share: "1" }), { title: "Use the shared settings instead" });
    this.ownSettings = box("sv-apart", this.#own, share);
    const row = box("sv-run-row", this.#name, this.rules, ...(runs.length > 2 ? [remove] : []));
    this.element = box("", inRunColour(row, run), this.ownSettings, this.#error);
  }

  /** @param {LineupRun} live @param {Path} path */
  show(live, path) {
    if (!this.#isTyped) this.#name.value = live.name;
    this.rules.value = live.rules;
    this.#own.textContent = `has its own ${live.own}`;
    this.ownSettings.hidden = !live.own;
    this.#error.textContent = live.error;
    this.#error.hidden = !live.error;
    this.sliders.show(live, path);
  }
}

/** Gives an element its run's colour and number. @param {HTMLElement} element @param {number} run */
function inRunColour(element, run) {
  element.style.setProperty("--sv-accent", colours.runs[run]);
  element.dataset.run = String(run + 1);
  return element;
}

/** Every run's settings together: under each coefficient, a slider for each run. */
export class LineupTable {
  /** @type {RunRow[]} */ #rows = [];
  /** @type {Map<string, HTMLElement>} */ #groups = new Map();
  /** @type {SliderData[]} */ #coefficients = [];
  #keys = "";
  element = box("sv-live sv-lineup");

  /** @param {PathSource} source @param {LineupEvents} events */
  constructor(source, events) {
    this.source = source;
    this.events = events;
  }

  get isHeld() {
    return this.#rows.some(({ sliders }) => sliders.isHeld);
  }

  /** @param {Lineup} lineup @param {Path[]} paths */
  show(lineup, paths) {
    const { runs } = lineup;
    const keys = String(runs.map(({ key }) => key));
    const isNew = keys !== this.#keys;
    this.#keys = keys;
    if (isNew) {
      this.dispose();
      this.#rows = runs.map((_, run) => new RunRow(run, lineup, this.source, this.events));
    }
    for (const [run, row] of this.#rows.entries()) row.show(runs[run], paths[run]);
    if (isNew) this.#arrange(lineup);
    this.markDifferences(runs.map(({ fields }) => fields));
    const rulesDiffer = runs.some(({ rules }) => rules !== runs[0].rules);
    for (const row of this.#rows) row.rules.classList.toggle("sv-differs", rulesDiffer);
  }

  /** With more than two runs there is room for one coefficient's sliders; the others show their values. @param {Lineup} lineup */
  #arrange({ runs, most }) {
    const isCrowded = runs.length > 2;
    this.#coefficients = runs[0].sliders;
    this.#groups = new Map(
      this.#coefficients.map(({ name, symbol, role }) => {
        const words = box("", el("b", {}, symbol), ` ${role}`);
        const heading = isCrowded ? button(words, () => this.#open(name), { title: "Show its sliders" }) : words;
        const sliders = this.#rows.map((row, run) => inRunColour(row.sliders.elementOf(name), run));
        return [name, box("sv-coefficient", heading, box("", ...sliders))];
      }),
    );
    if (isCrowded) this.#open((this.markDifferences(runs.map(({ fields }) => fields))[0] ?? runs[0].sliders[0]).name);
    const add = button("Add a run", () => this.events.change(`new${Math.random()}`, { add: "1" }));
    add.hidden = runs.length === most;
    this.element.replaceChildren(...this.#rows.map(({ element }) => element), ...this.#groups.values(), add);
  }

  /** @param {string} chosen */
  #open(chosen) {
    for (const [name, group] of this.#groups)
      group.firstElementChild?.setAttribute("aria-expanded", String(name === chosen));
  }

  /** Returns the coefficients on which these settings disagree, with each run's value. @param {Fields[]} all */
  markDifferences(all) {
    const differing = this.#coefficients
      .map(({ name, symbol, usual }) => ({ name, symbol, values: all.map((fields) => Number(fields[name] || usual)) }))
      .filter(({ values }) => new Set(values).size > 1);
    const names = differing.map(({ name }) => name);
    for (const [name, group] of this.#groups) group.classList.toggle("sv-differs", names.includes(name));
    return differing;
  }

  dispose() {
    for (const { sliders } of this.#rows) sliders.dispose();
  }
}
