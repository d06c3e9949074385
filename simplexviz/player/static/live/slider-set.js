/** @import {Fields, Path} from "../types.js" */
/** @import {PathSource} from "./path-source.js" */
import { box } from "../drawing/dom.js";
import { Slider } from "./slider.js";

/** @typedef {import("../payloads.js").Live} Live */

// A class that is still changing its settings must not keep the server drawing curves.
const CURVES_DELAY_MILLISECONDS = 400;

/** The sliders of one run. */
export class SliderSet {
  /** @type {Map<string, Slider>} */ #sliders = new Map();
  /** @type {Fields} It includes the values that the server does not have yet. */ fields = {};
  /** @type {Fields} */ #defaults = {};
  #curvesOf = "";
  #timer = 0;
  #request = new AbortController();
  element = box("sv-sliders");

  /**
   * @param {PathSource} source
   * @param {{move: (fields: Fields) => void, settle: (texts: Fields) => void}} events
   * @param {string} [owner]
   */
  constructor(source, events, owner) {
    this.source = source;
    this.events = events;
    this.owner = owner;
  }

  get isHeld() {
    return [...this.#sliders.values()].some((slider) => slider.isHeld);
  }

  /** @param {Live} live @param {Path} path The run as it is now */
  show({ sliders, fields }, path) {
    if (String([...this.#sliders.keys()]) !== String(sliders.map(({ name }) => name))) {
      this.#sliders = new Map(sliders.map(({ name }) => [name, this.#slider(name)]));
      this.element.replaceChildren(...[...this.#sliders.values()].map(({ element }) => element));
      this.#curvesOf = "";
    }
    for (const data of sliders) this.#sliders.get(data.name)?.show(data);
    this.#defaults = Object.fromEntries(sliders.map(({ name }) => [name, ""]));
    this.fields = fields;
    for (const { name, value } of sliders) this.source.keep({ ...fields, [name]: String(value) }, path);
    this.#refreshCurves(fields);
  }

  /** @param {string} name */
  #slider(name) {
    return new Slider(
      {
        approach: () => this.source.prepare(this.fields, name),
        move: (text) => this.events.move({ ...this.fields, [name]: text }),
        settle: (text) => {
          this.fields = { ...this.fields, [name]: text };
          this.events.settle({ [name]: text });
        },
      },
      this.owner,
    );
  }

  /** For a layout that sets several runs' sliders side by side. @param {string} name */
  elementOf(name) {
    return this.#sliders.get(name)?.element ?? box("");
  }

  reset() {
    this.events.settle(this.#defaults);
  }

  /** @param {Fields} fields */
  #refreshCurves(fields) {
    const wanted = JSON.stringify(fields);
    if (wanted === this.#curvesOf) return;
    this.#curvesOf = wanted;
    for (const slider of this.#sliders.values()) slider.outdateCosts();
    this.dispose();
    this.#request = new AbortController();
    const { signal } = this.#request;
    this.#timer = setTimeout(async () => {
      const curves = await this.source.costs(fields, signal);
      if (!signal.aborted) for (const [name, slider] of this.#sliders) slider.showCosts(curves[name]);
    }, CURVES_DELAY_MILLISECONDS);
  }

  dispose() {
    clearTimeout(this.#timer);
    this.#request.abort();
  }
}
