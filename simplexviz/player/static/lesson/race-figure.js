/** @import {Fields, Place, Server, Shot, View} from "../types.js" */
/** @import {Race} from "../payloads.js" */
/** @import {SceneEdit, StopFigure, Moment} from "./types.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { outcomeOf } from "../live/outcome-line.js";
import { RaceNarration, numbered } from "../panels/race-standings.js";
import { RaceTrack, hasRival, storiesOf } from "../playback/race-track.js";
import { raceShot } from "../stage/race-shots.js";

/** A stop's race. @implements {StopFigure} */
export class RaceFigure {
  #narration = new RaceNarration();
  #partingPlace = "";

  /** @param {Race} race @param {Server | null} server @param {Fields} opening @param {(place: Place) => void} jump */
  constructor(race, server, { clock = "iterations" }, jump) {
    this.race = race;
    this.stories = storiesOf(race, server);
    this.track = new RaceTrack(race, this.stories, clock);
    const part = button("Show the first difference", () => {
      const place = this.track.placeOfFirst(new RaceTrack(race, this.stories, "iterations").parting());
      this.#partingPlace = JSON.stringify(place);
      jump(place);
    });
    part.hidden = hasRival(race);
    this.narration = box("sv-race", part, this.#narration.element);
  }

  /** @param {Place} place @param {Moment} moment @param {SceneEdit} editScene @returns {Shot} */
  shot(place, { frame, view, place: { layout = "side-by-side" } }, editScene) {
    const places = this.track.places(place);
    const runs = places.map((own, run) => ({
      story: this.stories[run],
      place: own,
      name: numbered(this.race.runs[run].name, run),
    }));
    // In a frame that the lesson has chosen, no run gets a zoom of its own.
    /** @type {View} */
    const shared = view ? [view[0], Number.MIN_VALUE] : this.track.view(place);
    const shot = raceShot(runs, shared, layout, frame === "run");
    const copies = shot.scenes.length / runs.length;
    const scenes = shot.scenes.map((scene, index) => {
      const { story, place: own } = runs[Math.floor(index / copies)];
      return editScene(scene, story, own);
    });
    return { scenes, views: shot.views.map((own) => (own === shared ? this.track.view(place) : own)) };
  }

  /** @param {Place} place @param {boolean} playing */
  narrate(place, playing) {
    const why = JSON.stringify(place) === this.#partingPlace ? this.track.whyTheyPart : "";
    this.#narration.show(this.race, this.stories, this.track.places(place), why, playing);
  }

  outcomes() {
    return this.race.runs.map(({ name }, run) => [
      el("b", { style: `color:${colours.runs[run]}` }, `${numbered(name, run)}: `),
      ...outcomeOf(this.stories[run].outline.path),
    ]);
  }
}
