/** @import {Outline, Step} from "../types.js" */
import { operationColour } from "../drawing/colours.js";
import { box, el } from "../drawing/dom.js";
import { withTerms } from "../drawing/glossary.js";
import { unbroken } from "../drawing/unbroken.js";

/** The element that a screen reader speaks at each step. @param {Node[]} children */
export const liveRegion = (...children) =>
  el(
    "div",
    { class: "sv-narration", "data-testid": "narration", "aria-live": "polite", "aria-atomic": "true", tabindex: 0 },
    ...children,
  );

/** Lines break before an equals sign or between terms, and inside a point only if it is wider than a line. @param {string} formula */
function formulaLine(formula) {
  const pieces = formula.replaceAll("= ", "=\u00a0").split(/((?:[^ ]+, )+[^ ]+)/);
  return el("p", { class: "sv-formula" }, ...pieces.map((piece, index) => (index % 2 ? el("span", {}, piece) : piece)));
}

/** The step's heading, its sentence and its formula with the numbers put in. */
export class Narration {
  element = liveRegion();

  /** @param {string} heading @param {Pick<Step, "operation" | "text" | "formulas">} step @param {boolean} playing */
  show(heading, { operation, text, formulas }, playing) {
    // A screen reader cannot keep up with Play, so it reads only on a pause.
    this.element.setAttribute("aria-busy", String(playing));
    this.element.style.setProperty("--sv-step", operationColour(operation));
    // A term that has the focus is about to be replaced, and the keys must go on working.
    if (this.element.querySelector(":focus")) this.element.focus({ preventScroll: true });
    this.element.replaceChildren(
      el("h2", {}, heading),
      el("p", {}, ...withTerms(unbroken(text))),
      box("sv-formulas", ...formulas.map(formulaLine)),
    );
  }
}

/** The rule set, with the step's line highlighted and the tests made so far marked. */
export class Pseudocode {
  element = el("ol", { class: "sv-pseudocode", "aria-label": "Pseudocode" });

  /** @param {Outline["pseudocode"]} lines */
  setLines(lines) {
    this.element.replaceChildren(...lines.map(([depth, text]) => el("li", { style: `--depth:${depth}` }, text)));
  }

  /** @param {Step} step */
  show({ line, checks, operation }) {
    const outcomes = new Map(checks);
    this.element.style.setProperty("--sv-step", operationColour(operation));
    for (const [index, item] of [...this.element.children].entries()) {
      item.setAttribute("aria-current", index === line ? "step" : "false");
      item.setAttribute("data-outcome", outcomes.has(index) ? (outcomes.get(index) ? "yes" : "no") : "");
    }
  }
}
