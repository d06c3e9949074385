/** @import {Mark, Place, Scene, PlacedPoint} from "../types.js" */
/** @import {Story} from "./story.js" */
import { colours, faded } from "../drawing/colours.js";

const MOST_REMEMBERED = 80;

/** The points at which f has been asked for, up to a place. @param {Story} story @param {Place} place @returns {PlacedPoint[]} */
function evaluatedSoFar(story, place) {
  const indexes = Array.from(
    { length: Math.min(place.iteration + 1, MOST_REMEMBERED) },
    (_, back) => place.iteration - back,
  );
  const spots = indexes
    .filter((index) => story.has(index))
    .flatMap((index) => {
      const { before, names, steps } = story.section(index);
      const { shown } = index === place.iteration ? story.step(place) : steps[steps.length - 1];
      const tried = shown.filter((name) => name !== "M").map((name) => names[name]);
      return [...before, ...tried].map((number) => story.spot(index, number));
    });
  return [...new Map(spots.map((spot) => [spot.id, spot])).values()];
}

/** Those points as dots. A better point has a stronger colour. @param {Story} story @param {Place} place @returns {Mark[]} */
export function probeMarks(story, place) {
  const sign = story.outline.maximize ? -1 : 1;
  const cost = (/** @type {PlacedPoint} */ { height }) => (Number.isNaN(height) ? Number.MAX_VALUE : sign * height);
  const spots = evaluatedSoFar(story, place).sort((a, b) => cost(b) - cost(a));
  return spots.map((spot, rank) => ({
    ...spot,
    id: `probe ${spot.id}`,
    name: "",
    value: "",
    kind: "probe",
    colour: faded(colours.role.ink, 0.22 + (0.7 * (rank + 1)) / spots.length),
  }));
}

/** The scene as the method sees it: no landscape, only the values that it has asked for. @param {Scene} scene @param {Story} story @param {Place} place @returns {Scene} */
export const inFog = (scene, story, place) => ({
  ...scene,
  fog: true,
  marks: [...probeMarks(story, place), ...scene.marks],
});
