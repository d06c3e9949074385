/** @import {Fields, Host} from "../types.js" */
import { box, button, el } from "../drawing/dom.js";

/** @typedef {{title: string, text: string, number: number, stops: number}} Guide A lesson's stop */

/** What stands above the picture: a link's faults, and a lesson's text with its buttons. */
export class Notes {
  #warnings = el("div", { role: "status" });
  #words = el("div", { "aria-live": "polite", "data-testid": "guide" });
  #number = 0;
  #back = button("Back", () => this.host.send?.({ stop: this.#number - 1 }));
  #next = button("Next stop", () => this.host.send?.({ stop: this.#number + 1 }), { class: "sv-primary" });
  #leave = button("Experiment from here", () => this.host.send?.({ experiment: { ...this.state(), present: "" } }));
  #guide = box("sv-guide", this.#words, box("sv-guide-buttons", this.#back, this.#next, this.#leave));
  element = box("sv-notes", this.#warnings, this.#guide);

  /** @param {Host} host @param {() => Fields} state */
  constructor(host, state) {
    this.host = host;
    this.state = state;
  }

  /** @param {{warnings?: string[], guide?: Guide}} data */
  show({ warnings = [], guide }) {
    this.#warnings.replaceChildren(...warnings.map((text) => box("sv-warning", text)));
    this.#guide.hidden = !guide;
    if (!guide) return;
    this.#number = guide.number;
    this.#words.replaceChildren(el("b", {}, `${guide.number}/${guide.stops} · ${guide.title}. `), guide.text);
    this.#back.disabled = guide.number === 1;
    this.#next.disabled = guide.number === guide.stops;
  }
}
