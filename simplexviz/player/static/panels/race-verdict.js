/** @import {Path} from "../types.js" */
/** @import {Race} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { outcomeOf } from "../live/outcome-line.js";

/** Says who leads, or who wins once the result is revealed. */
export class RaceVerdict {
  #words = el("p", { "data-testid": "verdict" });

  /** @param {() => void} ask */
  constructor(ask) {
    this.ask = button("Who wins?", ask);
    this.element = box("sv-verdict", this.#words, this.ask);
  }

  /** @param {Race} race @param {number[]} done The iterations that each run has finished @param {boolean} isRevealed */
  show(race, done, isRevealed) {
    this.ask.hidden = isRevealed;
    this.#words.textContent = isRevealed ? race.verdict : lead(race, done);
  }
}

/** @param {Race} race @param {number[]} done */
function lead(race, done) {
  const standings = race.runs.map(({ name, curve }, run) => ({
    name,
    text: curve.values[done[run]],
    cost: curve.costs[done[run]] ?? Number.MAX_VALUE,
  }));
  const [first, second] = standings.sort((a, b) => a.cost - b.cost);
  const tied = standings.filter(({ text }) => text === first.text).map(({ name }) => name);
  if (tied.length === standings.length) return `Level so far, at f = ${first.text}.`;
  if (tied.length > 1) return `${tied.join(" and ")} share the lead, at f = ${first.text}.`;
  return `${first.name} leads, with f = ${first.text} against ${second.text}.`;
}

/** Under the picture: how each run ends. */
export class RaceOutcomes {
  #lines = el("div", { class: "sv-outcome-lines", "data-testid": "outcome", role: "status" });
  element = box("sv-outcome", this.#lines);

  /** A preview takes no more room than before, so that the picture does not move during a drag. @param {{name: string, answer: Path | Error, isLatest: boolean}[]} runs @param {boolean} isPreview */
  show(runs, isPreview) {
    if (!isPreview) this.element.style.height = `${1.4 * runs.length}em`;
    const lines = runs.map(({ name, answer, isLatest }, run) => {
      const words = answer instanceof Error ? [el("span", { class: "sv-failed" }, answer.message)] : outcomeOf(answer);
      return el(
        "p",
        { class: isLatest ? "" : "sv-outdated" },
        el("b", { style: `color:${colours.runs[run]}` }, `${name}: `),
        ...words,
      );
    });
    this.#lines.replaceChildren(...lines);
  }
}
