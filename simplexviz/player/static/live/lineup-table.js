/** @import {Fields, Path} from "../types.js" */
/** @import {PathSource} from "./path-source.js" */
/** @import {Lineup, LineupRun, Race, RaceRun, SliderData} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el, menu } from "../drawing/dom.js";
import { SliderSet } from "./slider-set.js";

/** @typedef {{move: (run: number, fields: Fields) => void, change: (key: string, changes: Fields) => void}} LineupEvents */

/** A text field that keeps what is being typed, when the server sends the value again. */
class TextField {
  #input = el("input", { type: "text", autocomplete: "off" });
  #isTyped = false;

  /** @param {string} label @param {string} owner @param {(text: string) => void} change */
  constructor(label, owner, change, placeholder = "") {
    this.#input.setAttribute("aria-label", `${label} of ${owner}`);
    this.#input.placeholder = placeholder;
    this.#input.addEventListener("input", () => (this.#isTyped = true));
    this.#input.addEventListener("change", () => {
      this.#isTyped = false;
      change(this.#input.value);
    });
    this.element = el("label", {}, label, this.#input);
  }

  /** @param {string} text */
  show(text) {
    if (!this.#isTyped) this.#input.value = text;
  }
}

/** One run: a button with its name, which opens its settings. */
class RunRow {
  /** @type {Map<string, {group: HTMLElement, note: HTMLElement}>} */ #coefficients = new Map();
  #title = el("b");
  #sliderPlace = box("");
  #error = el("p", { class: "sv-failed", role: "alert" });
  #own = el("span");

  /** @param {number} run @param {Lineup} lineup @param {PathSource} source @param {LineupEvents} events @param {() => void} toggle */
  constructor(run, { runs, rules, methods }, source, events, toggle) {
    const owner = `run ${run + 1}`;
    const change = (/** @type {Fields} */ changes) => events.change(runs[run].key, changes);
    this.sliders = new SliderSet(source, { move: (fields) => events.move(run, fields), settle: change }, owner);
    this.rules = menu(`Rules of ${owner}`, rules, (chosen) => change({ rules: chosen }));
    this.method = menu(`Method of ${owner}`, methods, (method) => change({ method }));
    this.rulesLine = el("label", {}, "Rules", this.rules);
    this.name = new TextField("Name", owner, (name) => change({ name }));
    this.start = new TextField("Start", owner, (start) => change({ start }), "shared, or type x, y");
    this.size = new TextField("Size", owner, (size) => change({ size }), "shared");
    const remove = button("Remove this run", () => change({ remove: "1" }), { "aria-label": `Remove ${owner}` });
    remove.hidden = runs.length === 2;
    const share = button("Use the shared ones", () => change({ share: "1" }));
    this.ownSettings = box("sv-apart", this.#own, share);
    this.opener = button(this.#title, toggle, {
      class: "sv-run-opener",
      "aria-label": `Change ${owner}`,
      "data-run": "①②③④"[run],
    });
    this.opener.append(el("span", {}, "Change"));
    this.settings = box(
      "sv-run-settings",
      el("label", {}, "Method", this.method),
      this.#sliderPlace,
      this.rulesLine,
      this.start.element,
      this.size.element,
      this.name.element,
      this.#error,
      remove,
    );
    this.element = box("sv-run", this.opener, this.ownSettings, this.settings);
    this.element.style.setProperty("--sv-accent", colours.runs[run]);
  }

  /** @param {boolean} isOpen */
  setOpen(isOpen) {
    this.opener.setAttribute("aria-expanded", String(isOpen));
    this.settings.hidden = !isOpen;
  }

  /** @param {LineupRun} live @param {RaceRun} result @param {Path} path */
  show(live, { name, idle }, path) {
    this.#title.textContent = name;
    this.name.show(live.name);
    this.start.show(live.startText);
    this.size.show(live.sizeText);
    this.size.element.hidden = !live.hasSize;
    this.method.value = live.method;
    this.rules.value = live.rules;
    this.#own.textContent = `Its own settings: ${live.own}.`;
    this.ownSettings.hidden = !live.own;
    this.#error.textContent = live.error;
    this.#error.hidden = !live.error;
    this.#sliderPlace.hidden = this.rulesLine.hidden = !live.sliders.length;
    if (!live.sliders.length) return;
    this.sliders.show(live, path);
    if (!this.#coefficients.size) this.#placeSliders(live.sliders);
    for (const [coefficient, { note }] of this.#coefficients) note.textContent = idle[coefficient] ?? "";
  }

  /** @param {SliderData[]} sliders */
  #placeSliders(sliders) {
    for (const { name } of sliders) {
      const note = el("p", { class: "sv-idle" });
      const group = box("sv-coefficient", this.sliders.elementOf(name), note);
      this.#coefficients.set(name, { group, note });
      this.#sliderPlace.append(group);
    }
  }

  /** @param {string[]} names The coefficients in which the runs differ */
  markDiffering(names) {
    for (const [name, { group }] of this.#coefficients) group.classList.toggle("sv-differs", names.includes(name));
  }
}

/** The list of a race's runs. At most one is open, and shows its settings. */
export class LineupTable {
  /** @type {RunRow[]} */ #rows = [];
  /** @type {SliderData[]} */ #coefficients = [];
  /** @type {string[]} */ #keys = [];
  #openKey = "";
  #rivals = button("Race other methods", () => this.events.change("shared", { rivals: "1" }), {
    title: "Nelder–Mead against a direct search and a gradient method",
  });
  element = box("sv-live sv-lineup");

  /** @param {PathSource} source @param {LineupEvents} events */
  constructor(source, events) {
    this.source = source;
    this.events = events;
  }

  get isHeld() {
    return this.#rows.some(({ sliders }) => sliders.isHeld);
  }

  /** @param {Lineup} lineup @param {Race} race @param {Path[]} paths */
  show(lineup, race, paths) {
    const { runs } = lineup;
    if (String(runs.map(({ key }) => key)) !== String(this.#keys)) this.#arrange(lineup);
    this.#coefficients = runs.find(({ sliders }) => sliders.length)?.sliders ?? [];
    this.#rivals.hidden = !lineup.offersRivals;
    for (const [run, row] of this.#rows.entries()) row.show(runs[run], race.runs[run], paths[run]);
    this.markDifferences(runs.map(({ fields }) => fields));
    const rulesDiffer = new Set(runs.filter(({ sliders }) => sliders.length).map(({ rules }) => rules)).size > 1;
    for (const row of this.#rows) row.rules.classList.toggle("sv-differs", rulesDiffer);
  }

  /** @param {Lineup} lineup */
  #arrange(lineup) {
    this.dispose();
    this.#keys = lineup.runs.map(({ key }) => key);
    this.#rows = this.#keys.map(
      (key, run) =>
        new RunRow(run, lineup, this.source, this.events, () => this.#open(key === this.#openKey ? "" : key)),
    );
    this.#open(this.#openKey);
    const add = button("Add a run", () => {
      // A new run is a copy of the last, so it opens ready to be changed.
      this.#openKey = `new${Math.random()}`;
      this.events.change(this.#openKey, { add: "1" });
    });
    add.hidden = lineup.runs.length === lineup.most;
    this.element.replaceChildren(
      ...this.#rows.map(({ element }) => element),
      box("sv-row sv-lineup-actions", add, this.#rivals),
    );
  }

  /** @param {string} key */
  #open(key) {
    this.#openKey = key;
    for (const [run, row] of this.#rows.entries()) row.setOpen(this.#keys[run] === key);
    this.#rows[this.#keys.indexOf(key)]?.element.scrollIntoView({ block: "nearest" });
  }

  /** Returns the coefficients on which these settings disagree, with each run's value. @param {Fields[]} all */
  markDifferences(all) {
    const differing = this.#coefficients
      .map(({ name, symbol, usual }) => ({ name, symbol, values: all.map((fields) => Number(fields[name] || usual)) }))
      .filter(({ values }) => new Set(values.filter((_, run) => !all[run].method)).size > 1);
    const names = differing.map(({ name }) => name);
    for (const row of this.#rows) row.markDiffering(names);
    return differing;
  }

  dispose() {
    for (const { sliders } of this.#rows) sliders.dispose();
  }
}
