/** @import {Mark, Place, Point, Scene} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
import { pointColour } from "../drawing/colours.js";

/** A point that the reader chose. @param {Point} at @param {string} name @param {string} colour @returns {Mark} */
export const guessMark = (at, name, colour) => ({
  id: `guess ${at}`,
  at,
  height: NaN,
  name,
  value: "",
  kind: "guess",
  colour,
});

/**
 * The scene with every value shown, and without anything that would give the answer away.
 * @param {Scene} scene @param {Story} story @param {Place} place @param {string} [hidden] The point that is asked for
 * @returns {Scene}
 */
export function withoutAnswer(scene, story, place, hidden = "") {
  const { values } = story.section(place.iteration);
  const hidesNames = ["A", "B", "C"].includes(hidden);
  const marks = scene.marks.map((mark) => {
    const value = values[mark.name] ?? "";
    if (hidesNames) return { ...mark, name: `f = ${value}`, value: "" };
    return mark.kind === "rejected"
      ? { ...mark, value, kind: /** @type {const} */ ("trial"), colour: pointColour(mark.name) }
      : { ...mark, value };
  });
  return { ...scene, marks: marks.filter(({ name }) => !hidden || name !== hidden), ghost: [] };
}
