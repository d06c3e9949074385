/** @import {Path, Place, PlacedPoint, Scene, View} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
/** @import {Moment, Stop} from "./types.js" */
import { colours } from "../drawing/colours.js";
import { guessMark } from "../question/question-scene.js";

/** Every value that the text compares is in the picture. @param {Scene} scene @param {Story} story @param {Place} place @param {string[]} named @returns {Scene} */
export function withValues(scene, story, place, named) {
  const { values } = story.section(place.iteration);
  const marks = scene.marks.map((mark) =>
    named.includes(mark.name) ? { ...mark, value: values[mark.name] ?? "" } : mark,
  );
  return { ...scene, marks };
}

/**
 * Points that the text never names would only puzzle, where the picture is about something larger than one move.
 * @param {Scene} scene @param {Stop} stop @param {Moment} moment @returns {Scene}
 */
export function withoutUnnamed(scene, { named, panels }, { frame, fog, view }) {
  if (panels.includes("timeline") || panels.includes("sentence")) return scene;
  const [first] = scene.vertices;
  const size = Math.max(...scene.vertices.map(({ at }) => Math.hypot(...at.map((x, axis) => x - first.at[axis]))));
  const bare = { ...scene, ghost: [], guides: [], trail: [] };
  if (view && size < view[1] / 15)
    return {
      ...bare,
      marks: [{ ...guessMark(first.at, "", scene.route?.colour ?? colours.role.accent), kind: "ring" }],
    };
  if (frame !== "run")
    return { ...scene, marks: scene.marks.filter(({ name }) => name !== "M" || !fog || named.includes(name)) };
  const vertices = scene.vertices.map((spot) => ({
    ...guessMark(spot.at, "", colours.role.ink),
    ...spot,
    kind: /** @type {const} */ ("vertex"),
  }));
  const kept = scene.marks.filter(({ name }) => named.includes(name) || /^\d$/.test(name));
  return { ...bare, marks: [...vertices, ...kept] };
}

/** The beginning of a path. Its last triangles are too small to see, so they come all at once. @param {Path} path @param {number} share @returns {Path} */
export function partOf(path, share) {
  if (share >= 1) return path;
  const count = 1 + Math.floor(share * Math.min(path.triangles.length, 70));
  return { ...path, triangles: path.triangles.slice(0, count), failure: "" };
}

/** The square in which a search may try points. @param {View} view @returns {PlacedPoint[][]} */
export function sidesOf([[x, y], radius]) {
  const [left, right, bottom, top] = [x - radius, x + radius, y - radius, y + radius];
  const corners = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  const placed = corners.map((at) => ({ id: `corner ${at}`, at, height: NaN }));
  return placed.map((corner, index) => [corner, placed[(index + 1) % placed.length]]);
}
