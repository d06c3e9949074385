/** @import {Place, Shot} from "../types.js" */
/** @import {RaceResults} from "../payloads.js" */
/** @import {SceneEdit, StopFigure, Moment} from "./types.js" */
import { colours } from "../drawing/colours.js";
import { el } from "../drawing/dom.js";
import { numbered } from "../panels/race-standings.js";
import { racePathsShot } from "../stage/race-shots.js";

/** A stop's race, with its results at one position of the controls. @implements {StopFigure} */
export class ResultsFigure {
  /** @param {StopFigure} figure The stop's own runs @param {RaceResults} results */
  constructor(figure, results) {
    this.figure = figure;
    this.results = results;
    this.stories = figure.stories;
    this.track = figure.track;
    this.narration = figure.narration;
    this.convergence = results.convergence;
  }

  /** @param {Place} place @param {Moment} moment @param {SceneEdit} editScene @returns {Shot} */
  shot(place, moment, editScene) {
    const { paths, runs } = this.results;
    if (!paths.length) return this.figure.shot(place, moment, editScene);
    const drawn = paths.map((path, run) => ({
      story: this.stories[run],
      path,
      name: numbered(runs[run].name, run),
      start: path.triangles[0].map((at) => path.points[at]),
    }));
    return racePathsShot(drawn, moment.place.layout ?? "side-by-side");
  }

  /** @param {Place} place @param {boolean} playing */
  narrate(place, playing) {
    this.figure.narrate(place, playing);
  }

  outcomes() {
    return this.results.runs.map(({ name, headline, hasFailed, detail }, run) => [
      el("b", { style: `color:${colours.runs[run]}` }, `${numbered(name, run)}: `),
      hasFailed ? el("b", { class: "sv-failed" }, `✕ ${headline}`) : el("b", {}, headline),
      ` · ${detail}`,
    ]);
  }
}
