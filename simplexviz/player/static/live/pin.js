/** @import {Fields, Outline, Path} from "../types.js" */
/** @import {Live} from "../payloads.js" */
import { button } from "../drawing/dom.js";
import { tabMemory } from "../host/memory.js";

/** @type {{formula: string, path: Path, live: Live} | null} The tab keeps a copy, which outlives a reload. */
let kept = null;

/** A run that stays in the picture in dashed lines, to compare others with. */
export class Pin {
  /** @type {typeof kept} */ #current = null;
  toggle = button("", () => this.#switch(), { title: "A pinned run stays in the picture, to compare others with." });
  raceButton = button("Race them", () => kept && this.race(kept.live.fields), {
    title: "Race the pinned run against this one",
  });

  /** @param {() => void} onChange @param {(pinned: Fields) => void} race */
  constructor(onChange, race) {
    this.onChange = onChange;
    this.race = race;
    kept ??= tabMemory.get("pin") ?? null;
  }

  /** A pinned run belongs to its function. */
  get path() {
    return kept && kept.formula === this.#current?.formula ? kept.path : null;
  }

  /** @param {Outline} outline @param {Live} live */
  show({ formula, path, variables }, live) {
    this.#current = { formula, path, live };
    this.toggle.hidden = variables.length !== 2;
    this.#label();
  }

  #switch() {
    kept = this.path ? null : this.#current;
    tabMemory.set("pin", kept);
    this.#label();
    this.onChange();
  }

  #label() {
    this.toggle.textContent = this.path ? "Unpin" : "Pin this run";
    this.raceButton.hidden = !this.path;
  }

  /** The pinned run, and how it differs from one with these settings. @param {Fields} fields */
  beside(fields) {
    if (!kept || !this.path) return null;
    const { sliders, fields: own } = kept.live;
    // The letters may have changed since it was pinned.
    const symbols = Object.fromEntries((this.#current ?? kept).live.sliders.map(({ name, symbol }) => [name, symbol]));
    const differences = sliders
      .filter(({ name, value, usual }) => value !== Number(fields[name] || usual))
      .map(({ name, value }) => `${symbols[name]} = ${Number(value.toPrecision(3))}`);
    if (own.rules !== fields.rules) differences.push("other rules");
    if (Number(own.noise || 0) !== Number(fields.noise || 0))
      differences.push(Number(own.noise) ? `noise ${Number(own.noise)}` : "no noise");
    else if (Number(own.noise) && own["noise-seed"] !== fields["noise-seed"]) differences.push("other noise seed");
    if (["simplex", "start", "shape", "size"].some((name) => own[name] !== fields[name]))
      differences.push("other start");
    return { path: kept.path, differences: differences.length ? ` (${differences.join(", ")})` : "" };
  }
}
