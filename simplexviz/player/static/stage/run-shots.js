/** @import {Path, Place, Point, Shot, View} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
import { colours } from "../drawing/colours.js";
import { bareScene, sceneAt } from "../playback/scene.js";

/** A step, seen from close by or on the whole run. @param {Story} story @param {Place} place @param {boolean} isWhole @param {Path | null} pinned @returns {Shot} */
export function stepShot(story, place, isWhole, pinned) {
  const scene = sceneAt(story, place);
  if (story.n !== 2) return { scenes: [scene], views: [story.view(place.iteration)] };
  const reached = place.iteration - Number(!story.step(place).moved && place.iteration > 0);
  const route = { path: story.outline.path, reached, isDrawn: isWhole, pinned };
  return {
    scenes: [{ ...scene, route, trail: isWhole ? [] : scene.trail }],
    views: [isWhole ? story.outline.window : story.view(place.iteration)],
  };
}

/** A whole run from its start, with no step in it. @param {Point[]} start @param {Path | null} path @param {View} view @param {Path | null} [pinned] @returns {Shot} */
export function pathShot(start, path, view, pinned) {
  const scene = bareScene(start.map((at) => ({ id: String(at), at, height: NaN })));
  const colour = colours.role.ink;
  scene.marks = scene.vertices.map((spot) => ({ ...spot, name: "", value: "", kind: "vertex", colour }));
  if (path) scene.route = { path, reached: Infinity, isDrawn: true, pinned };
  return { scenes: [scene], views: [view] };
}
