/** @import {PageEvent} from "../payloads.js" */
import { button, el } from "../drawing/dom.js";

/** @typedef {NonNullable<PageEvent["demonstration"]>} Part */

/** @type {[Part, string, string][]} */
const PARTS = [
  ["operations", "Five operations", "Himmelblau's function. Press → to take one step."],
  ["failure", "A failure", "McKinnon's function, from the start that traps the method. Press Play."],
  ["coefficient", "One coefficient", "The whole run and the sliders. Drag one, and watch the evaluations."],
];

/** The three parts of a short demonstration, one click each. @param {(part: Part) => void} choose */
export const demonstrationButtons = (choose) =>
  el(
    "div",
    { class: "sv-demonstration sv-inside-show", role: "group", "aria-label": "Demonstration" },
    "Show:",
    ...PARTS.map(([part, label, title]) => button(label, () => choose(part), { title })),
  );
