/** @import {Tally} from "../payloads.js" */
/** @import {Scene, Shot} from "../types.js" */
/** @import {ClassQuestion} from "./class-questions.js" */
import { colours } from "../drawing/colours.js";
import { box, el } from "../drawing/dom.js";
import { lettered, solutionOf } from "../question/choices.js";
import { guessMark } from "../question/question-scene.js";
import { keyForFingers } from "./class-questions.js";

const ROUNDS = ["Before discussion", "After discussion"];

/** @param {number} count @param {number} total */
const share = (count, total) => `${Math.round((100 * count) / (total || 1))}%`;

/** @param {number} count @param {number} total */
const bar = (count, total) =>
  box(
    "sv-votes",
    box("sv-votes-track", el("div", { class: "sv-votes-bar", style: `width:${share(count, total)}` })),
    el("span", {}, el("b", {}, share(count, total)), ` (${count})`),
  );

/** The lettered choices, each with a bar for each tally. @param {ClassQuestion} asked @param {Tally[]} tallies @param {boolean} isAnswered */
export function choiceRows({ question, key }, tallies, isAnswered) {
  const right = isAnswered ? solutionOf(key).answer.choice : undefined;
  const rows = (question.choices ?? []).map((text, choice) =>
    el(
      "li",
      { class: choice === right ? "sv-is-right" : "" },
      box("sv-row", lettered(text, choice), choice === right ? el("b", {}, "✓ Right") : ""),
      box("sv-rounds", ...tallies.map(({ counts, total }) => bar(counts[choice], total))),
    ),
  );
  const headings = tallies.length > 1 ? box("sv-rounds", ...ROUNDS.map((round) => el("b", {}, round))) : "";
  return rows.length ? [headings, el("ol", { "aria-label": "Choices" }, ...rows)] : [];
}

/** How many placed the point rightly, in each round. @param {Tally[]} tallies */
export const pointsRight = (tallies) =>
  tallies.map(({ right, total }, round) =>
    el(
      "p",
      {},
      tallies.length > 1 ? el("small", {}, ROUNDS[round], el("br")) : "",
      el("b", {}, `${share(right, total)} right`),
      ` (${right} of ${total})`,
    ),
  );

/** The scene with a ring in which a tap counts as right. @param {Scene} scene @param {ClassQuestion} asked @returns {Scene} */
function withRightPoint(scene, asked) {
  const [x, y] = solutionOf(asked.key).answer.point ?? [];
  const radius = keyForFingers(asked).tolerance.clicked;
  const isNamed = scene.marks.some(({ at, name }) => name && at[0] === x && at[1] === y);
  return {
    ...scene,
    rightRing: [
      [x, y],
      [x + radius, y],
    ],
    marks: isNamed ? scene.marks : [...scene.marks, guessMark([x, y], "✓", colours.role.good)],
  };
}

/** The question's picture. Each tally of points is a cloud in a panel of its own. @param {ClassQuestion} asked @param {Tally[]} tallies @param {boolean} isAnswered @returns {Shot | null} */
export function shotWithVotes(asked, tallies, isAnswered) {
  const shot = asked.shots?.[Number(isAnswered)];
  if (!shot || !asked.question.point) return shot ? { ...shot, isStill: true } : null;
  const scene = isAnswered ? withRightPoint(shot.scenes[0], asked) : shot.scenes[0];
  const scenes = tallies.map(({ points }, round) => {
    const caption = tallies.length > 1 ? { bold: ROUNDS[round], colour: colours.role.ink } : undefined;
    return { ...scene, caption, taps: points };
  });
  // The taps were made in the question's own view, so that one holds them all.
  const view = asked.shots?.[0].views[0] ?? shot.views[0];
  return { scenes: scenes.length ? scenes : [scene], views: Array(scenes.length || 1).fill(view), isStill: true };
}
