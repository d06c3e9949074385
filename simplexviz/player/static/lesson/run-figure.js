/** @import {Outline, Place, Server, Shot} from "../types.js" */
/** @import {SceneEdit, StopFigure, Moment} from "./types.js" */
/** @import {BackdropStore} from "../playback/backdrop-store.js" */
import { ExpectedError } from "../drawing/errors.js";
import { outcomeOf } from "../live/outcome-line.js";
import { Narration } from "../panels/narration.js";
import { Story } from "../playback/story.js";
import { stepShot } from "../stage/run-shots.js";

/** A stop's single run. @implements {StopFigure} */
export class RunFigure {
  #narration = new Narration();
  narration = this.#narration.element;

  /** @param {Outline} outline @param {Server | null} server @param {BackdropStore} [backdrops] */
  constructor(outline, server, backdrops) {
    const story = new Story(outline, server, backdrops);
    this.stories = [story];
    this.track = {
      last: story.last,
      steps: (/** @type {number} */ index) => story.section(index).steps.length,
      load: (/** @type {number} */ index) =>
        story.has(Math.min(index, story.last))
          ? null
          : (story.load(index) ?? Promise.reject(new ExpectedError("This part of so long a run is only in the app."))),
      bands: [outline.operations],
      unit: "Iteration",
    };
  }

  /** @param {Place} place @param {Moment} moment @param {SceneEdit} editScene @returns {Shot} */
  shot(place, { frame }, editScene) {
    const { scenes, views } = stepShot(this.stories[0], place, frame === "run", null);
    return { scenes: [editScene(scenes[0], this.stories[0], place)], views };
  }

  /** @param {Place} place @param {boolean} playing */
  narrate(place, playing) {
    const [story] = this.stories;
    this.#narration.show(story.heading(place), story.step(place), playing);
  }

  outcomes() {
    const { path, replay } = this.stories[0].outline;
    // To spend a budget that the lesson has set is no failure.
    return [outcomeOf(Number(replay["max-evaluations"]) === path.evaluations ? { ...path, failure: "" } : path)];
  }
}
