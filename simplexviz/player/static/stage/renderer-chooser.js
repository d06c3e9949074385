/** @import {Fields, Renderer} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
/** @import {Turn} from "./3d/perspective.js" */
/** @import {Stage} from "./stage.js" */
import { button, clamp, el } from "../drawing/dom.js";
import { CurveRenderer } from "./lines/curve-renderer.js";
import { ParallelRenderer } from "./lines/parallel-renderer.js";
import { ContourRenderer } from "./contours/contour-renderer.js";
import { SpaceRenderer, USUAL_TURN, hasWebGl } from "./3d/space-renderer.js";

/** Puts the right renderer on the stage: by the number of variables, the user's wish, and what the browser can do. */
export class RendererChooser {
  #wantsSurface = false;
  #chosen = "";
  toggle = button("Surface", () => {
    this.#wantsSurface = !this.#wantsSurface;
    this.choose();
    this.onChange();
  });
  #noWebGl = el("p", { class: "sv-toast sv-no-webgl", role: "status" });

  /** @param {Stage} stage @param {() => Story} story @param {() => void} onChange @param {() => void} onTurn */
  constructor(stage, story, onChange, onTurn) {
    this.stage = stage;
    this.story = story;
    this.onChange = onChange;
    this.camera = { turn: USUAL_TURN, onTurn };
    stage.tools.append(this.toggle);
    stage.element.append(this.#noWebGl);
  }

  showContours() {
    this.#wantsSurface = false;
    this.choose();
  }

  choose() {
    const { n } = this.story();
    const wantsSpace = n === 3 || (n === 2 && this.#wantsSurface && !this.stage.isFoggy);
    const isInSpace = wantsSpace && hasWebGl();
    this.toggle.hidden = n !== 2 || this.stage.isFoggy;
    this.toggle.setAttribute("aria-pressed", String(isInSpace));
    this.#noWebGl.hidden = wantsSpace === isInSpace;
    this.#noWebGl.textContent = `This browser cannot draw in 3D (it has no WebGL), so ${n === 2 ? "the contours stay" : "each vertex is drawn as a line"}.`;
    if (this.#chosen === `${n} ${isInSpace}`) return;
    this.#chosen = `${n} ${isInSpace}`;
    /** @type {Renderer} */
    const renderer = isInSpace
      ? new SpaceRenderer(this.story, this.camera)
      : new ([CurveRenderer, ContourRenderer][n - 1] ?? ParallelRenderer)(this.story);
    this.stage.setRenderer(renderer);
  }

  /** @returns {Fields} */
  state() {
    const isTurned = this.stage.renderer instanceof SpaceRenderer && this.camera.turn !== USUAL_TURN;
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
