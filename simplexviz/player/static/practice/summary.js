/** @import {Score} from "./score.js" */
import { colours } from "../drawing/colours.js";
import { el } from "../drawing/dom.js";

/** How a set went, and where. @param {Score} score @param {number} total */
export function summaryOf(score, total) {
  const { finished, mistakes } = score;
  const clean = finished.filter(({ number }) => !mistakes.includes(number));
  const retried = clean.filter(({ isRetry }) => isRetry).length;
  const left = total - finished.length;
  const sentences = [
    `${clean.length} of ${total} without a mistake${retried ? `, ${retried} of them on another try` : ""}.`,
    ...(left ? [`${left} not done yet.`] : []),
    ...(mistakes.length ? ["These needed a hint:"] : []),
  ];
  const items = finished
    .filter(({ number }) => mistakes.includes(number))
    .map(({ number, operation, missed }) => {
      const { words, colour } = colours.operations.find(({ name }) => name === operation) ?? {};
      const name = el("b", { style: `color:${colour}` }, words ?? operation);
      return el("li", {}, `Problem ${number}, `, name, `: ${missed.join("; ")}`);
    });
  return [
    el("h2", {}, "Summary"),
    el("p", {}, sentences.join(" ")),
    ...(items.length ? [el("ul", { class: "sv-slips", "aria-label": "Mistakes" }, ...items)] : []),
  ];
}
