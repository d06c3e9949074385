/** @import {Fields, Shot, Size, Stage, View} from "../types.js" */
/** @import {Story} from "../core/story.js" */
/** @import {Handlers} from "./gestures.js" */
import { box, button, el, sizeOf } from "../core/dom.js";
import { Motion } from "../core/motion.js";
import { PICTURE_SIZE } from "../core/pictures.js";
import { Gestures, zoomed } from "./gestures.js";
import { PlaneStage } from "./plane.js";

const ZOOM_MILLISECONDS = 200;

/** The picture: a stage, the motion on it, and the camera, which follows the run or the user's hand. */
export class Theatre {
  /** @type {Stage | null} */ stage = null;
  /** @type {View | null} The user's own view */ #free = null;
  /** @type {Shot | null} */ #shot = null;
  #motion = new Motion((frame) => {
    this.#size ??= sizeOf(this.element);
    this.stage?.paint(frame, this.#size);
  });
  /** @type {Size | null} Kept, because asking for it in mid-frame forces a layout */ #size = null;
  #picture = el("div", { class: "sv-layer", role: "img" });
  #follow = button("Follow", () => this.#look(this.#free ? null : (this.#shot?.views[0] ?? null)), {
    title: "The camera follows the simplex. Switch it off to pan and zoom by hand.",
  });
  #byHand = [
    button("+", () => this.#zoom(0.5), { "aria-label": "Zoom in" }),
    button("−", () => this.#zoom(2), { "aria-label": "Zoom out" }),
    button("Whole", () => this.#look(this.story().outline.window), { title: "Show the whole window" }),
  ];
  tools = box("sv-stage-tools", ...this.#byHand, this.#follow);
  element = el("div", { class: "sv-stage", "data-testid": "stage" }, this.#picture, this.tools);
  #observer = new ResizeObserver(() => {
    const size = sizeOf(this.element);
    if (!size.width || JSON.stringify(size) === JSON.stringify(this.#size)) return;
    this.#size = size;
    this.#motion.repaint();
  });

  /** @param {() => Story} story @param {() => void} onLook @param {Handlers["start"]} start @param {Handlers["click"]} [click] */
  constructor(story, onLook, start, click) {
    this.story = story;
    this.onLook = onLook;
    this.gestures = new Gestures(this.element, {
      frame: () => (this.stage instanceof PlaneStage ? this.#motion.frame : null),
      isFree: () => this.#free !== null,
      look: (view) => this.#look(view, 0),
      start,
      click,
    });
    this.#setFree(null);
    this.#observer.observe(this.element);
  }

  /** @param {Stage} stage */
  setStage(stage) {
    this.#motion.stop();
    this.#motion.frame = null;
    this.stage?.dispose();
    for (const tool of this.stage?.tools ?? []) tool.remove();
    this.tools.prepend(...(stage.tools ?? []));
    this.stage = stage;
    this.#picture.replaceChildren(stage.element);
  }

  /** @param {Shot} shot @param {number} milliseconds @param {string} [description] For those who cannot see it */
  show(shot, milliseconds, description) {
    this.#shot = shot;
    if (description) this.#picture.setAttribute("aria-label", description);
    const framed = this.#framed(shot);
    this.#motion.show(framed, milliseconds);
    // The plane's contours fetch their own samples, at their own pace.
    const [{ backdrops, n }, [view]] = [this.story(), framed.views];
    if (!(this.stage instanceof PlaneStage) && n <= 3 && backdrops.lacks(view))
      backdrops.fetch(view).then(() => this.#motion.repaint());
  }

  /** A shot as a figure to save, drawn by the stage that is on screen. @param {Shot} shot */
  async figure(shot) {
    const framed = this.#framed(shot);
    await Promise.all(framed.views.map((view) => this.story().backdrops.fetch(view)));
    if (!this.stage) throw new Error("The picture has been closed.");
    return this.stage.figure(framed, PICTURE_SIZE);
  }

  /** The shot as the camera in use sees it. @param {Shot} shot @returns {Shot} */
  #framed(shot) {
    const free = this.#free;
    return free ? { scenes: shot.scenes, views: shot.views.map(() => free) } : shot;
  }

  /** @param {View | null} view */
  #setFree(view) {
    this.#free = view;
    this.#follow.setAttribute("aria-pressed", String(!view));
    for (const tool of this.#byHand) tool.hidden = !view;
  }

  /** @param {View | null} view */
  #look(view, milliseconds = ZOOM_MILLISECONDS) {
    this.#setFree(view);
    if (this.#shot) this.show(this.#shot, milliseconds);
    this.onLook();
  }

  /** About the simplex, so that the buttons alone are enough to find it. @param {number} factor */
  #zoom(factor) {
    if (this.#free) this.#look(zoomed(this.#free, factor, this.#shot?.scenes[0].corners[0].at));
  }

  /** @returns {Fields} */
  state() {
    return { camera: String(this.#free ?? "") };
  }

  /** @param {Fields} state */
  restore({ camera = "" }) {
    const numbers = camera.split(",").map(Number);
    this.#setFree(numbers.length === this.story().n + 1 ? [numbers.slice(0, -1), numbers[numbers.length - 1]] : null);
  }

  dispose() {
    this.#motion.stop();
    this.#observer.disconnect();
    this.stage?.dispose();
    this.stage = null;
  }
}
