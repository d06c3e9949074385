/** @import {PracticeQuestion} from "../payloads.js" */
/** @import {Point, Scene} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
import { colours } from "../drawing/colours.js";
import { sceneAt } from "../playback/scene.js";
import { guessMark, withoutAnswer } from "../question/question-scene.js";

/**
 * The story's own scene with its values, and without anything that tells what comes next.
 * @param {Story} story
 * @param {PracticeQuestion | undefined} asked None once the problem is done
 * @param {Point | undefined} wrongPoint Where the student put D, if that was wrong
 * @param {number} [iteration]
 * @returns {Scene}
 */
export function practiceScene(story, asked, wrongPoint, iteration = 1) {
  const { steps, values } = story.section(iteration);
  const place = { iteration, step: asked?.step ?? steps.length - 1 };
  const scene = asked ? withoutAnswer(sceneAt(story, place), story, place) : sceneAt(story, place);
  const letters = Object.entries(asked?.letters ?? {});
  const marks = scene.marks.map((mark) => ({
    ...mark,
    value: values[mark.name] ?? "",
    name: letters.find(([, role]) => role === mark.name)?.[0] ?? mark.name,
  }));
  return { ...scene, marks: wrongPoint ? [...marks, guessMark(wrongPoint, "yours", colours.role.bad)] : marks };
}
