/** @import {Mark, Path, Place, Point, Scene} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
/** @import {Moment, Stop} from "./types.js" */
import { colours, pointColour } from "../drawing/colours.js";

/** @param {Point} at @param {string} name @param {string} colour @returns {Mark} */
export const guessMark = (at, name, colour) => ({
  id: `guess ${at}`,
  at,
  height: NaN,
  name,
  value: "",
  kind: "guess",
  colour,
});

/** Every value that the text compares is in the picture. @param {Scene} scene @param {Story} story @param {Place} place @param {string[]} named @returns {Scene} */
export function withValues(scene, story, place, named) {
  const { values } = story.section(place.iteration);
  const marks = scene.marks.map((mark) =>
    named.includes(mark.name) ? { ...mark, value: values[mark.name] ?? "" } : mark,
  );
  return { ...scene, marks };
}

/** The scene, less everything in it that would give the answer away. @param {Scene} scene @param {Story} story @param {Place} place @param {Stop} stop @returns {Scene} */
export function withoutAnswer(scene, story, place, { ask }) {
  if (!ask || ask.kind === "reach") return scene;
  const { values } = story.section(place.iteration);
  const hidesNames = ["A", "B", "C"].includes(ask.point ?? "");
  const marks = scene.marks.map((mark) => {
    const value = values[mark.name] ?? "";
    if (hidesNames) return { ...mark, name: `f = ${value}`, value: "" };
    return mark.kind === "rejected"
      ? { ...mark, value, kind: /** @type {const} */ ("trial"), colour: pointColour(mark.name) }
      : { ...mark, value };
  });
  return { ...scene, marks: marks.filter(({ name }) => name !== ask.point), ghost: [] };
}

/**
 * Points that the text never names would only puzzle, where the picture is about something larger than one move.
 * @param {Scene} scene @param {Stop} stop @param {Moment} moment @returns {Scene}
 */
export function withoutUnnamed(scene, { named, panels }, { frame, fog, view }) {
  if (panels.includes("timeline") || panels.includes("sentence")) return scene;
  const [first] = scene.corners;
  const size = Math.max(...scene.corners.map(({ at }) => Math.hypot(...at.map((x, axis) => x - first.at[axis]))));
  const bare = { ...scene, ghost: [], guides: [], trail: [] };
  if (view && size < view[1] / 15)
    return {
      ...bare,
      marks: [{ ...guessMark(first.at, "", scene.route?.colour ?? colours.role.accent), kind: "ring" }],
    };
  if (frame !== "run")
    return { ...scene, marks: scene.marks.filter(({ name }) => name !== "M" || !fog || named.includes(name)) };
  const corners = scene.corners.map((spot) => ({
    ...guessMark(spot.at, "", colours.role.ink),
    ...spot,
    kind: /** @type {const} */ ("vertex"),
  }));
  const kept = scene.marks.filter(({ name }) => named.includes(name) || /^\d$/.test(name));
  return { ...bare, marks: [...corners, ...kept] };
}

/** The beginning of a path. Its many last triangles are specks, and come all at once. @param {Path} path @param {number} share @returns {Path} */
export function partOf(path, share) {
  if (share >= 1) return path;
  const count = 1 + Math.floor(share * Math.min(path.triangles.length, 70));
  return { ...path, triangles: path.triangles.slice(0, count), failure: "" };
}
