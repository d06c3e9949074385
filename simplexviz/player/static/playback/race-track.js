/** @import {Place, Server} from "../types.js" */
/** @import {Race} from "../payloads.js" */
import { clamp } from "../drawing/dom.js";
import { BackdropStore } from "./backdrop-store.js";
import { RivalStory } from "./rival-story.js";
import { Story } from "./story.js";

/** The runs of a race share their backdrops. @param {Race} race @param {Server | null} server */
export function storiesOf(race, server) {
  const backdrops = new BackdropStore(server, race.runs[0].story.replay);
  backdrops.add(race.backdrops);
  return race.runs.map(({ story, moves }) =>
    moves ? new RivalStory(story, moves, backdrops) : new Story(story, null, backdrops),
  );
}

/** @param {Race} race */
export const hasRival = (race) => race.runs.some(({ moves }) => moves);

/** Keeps the runs of a race in step: by iteration, phase by phase, or by evaluations spent. */
export class RaceTrack {
  /** @param {Race} race @param {Story[]} stories @param {string} wanted A race with a rival has only the clock of evaluations */
  constructor(race, stories, wanted) {
    const clock = wanted in race.clocks ? wanted : "evaluations";
    this.stories = stories;
    this.race = race;
    this.whyTheyPart = race.parting?.[2] ?? "There is no difference: the runs try the same points in every iteration.";
    this.clock = race.clocks[clock];
    this.isByEvaluation = clock === "evaluations";
    this.unit = this.isByEvaluation ? "Evaluation" : "Iteration";
    this.last = this.clock.sections.length - 1;
    this.bands = stories
      .map(({ outline }, run) =>
        this.clock.sections
          .slice(1)
          .map((sections) => outline.operations[sections[run] - 1] ?? "-")
          .join(""),
      )
      .filter((band, run) => !race.runs[run].moves || /\d/.test(band));
  }

  load() {
    return null;
  }

  /** @param {number} tick */
  #stepsAt(tick) {
    return this.stories.map((story, run) => story.section(this.clock.sections[tick][run]).steps);
  }

  /** @param {number} tick */
  steps(tick) {
    return this.isByEvaluation ? 1 : Math.max(...this.#stepsAt(tick).map((steps) => steps.length));
  }

  /** Where each run is. A short iteration waits, so that all triangles move at once. @param {Place} place @returns {Place[]} */
  places({ iteration: tick, step }) {
    const isLast = step === this.steps(tick) - 1;
    return this.#stepsAt(tick).map((steps, run) => {
      const byEvaluation = steps.findLastIndex(({ evaluations }) => evaluations <= tick);
      const byPhase = isLast ? steps.length - 1 : Math.min(step, steps.length - 2);
      return {
        iteration: this.clock.sections[tick][run],
        step: Math.max(0, this.isByEvaluation ? byEvaluation : byPhase),
      };
    });
  }

  /** How many iterations each run has finished, and how many evaluations the furthest has spent. @param {Place} place */
  progress(place) {
    const places = this.places(place);
    const steps = this.stories.map((story, run) => story.step(places[run]));
    const done = steps.map(({ moved }, run) =>
      clamp(places[run].iteration - Number(!moved), 0, this.stories[run].last - 1),
    );
    return { done, evaluations: Math.max(...steps.map(({ evaluations }) => evaluations)) };
  }

  /** On the clock of iterations, the step at which the runs first differ. @returns {Place} */
  parting() {
    const [iteration, label] = this.race.parting ?? [this.last, ""];
    const steps = this.stories.map((story) => story.section(Math.min(iteration, story.last)).steps);
    const tried = Math.max(...steps.map((all) => all.findIndex((step) => step.focus.includes(label))));
    return { iteration, step: tried < 0 ? this.steps(iteration) - 1 : tried };
  }

  /** The race's place at which its first run is here. @param {Place} place @returns {Place} */
  placeOfFirst(place) {
    if (!this.isByEvaluation || place.iteration === 0) return place;
    return { iteration: this.stories[0].step(place).evaluations, step: 0 };
  }

  /** @param {Place} place */
  view({ iteration }) {
    return this.clock.views[this.clock.viewOf[iteration]];
  }

  /** @param {Place} place */
  viewsAhead({ iteration }) {
    const now = this.clock.viewOf[iteration];
    return iteration ? this.clock.views.slice(now, now + 3) : [];
  }
}
