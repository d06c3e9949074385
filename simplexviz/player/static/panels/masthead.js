/** @import {Outline} from "../types.js" */
import { box, el } from "../drawing/dom.js";

/** The function's name and formula, with room for tools. */
export class Masthead {
  #title = el("h1");
  #formula = el("div", { class: "sv-math", tabindex: 0, role: "group", "aria-label": "Formula" });
  #shown = "";
  tools = box("sv-tools");
  element = box("sv-masthead", this.#title, this.#formula, this.tools);

  /** @param {Pick<Outline, "title" | "formula">} outline */
  show({ title, formula }) {
    this.#title.textContent = title;
    // Python writes this MathML from the parsed tree; none of the typed text is in it.
    if (formula !== this.#shown) this.#formula.innerHTML = this.#shown = formula;
  }
}
