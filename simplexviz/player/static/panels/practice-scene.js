/** @import {Point, Scene} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
import { colours, pointColour } from "../drawing/colours.js";
import { sceneAt } from "../playback/scene.js";

/**
 * The story's own scene, less everything in it that tells what comes next.
 * @param {Story} story
 * @param {{step: number, letters?: Record<string, string>} | undefined} question None once the problem is done
 * @param {Point | undefined} guess Where the student put D, if that was wrong
 * @returns {Scene}
 */
export function practiceScene(story, question, guess) {
  const { steps, values } = story.section(1);
  const scene = sceneAt(story, { iteration: 1, step: question?.step ?? steps.length - 1 });
  const letters = Object.entries(question?.letters ?? {});
  scene.marks = scene.marks.map((mark) => ({
    ...mark,
    value: values[mark.name] ?? "",
    name: letters.find(([, role]) => role === mark.name)?.[0] ?? mark.name,
    ...(question && mark.kind === "rejected" ? { kind: "trial", colour: pointColour(mark.name) } : {}),
  }));
  if (guess)
    scene.marks.push({
      id: "guess",
      at: guess,
      height: NaN,
      name: "yours",
      value: "",
      kind: "unclipped",
      colour: colours.role.bad,
    });
  return question ? { ...scene, ghost: [] } : scene;
}
