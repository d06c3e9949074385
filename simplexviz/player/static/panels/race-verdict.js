/** @import {Path} from "../types.js" */
/** @import {Race} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { withTerms } from "../drawing/glossary.js";
import { outcomeOf } from "../live/outcome-line.js";

/** Asks who will win and says who leads, until the result is revealed. */
export class RaceVerdict {
  #words = el("p", { "data-testid": "verdict" });
  #lead = el("p", { class: "sv-lead" });
  #said = "";

  /** @param {() => void} ask */
  constructor(ask) {
    this.ask = button("Who wins?", ask);
    this.element = box("sv-verdict", this.#words, this.#lead, this.ask);
  }

  /** @param {Race} race @param {number[]} done The iterations that each run has finished @param {boolean} isRevealed */
  show(race, done, isRevealed) {
    this.ask.hidden = isRevealed;
    this.#lead.hidden = isRevealed;
    this.#lead.textContent = lead(race, done);
    const words = isRevealed ? race.verdict : race.question.prompt.map(([, text]) => text).join("");
    // The same words are left alone, so that an open explanation stays open while the race plays.
    if (words !== this.#said) this.#words.replaceChildren(...withTerms(words));
    this.#said = words;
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
  const f = race.isNoisy ? "true f" : "f";
  if (tied.length === standings.length) return `Tied so far, at ${f} = ${first.text}.`;
  if (tied.length > 1) return `${tied.join(" and ")} are tied for first place, at ${f} = ${first.text}.`;
  return `${first.name} is ahead, with ${f} = ${first.text}. The next best has ${second.text}.`;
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
        el("b", { class: "sv-run-name", style: `color:${colours.runs[run]}` }, `${name}: `),
        ...words,
      );
    });
    this.#lines.replaceChildren(...lines);
  }
}
