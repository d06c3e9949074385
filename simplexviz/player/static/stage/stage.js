/** @import {Shot, Size, Renderer} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
/** @import {Handlers} from "./contours/gestures.js" */
import { box, el, sizeOf } from "../drawing/dom.js";
import { ExpectedError } from "../drawing/errors.js";
import { Animator } from "../playback/animation.js";
import { Camera } from "./camera.js";
import { Gestures } from "./contours/gestures.js";
import { ContourRenderer } from "./contours/contour-renderer.js";

const SAVED_SIZE = { width: 800, height: 560 };

/** The picture: a renderer, the motion on it, and the camera, which follows the run or is moved by the user. */
export class Stage {
  /** @type {Renderer | null} */ renderer = null;
  /** Whether every shot, shown or saved, hides the landscape. */
  isFoggy = false;
  #animator = new Animator((frame) => {
    this.#size ??= sizeOf(this.element);
    this.renderer?.paint(frame, this.#size);
  });
  /** @type {Size | null} Stored, because measuring it during a frame is slow */ #size = null;
  #picture = el("div", { class: "sv-layer", role: "img" });
  tools = box("sv-stage-tools");
  element = el("div", { class: "sv-stage", "data-testid": "stage" }, this.#picture, this.tools);
  #observer = new ResizeObserver(() => {
    const size = sizeOf(this.element);
    if (!size.width || JSON.stringify(size) === JSON.stringify(this.#size)) return;
    this.#size = size;
    this.#animator.repaint();
  });

  /** @param {() => Story} story @param {() => void} onCameraMove @param {Handlers["start"]} start @param {Handlers["click"]} [click] @param {Handlers["seek"]} [seek] */
  constructor(story, onCameraMove, start, click, seek) {
    this.story = story;
    this.camera = new Camera(
      () => story().outline.window,
      (milliseconds) => {
        if (this.camera.shot) this.show(this.camera.shot, milliseconds);
        onCameraMove();
      },
    );
    this.gestures = new Gestures(this.element, {
      frame: () => (this.renderer instanceof ContourRenderer ? this.#animator.frame : null),
      isFree: () => this.camera.free !== null,
      look: (view) => this.camera.look(view, 0),
      start,
      click,
      seek,
    });
    this.tools.append(...this.camera.buttons);
    this.#observer.observe(this.element);
  }

  /** Only the contours can show a whole run. */
  get showsContours() {
    return this.renderer instanceof ContourRenderer;
  }

  /** @param {Renderer} renderer */
  setRenderer(renderer) {
    this.#animator.stop();
    this.#animator.frame = null;
    this.renderer?.dispose();
    for (const tool of this.renderer?.tools ?? []) tool.remove();
    this.tools.prepend(...(renderer.tools ?? []));
    this.renderer = renderer;
    this.#picture.replaceChildren(renderer.element);
  }

  /** @param {Shot} shot @returns {Shot} */
  #framed(shot) {
    const framed = this.camera.framed(shot);
    return this.isFoggy ? { ...framed, scenes: framed.scenes.map((scene) => ({ ...scene, fog: true })) } : framed;
  }

  /** @param {Shot} shot @param {number} milliseconds @param {string} [description] For screen readers */
  show(shot, milliseconds, description) {
    this.camera.shot = shot;
    if (description) this.#picture.setAttribute("aria-label", description);
    const framed = this.#framed(shot);
    this.#animator.show(framed, milliseconds);
    // The contour renderer fetches its own samples.
    const [{ backdrops, n }, [view]] = [this.story(), framed.views];
    if (!(this.renderer instanceof ContourRenderer) && n <= 3 && backdrops.lacks(view))
      backdrops.fetch(view).then(() => this.#animator.repaint());
  }

  /** For a drag: the scene changes at once, and only the camera glides. @param {Shot} shot @param {number} milliseconds */
  follow(shot, milliseconds) {
    this.camera.shot = shot;
    this.#animator.follow(this.#framed(shot), milliseconds);
  }

  /** A shot as a figure to save, drawn by the renderer that is on screen. @param {Shot} shot */
  async figure(shot) {
    const framed = this.#framed(shot);
    await Promise.all(framed.views.map((view) => this.story().backdrops.fetch(view)));
    if (!this.renderer) throw new ExpectedError("The picture has been closed.");
    const { caption, method } = this.story().outline;
    const title = shot.scenes.length > 1 ? caption : `${caption}\n${method}`;
    return { ...(await this.renderer.figure(framed, SAVED_SIZE)), title };
  }

  dispose() {
    this.#animator.stop();
    this.#observer.disconnect();
    this.renderer?.dispose();
    this.renderer = null;
  }
}
