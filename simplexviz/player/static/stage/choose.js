/** @import {Fields, Stage} from "../types.js" */
/** @import {Story} from "../core/story.js" */
/** @import {Turn} from "./perspective.js" */
/** @import {Theatre} from "./theatre.js" */
import { button, clamp, el } from "../core/dom.js";
import { CurveStage } from "./curve.js";
import { ParallelStage } from "./parallel.js";
import { PlaneStage } from "./plane.js";
import { SpaceStage, USUAL_TURN, hasWebGl } from "./space.js";

/** Puts the right drawing on the stage: by the number of variables, the user's wish, and what the browser can do. */
export class StageChooser {
  #wantsSurface = false;
  #chosen = "";
  #toggle = button("Surface", () => {
    this.#wantsSurface = !this.#wantsSurface;
    this.choose();
    this.onChange();
  });
  #apology = el("p", { class: "sv-toast sv-apology", role: "status" });

  /** @param {Theatre} theatre @param {() => Story} story @param {() => void} onChange @param {() => void} onTurn */
  constructor(theatre, story, onChange, onTurn) {
    this.theatre = theatre;
    this.story = story;
    this.onChange = onChange;
    this.camera = { turn: USUAL_TURN, onTurn };
    theatre.tools.append(this.#toggle);
    theatre.element.append(this.#apology);
  }

  choose() {
    const { n } = this.story();
    const wantsSpace = n === 3 || (n === 2 && this.#wantsSurface);
    const isInSpace = wantsSpace && hasWebGl();
    this.#toggle.hidden = n !== 2;
    this.#toggle.setAttribute("aria-pressed", String(isInSpace));
    this.#apology.hidden = wantsSpace === isInSpace;
    this.#apology.textContent = `This browser has no WebGL for the 3D view, so ${n === 2 ? "the contours stay" : "each vertex is drawn as a line"}.`;
    if (this.#chosen === `${n} ${isInSpace}`) return;
    this.#chosen = `${n} ${isInSpace}`;
    /** @type {Stage} */
    const stage = isInSpace
      ? new SpaceStage(this.story, this.camera)
      : new ([CurveStage, PlaneStage][n - 1] ?? ParallelStage)(this.story);
    this.theatre.setStage(stage);
  }

  /** @returns {Fields} */
  state() {
    const isTurned = this.theatre.stage instanceof SpaceStage && this.camera.turn !== USUAL_TURN;
    return {
      view: this.#wantsSurface ? "surface" : "",
      turn: isTurned ? String(this.camera.turn.map(Math.round)) : "",
    };
  }

  /** @param {Fields} state */
  restore({ view, turn }) {
    this.#wantsSurface = view === "surface";
    const [azimuth, elevation] = (turn ?? "").split(",").map(Number);
    this.camera.turn = turn ? /** @type {Turn} */ ([azimuth, clamp(elevation, -85, 85)]) : USUAL_TURN;
  }
}
