/** @import {Path, Place} from "../types.js" */
/** @import {Race} from "../pages/race.js" */
/** @import {Story} from "../playback/story.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { outcomeOf } from "../live/outcome-line.js";

/** Who leads, and once it may be told, who wins. */
export class RaceVerdict {
  #words = el("p", { "data-testid": "verdict" });

  /** @param {() => void} ask */
  constructor(ask) {
    this.ask = button("Who wins?", ask);
    this.element = box("sv-verdict", this.#words, this.ask);
  }

  /** @param {Race} race @param {Story[]} stories @param {Place[]} places @param {boolean} isTold */
  show(race, stories, places, isTold) {
    this.ask.hidden = isTold;
    this.#words.textContent = isTold ? race.verdict : lead(race, stories, places);
  }
}

/** By the best vertex of each triangle on screen. @param {Race} race @param {Story[]} stories @param {Place[]} places */
function lead(race, stories, places) {
  const standings = stories.map((story, run) => {
    const { name, bests } = race.runs[run];
    const { curves, maximize } = story.outline;
    const made = places[run].iteration - Number(!story.step(places[run]).moved);
    const done = Math.max(0, Math.min(made, story.last - 1));
    const value = curves.best[done] ?? null;
    return {
      name,
      text: bests[done] ?? "undefined",
      cost: value === null ? Number.MAX_VALUE : maximize ? -value : value,
    };
  });
  const [first, second] = standings.sort((a, b) => a.cost - b.cost);
  const level = standings.filter(({ text }) => text === first.text).map(({ name }) => name);
  if (level.length === standings.length) return `Level so far, at f = ${first.text}.`;
  if (level.length > 1) return `${level.join(" and ")} share the lead, at f = ${first.text}.`;
  return `${first.name} leads, with f = ${first.text} against ${second.text}.`;
}

/** Under the picture: how each run ends. */
export class RaceOutcomes {
  #lines = el("div", { class: "sv-outcome-lines", "data-testid": "outcome", role: "status" });
  element = box("sv-outcome", this.#lines);

  /** A preview takes no more room than before, so that the picture holds still under the hand. @param {{name: string, answer: Path | Error, isLatest: boolean}[]} runs @param {boolean} isPreview */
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
