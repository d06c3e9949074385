/** @import {Server} from "../types.js" */
/** @import {ClassQuestion} from "../room/class-questions.js" */
/** @import {OpenStop} from "./open-stop.js" */
import { ExpectedError } from "../drawing/errors.js";
import { nextStepQuestions, raceQuestion } from "../room/class-questions.js";
import { RaceFigure } from "./race-figure.js";

/**
 * What a class can be asked at a stop: its own question, who wins its race, or what its run does next.
 * @param {Server} server @param {OpenStop} open @param {string} title @returns {Promise<ClassQuestion[]>}
 */
export async function stopQuestions(server, { stop, view, figure, story, isAsking }, title) {
  const { ask, moments, text, answer } = stop;
  const [opening, then = opening] = moments;
  if (ask?.key && (isAsking || !view.isSteppable)) {
    const isPlotted = moments.some(({ frame }) => frame === "convergence");
    const [lead, explanation] = [text, answer].map((paragraphs) => paragraphs.map(([, spans]) => spans));
    /** @type {ClassQuestion["shots"]} */
    const shots = isPlotted ? null : [view.still(opening, true), view.still(then, false)];
    return [{ title, lead, question: ask.question, key: ask.key, shots, explanation }];
  }
  if (!view.isSteppable || then.frame === "run")
    throw new ExpectedError("This part has no question for the phones. The class can join now, for a later one.");
  view.transport.jump(view.transport.place, 0);
  if (!(figure instanceof RaceFigure)) return nextStepQuestions(server, story, view.transport.place);
  const end = { ...then, frame: "run", view: null, place: { ...then.place, iteration: "end" } };
  return [raceQuestion(figure.race, view.still(then, false), view.still(end, false))];
}
