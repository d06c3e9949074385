/** @import {Fields, Point, Shot, View} from "../types.js" */
import { button, clamp } from "../drawing/dom.js";

const ZOOM_MILLISECONDS = 200;

/** @param {View} view @param {number} factor @param {Point} [about] @returns {View} */
export function zoomed([centre, radius], factor, about = centre) {
  const smallest = 1e-13 * Math.max(1e-80, ...centre.map(Math.abs));
  const ratio = clamp(radius * factor, smallest, 1e90) / radius;
  return [centre.map((x, axis) => about[axis] + (x - about[axis]) * ratio), radius * ratio];
}

/** Follows the views that come with the story, or stays where the user has put it. */
export class Camera {
  /** @type {View | null} The user's own view */ free = null;
  /** @type {Shot | null} What the story asks to be shown */ shot = null;
  #follow = button("Follow", () => this.look(this.free ? null : (this.shot?.views[0] ?? null)), {
    title: "The camera follows the simplex. Switch it off to pan and zoom by hand.",
  });
  #zoomButtons = [
    button("+", () => this.#zoom(0.5), { "aria-label": "Zoom in" }),
    button("−", () => this.#zoom(2), { "aria-label": "Zoom out" }),
    button("Fit", () => this.look(this.window()), { title: "Show the whole window" }),
  ];
  buttons = [...this.#zoomButtons, this.#follow];

  /** @param {() => View} window @param {(milliseconds: number) => void} onMove */
  constructor(window, onMove) {
    this.window = window;
    this.onMove = onMove;
    this.#setFree(null);
  }

  /** The shot as this camera sees it. @param {Shot} shot @returns {Shot} */
  framed(shot) {
    const { free } = this;
    return free ? { ...shot, views: shot.views.map(() => free) } : shot;
  }

  /** @param {View | null} view */
  #setFree(view) {
    this.free = view;
    this.#follow.setAttribute("aria-pressed", String(!view));
    for (const tool of this.#zoomButtons) tool.hidden = !view;
  }

  /** @param {View | null} view Null to follow the story again */
  look(view, milliseconds = ZOOM_MILLISECONDS) {
    this.#setFree(view);
    this.onMove(milliseconds);
  }

  /** Zooms about the simplex, so that the buttons are enough to find it. @param {number} factor */
  #zoom(factor) {
    if (this.free) this.look(zoomed(this.free, factor, this.shot?.scenes[0].vertices[0].at));
  }

  /** @returns {Fields} */
  state() {
    return { camera: String(this.free ?? "") };
  }

  /** @param {Fields} state */
  restore({ camera = "" }) {
    const numbers = camera.split(",").map(Number);
    const fits = numbers.length === this.window()[0].length + 1;
    this.#setFree(fits ? [numbers.slice(0, -1), numbers[numbers.length - 1]] : null);
  }
}
