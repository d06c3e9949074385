/** @import {Asked, Key, Picture, PracticeQuestion, Question, Race} from "../payloads.js" */
/** @import {Mark, Place, Scene, Server, Shot, View} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
import { practiceScene } from "../practice/scene.js";
import { sceneAt } from "../playback/scene.js";
import { withoutAnswer } from "../question/question-scene.js";

/**
 * @typedef {object} ClassQuestion It is plain data, so that the tab can keep it over a reload.
 * @property {string} title
 * @property {Asked["lead"]} lead
 * @property {Question} question
 * @property {Key} key
 * @property {[asking: Shot, answered: Shot] | null} shots
 * @property {Asked["lead"]} [explanation] In place of the key's
 * @property {Place} [answeredAt] Where a run goes on
 */

// On a phone this share of the picture's radius is some 17 pixels, which a finger can hit.
const FINGER = 0.1;
const MOST_POINTS = 200;

/**
 * The questions of one iteration, which Practice asks too.
 * @param {Story} story @param {number} iteration @param {PracticeQuestion[]} questions @param {View[] | undefined} views
 * @param {(scene: Scene, place: Place) => Scene} [edit] What the page adds to each scene
 * @returns {ClassQuestion[]}
 */
export function iterationQuestions(story, iteration, questions, views, edit = (scene) => scene) {
  return questions.map((asked) => {
    const { title, question, key, step, answerStep, values } = asked;
    const view = views?.[Number(step > 0)] ?? story.view(iteration);
    const answeredAt = { iteration, step: answerStep };
    const told = sceneAt(story, answeredAt);
    // Once D is placed, the picture must not tell yet whether it is kept.
    const answered = question.point ? withoutAnswer(told, story, answeredAt) : told;
    const asking = edit(practiceScene(story, asked, undefined, iteration), { iteration, step });
    return {
      title,
      lead: values ? [[["text", values]]] : [],
      question,
      key,
      shots: [
        { scenes: [asking], views: [view] },
        { scenes: [edit(answered, answeredAt)], views: [view] },
      ],
      answeredAt,
    };
  });
}

/** What can be asked about the steps after a place. @param {Server} server @param {Story} story @param {Place} place @param {(scene: Scene, place: Place) => Scene} [edit] */
export async function nextStepQuestions(server, story, place, edit) {
  const fields = { ...story.outline.replay, iteration: String(place.iteration), step: String(place.step) };
  const { iteration, questions, views } = await (await server.request("room-questions", fields)).json();
  await story.load(iteration);
  return iterationQuestions(story, iteration, questions, views, edit);
}

/** @param {Race} race @param {Shot} asking @param {Shot} answered @returns {ClassQuestion} */
export const raceQuestion = ({ question, key }, asking, answered) => ({
  title: "Who wins?",
  lead: [],
  question,
  key,
  shots: [asking, answered],
});

/** Two are the same question if this is. Many steps have the same prompt, and so have many races. @param {ClassQuestion} asked */
export const identityOf = ({ title, lead, question, key, answeredAt }) =>
  JSON.stringify([title, lead, question, key, answeredAt]);

/** The key, with as much room around a point as a finger needs. @param {ClassQuestion} asked @returns {Key} */
export function keyForFingers({ key, shots }) {
  const clicked = Math.max(key.tolerance.clicked, FINGER * (shots?.[0].views[0][1] ?? 0));
  return { ...key, tolerance: { ...key.tolerance, clicked } };
}

/** What the server needs to draw a shot for the phones. A race's runs share one picture there. @param {Shot} shot @param {Story} story @returns {Picture} */
function pictureOf({ scenes, views }, { outline }) {
  const [scene] = scenes;
  const widest = views.reduce((wide, view) => (view[1] > wide[1] ? view : wide));
  const corners = scenes.map(({ vertices }) => vertices.map(({ at }) => at)).filter(({ length }) => length === 3);
  const triangles = new Map(corners.map((triangle) => [String(triangle), triangle]));
  /** @type {(one: Mark, other: Mark) => boolean} */
  const areAlike = (one, other) => one.name === other.name && String(one.at) === String(other.at);
  const common = scene.marks.filter((mark) => scenes.every(({ marks }) => marks.some((own) => areAlike(own, mark))));
  return /** @type {Picture} */ ({
    fields: outline.replay,
    view: widest,
    isFoggy: Boolean(scene.fog),
    minima: scene.fog ? [] : outline.minima,
    triangles: [...triangles.values()].slice(0, 4),
    points: common.slice(-MOST_POINTS).map(({ at, name, names, value }) => ({
      at,
      label: name && `${names?.[name] ?? name}${value && `: ${value}`}`,
      role: name,
    })),
  });
}

/** The question as the room is sent it. Only a plane has a picture on the phones. @param {ClassQuestion} asked @param {Story} story @returns {Asked} */
export function forTheRoom(asked, story) {
  const { title, lead, question, explanation, shots, answeredAt } = asked;
  const topic = [title, story.outline.title, answeredAt && `iteration ${answeredAt.iteration}`]
    .filter(Boolean)
    .join(" · ");
  const picture = shots && story.n === 2 ? pictureOf(shots[0], story) : undefined;
  return { topic, lead, question, key: keyForFingers(asked), explanation, picture };
}
