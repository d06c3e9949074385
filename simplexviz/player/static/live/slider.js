/** @import {CostCurve} from "../payloads.js" */
import { box, el, svg } from "../drawing/dom.js";

/**
 * @typedef {import("../payloads.js").SliderData} SliderData
 *
 * @typedef {object} SliderEvents
 * @property {() => void} approach The pointer or the focus has reached the slider
 * @property {(text: string) => void} move
 * @property {(text: string) => void} settle The slider was released, or a value was typed
 */

const KEYS_REST_MILLISECONDS = 600;
const HEIGHT = 20;

/** What the marks behind the sliders mean. */
export function sliderKey() {
  /** @param {string} mark @param {string} meaning */
  const entry = (mark, meaning) => el("li", {}, el("i", { class: `sv-key-${mark}` }), meaning);
  return el(
    "ul",
    { class: "sv-slider-key", "aria-label": "Behind the sliders" },
    entry("cost", "evaluations of f that each value needs"),
    entry("failure", "the run fails"),
    entry("usual", "usual value"),
  );
}

/** A coefficient's slider over the curve of what each value costs, with a field for an exact value. */
export class Slider {
  #range = el("input", { type: "range" });
  #exact = el("input", { type: "text", autocomplete: "off", spellcheck: "false", class: "sv-exact" });
  #label = el("span", { class: "sv-slider-name", "aria-hidden": "true" });
  #area = svg("path", { class: "sv-cost" });
  #failures = svg("path", { class: "sv-failures" });
  #usual = el("i", { class: "sv-usual" });
  #error = el("p", { class: "sv-error", role: "alert" });
  #curve = svg(
    "svg",
    { viewBox: `0 0 100 ${HEIGHT}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    this.#area,
    this.#failures,
  );
  #track = box("sv-track", box("sv-behind", this.#curve, this.#usual), this.#range);
  element = box("sv-slider", this.#label, this.#track, this.#exact, this.#error);
  /** Whether it has moved since it last settled. */ isHeld = false;
  #isPressed = false;
  #isTyped = false;
  #timer = 0;
  /** @type {number[] | undefined} If there are stops, the range counts them. */ #stops;

  /** @param {SliderEvents} events @param {string} [owner] Whose coefficient it is, where there are several */
  constructor(events, owner = "") {
    this.events = events;
    this.owner = owner;
    const range = this.#range;
    for (const type of ["pointerenter", "focus"]) range.addEventListener(type, events.approach);
    range.addEventListener("pointerdown", () => (this.#isPressed = true));
    range.addEventListener("input", () => this.#move());
    // A drag that ends where it began brings no change event, and a finger's drag may cancel its pointer.
    for (const type of ["pointerup", "touchend", "touchcancel", "blur"])
      range.addEventListener(type, () => this.#settle());
    // After a drag the arrow keys belong to the player again. Someone who came by Tab keeps them for the slider.
    for (const type of ["pointerup", "touchend"]) range.addEventListener(type, () => range.blur());
    range.addEventListener("change", () => this.#isPressed && this.#settle());
    this.#exact.addEventListener("input", () => (this.#isTyped = true));
    this.#exact.addEventListener("change", () => {
      this.#isTyped = false;
      events.settle(this.#exact.value.trim());
    });
  }

  get #text() {
    const stop = this.#stops?.[this.#range.valueAsNumber];
    if (stop === undefined) return this.#range.value;
    return stop > 0 && stop < 0.001 ? stop.toExponential() : String(stop);
  }

  #move() {
    this.isHeld = true;
    this.#exact.value = this.#text;
    if (this.#stops) this.#range.ariaValueText = this.#text;
    this.events.move(this.#text);
    clearTimeout(this.#timer);
    if (!this.#isPressed) this.#timer = setTimeout(() => this.#settle(), KEYS_REST_MILLISECONDS);
  }

  #settle() {
    clearTimeout(this.#timer);
    this.#isPressed = false;
    if (!this.isHeld) return;
    this.isHeld = false;
    this.events.settle(this.#text);
  }

  /** @param {SliderData} data */
  show({ symbol, role, step, highest, stops, usual, value, text = String(value), error = "" }) {
    const name = `${symbol} ${role}${this.owner && `, ${this.owner}`}`.trim();
    this.#stops = stops;
    this.#label.replaceChildren(el("b", {}, symbol), ` ${role}`);
    Object.assign(this.#range, {
      min: stops ? 0 : step,
      max: stops ? stops.length - 1 : highest,
      step,
      ariaLabel: name,
    });
    this.#usual.hidden = Boolean(stops);
    this.#exact.setAttribute("aria-label", `${name}, exact value`);
    this.#exact.setAttribute("aria-invalid", String(Boolean(error)));
    this.#usual.style.left = `${(100 * (usual - step)) / (highest - step)}%`;
    this.#error.textContent = error;
    this.#error.hidden = !error;
    if (this.isHeld || this.#isPressed) return;
    this.#range.value = String(stops ? stops.filter((stop) => stop <= value).length - 1 : value);
    if (stops) this.#range.ariaValueText = String(value);
    if (!this.#isTyped) this.#exact.value = text;
  }

  /** The curve stays, faintly, until the new one arrives. */
  outdateCosts() {
    this.#curve.classList.add("sv-outdated");
  }

  /** Draws the evaluations on a log scale. A run that fails gets a mark instead. @param {CostCurve} [curve] */
  showCosts({ evaluations, failures } = { evaluations: [], failures: [] }) {
    this.#curve.classList.remove("sv-outdated");
    const sound = evaluations.filter((_, stop) => !failures.includes(stop));
    const [low, high] = [Math.min(...sound), Math.max(...sound)];
    const half = 50 / (evaluations.length - 1);
    const across = (/** @type {number} */ stop) => Math.min(100, Math.max(0, 2 * half * stop)).toFixed(2);
    // At least a factor of two is spanned, or a few evaluations more would look like a cliff.
    const rise = (/** @type {number} */ spent) =>
      0.15 + (0.85 * Math.log(spent / low)) / Math.log(Math.max(2, high / low));
    const steps = evaluations.map((spent, stop) => {
      const top = failures.includes(stop) ? HEIGHT : (HEIGHT * (1 - rise(spent))).toFixed(1);
      return `L${across(stop - 0.3)} ${top}H${across(stop + 0.3)}`;
    });
    this.#area.setAttribute("d", steps.length ? `M0 ${HEIGHT}${steps.join("")}V${HEIGHT}Z` : "");
    this.#failures.setAttribute(
      "d",
      failures.map((stop) => `M${across(stop - 0.5)} 0H${across(stop + 0.5)}v4H${across(stop - 0.5)}Z`).join(""),
    );
    const range = sound.length ? `The curve shows the evaluations needed, from ${low} to ${high}. ` : "";
    this.#track.title = `${range}${failures.length ? "Red shows where the run fails. " : ""}The short line marks the usual value.`;
  }
}
