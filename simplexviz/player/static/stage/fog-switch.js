/** @import {Fields} from "../types.js" */
/** @import {Picture} from "../sharing/saved-picture.js" */
import { el } from "../drawing/dom.js";

/** The signs in a saved picture's legend that stand for the landscape: minima, bounds, holes and shade. */
const LANDSCAPE_SYMBOLS = ["star", "line-ne", "x-thin", "square"];

/** Whether to hide the landscape, which only the contours of two variables can do. */
export class FogSwitch {
  #box = el("input", { type: "checkbox" });
  element = el("label", { class: "sv-fog-switch" }, this.#box, "Fog: show only what the method knows");

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#box.addEventListener("change", onChange);
  }

  get isOn() {
    return this.#box.checked;
  }

  /** @param {number} n The number of variables @param {Fields | null} state */
  update(n, state) {
    this.element.hidden = n !== 2;
    this.#box.checked = n === 2 && (state ? Boolean(state.fog) : this.isOn);
  }

  /** A picture whose legend names only what the fog leaves. @param {Picture} picture @returns {Picture} */
  trimLegend(picture) {
    if (!this.isOn) return picture;
    return { ...picture, legend: picture.legend?.filter(({ marker }) => !LANDSCAPE_SYMBOLS.includes(marker?.symbol)) };
  }

  /** @returns {Fields} */
  state() {
    return { fog: this.isOn ? "1" : "" };
  }
}
