/** @import {Frame, Scene, Shot, PlacedPoint, View} from "../types.js" */
import { clamp, prefersReducedMotion } from "../drawing/dom.js";

const FRAME_MILLISECONDS = 17;
const CAMERA_SLOWNESS = 1.7;

/** @param {number} from @param {number} to @param {number} share */
export const between = (from, to, share) => from + (to - from) * share;

/** @template {PlacedPoint} T @param {PlacedPoint | undefined} from @param {T} to @param {number} share @returns {T} */
function glide(from, to, share) {
  if (!from) return to;
  const at = to.at.map((x, axis) => between(from.at[axis], x, share));
  return { ...to, at, height: Number.isNaN(from.height) ? to.height : between(from.height, to.height, share) };
}

/** Corners that stay are matched first, so only the others are seen to move. @type {(from: PlacedPoint[], to: PlacedPoint[], share: number) => PlacedPoint[]} */
function glideVertices(from, to, share) {
  const leaving = from.filter((old) => !to.some((vertex) => vertex.id === old.id));
  return to.map((vertex) => glide(from.find((old) => old.id === vertex.id) ?? leaving.shift(), vertex, share));
}

/** @param {Scene} from @param {Scene} to @param {number} share @returns {Scene} */
function blendScene(from, to, share) {
  const vertices = glideVertices(from.vertices, to.vertices, share);
  const marks = to.marks.map((mark) => {
    const vertex = vertices.find(({ id }) => id === mark.id);
    if (vertex && mark.kind === "vertex") return { ...mark, at: vertex.at, height: vertex.height };
    return glide(from.marks.find(({ id }) => id === mark.id) ?? mark.from, mark, share);
  });
  const hasTrialPoint = to.marks.some((mark) => mark.from);
  return { ...to, vertices, marks, ghost: hasTrialPoint ? glideVertices(from.vertices, to.ghost, share) : to.ghost };
}

/** Zooms at a steady rate about one fixed point. @param {View} from @param {View} to @param {number} share @returns {View} */
function blendView([oldCentre, oldRadius], [centre, radius], share) {
  const now = oldRadius * (radius / oldRadius) ** share;
  const way = Math.abs(radius / oldRadius - 1) < 0.01 ? share : (now - oldRadius) / (radius - oldRadius);
  return [centre.map((x, axis) => between(oldCentre[axis], x, way)), now];
}

/** The camera glides only to a view that is near. It jumps to any other. @param {View} from @param {View} to */
function isNear([oldCentre, oldRadius], [centre, radius]) {
  const distance = Math.hypot(...centre.map((x, axis) => x - oldCentre[axis]));
  return Math.abs(Math.log10(radius / oldRadius)) < 1.5 && distance < 6 * Math.max(radius, oldRadius);
}

/** @param {Shot} shot @returns {Frame} */
export const atRest = (shot) => ({ ...shot, goal: shot, start: shot.views, travelled: 1 });

/** Takes the picture from one shot to the next. A slow computer draws fewer frames in the same time. */
export class Animator {
  /** @type {Frame | null} */ frame = null;
  #request = 0;
  #camera = { start: /** @type {View[]} */ ([]), began: 0, duration: 0 };

  /** @param {(frame: Frame) => void} paint */
  constructor(paint) {
    this.paint = paint;
  }

  /** @param {Shot} goal @param {number} duration In milliseconds */
  show(goal, duration) {
    this.stop();
    const from = this.frame;
    const isSameLayout = from?.scenes.length === goal.scenes.length && from.views.length === goal.views.length;
    const canGlide = from && isSameLayout && goal.views.every((view, index) => isNear(from.views[index], view));
    if (!canGlide || !duration || prefersReducedMotion()) {
      this.#camera = { start: goal.views, began: 0, duration: 0 };
      this.#draw(atRest(goal));
      return;
    }
    const began = performance.now() - FRAME_MILLISECONDS;
    if (String(goal.views) !== String(from.goal.views)) {
      this.#camera = { start: from.views, began, duration: CAMERA_SLOWNESS * duration };
    }
    const drawFrame = (/** @type {() => void} */ next) => {
      const now = performance.now();
      const done = clamp((now - began) / duration, 0, 1);
      const { start, began: cameraBegan, duration: cameraDuration } = this.#camera;
      const cameraDone = cameraDuration ? clamp((now - cameraBegan) / cameraDuration, 0, 1) : 1;
      const [moved, travelled] = [1 - (1 - done) ** 3, cameraDone * cameraDone * (3 - 2 * cameraDone)];
      // The next frame is requested first, so that an error in this one cannot leave the picture half way.
      if (done < 1 || cameraDone < 1) this.#request = requestAnimationFrame(next);
      const scenes = done < 1 ? goal.scenes.map((to, i) => blendScene(from.scenes[i], to, moved)) : goal.scenes;
      const views = cameraDone < 1 ? goal.views.map((to, i) => blendView(start[i], to, travelled)) : goal.views;
      this.#draw({ scenes, views, goal, start, travelled });
    };
    const tick = () => drawFrame(tick);
    // The first frame is drawn now and shown in the next screen frame, so that screen frame is skipped.
    drawFrame(() => (this.#request = requestAnimationFrame(tick)));
  }

  /** The scenes change at once, and the camera starts or continues its move. @param {Shot} goal @param {number} duration */
  follow(goal, duration) {
    const from = this.frame;
    if (!from || (!duration && from.travelled === 1)) return this.show(goal, 0);
    this.frame = { ...from, scenes: goal.scenes };
    this.show(goal, duration || 1);
  }

  /** @param {Frame} frame */
  #draw(frame) {
    this.frame = frame;
    this.paint(frame);
  }

  repaint() {
    if (this.frame) this.paint(this.frame);
  }

  stop() {
    cancelAnimationFrame(this.#request);
  }
}
