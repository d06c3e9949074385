/** @import {Answer, Key, RoomNews, ShownQuestion} from "../payloads.js" */
/** @import {Ballot} from "./ballot.js" */
import { box, el } from "../drawing/dom.js";
import { lettered, solutionOf } from "../question/choices.js";
import { mark } from "../question/marking.js";
import { QuestionView, verdict } from "../question/question-view.js";
import { inline } from "../question/spans.js";
import { TapPicture } from "./tap-picture.js";

/** A lesson's explanation replaces the key's words for the right answer. @param {Answer | undefined} own @param {Key} key @param {ShownQuestion["lead"]} explanation */
function outcome(own, key, explanation) {
  const marking = own ? mark(key, own) : solutionOf(key).marking;
  const why = marking.isRight && explanation.length ? [] : marking.why;
  return [
    ...(own ? verdict({ ...marking, why }) : inline(why)),
    ...explanation.flatMap((text) => [" ", ...inline(text)]),
  ];
}

/** One question on a phone: while it is open, once voting has ended, and with its answer. */
export class PhoneQuestion {
  #result = box("sv-phone-result");
  element = box("sv-phone-question");

  /** @param {ShownQuestion} shown @param {Ballot} ballot */
  constructor({ lead, question, picture, view }, ballot) {
    this.question = question;
    this.ballot = ballot;
    this.view = new QuestionView(this.element, { foldsForm: true, isLettered: true });
    this.view.ask(question, (answer) => ballot.give(answer));
    const place = question.point ? (/** @type {number[]} */ point) => ballot.give({ point }) : null;
    this.picture = picture && view ? new TapPicture(picture, view, place) : null;
    const context = lead.map((text) => el("p", { class: "sv-phone-lead" }, ...inline(text)));
    const { prompt, inputs, feedback } = this.view;
    // What is to be tapped comes early, so that a small screen shows it without scrolling.
    const drawing = this.picture?.element ?? "";
    const parts = place
      ? [prompt, drawing, this.#result, feedback, inputs, ...context]
      : [...context, prompt, this.#result, feedback, inputs, drawing];
    this.element.append(...parts);
  }

  /** @param {RoomNews} news */
  show({ phase, key, explanation = [] }) {
    const { view, ballot } = this;
    const own = ballot.answer;
    this.element.classList.toggle("sv-answered", Boolean(key));
    view.showChosen(own?.choice, phase === "open");
    view.inputs.hidden = Boolean(key) || (phase !== "open" && Boolean(this.question.point));
    const at = key && solutionOf(key).answer.point;
    this.picture?.show(own?.point, at && { at, radius: key.tolerance.clicked });
    this.#result.replaceChildren(...(key ? this.#comparison(own, key) : []));
    if (key) view.say(...outcome(own, key, explanation));
    else if (phase !== "open")
      view.say("Voting has ended. ", own ? "Look at the screen." : "No answer of yours was counted.");
    else if (ballot.complaint) view.say(el("b", { class: "sv-wrong" }, ballot.complaint));
    else if (!own)
      view.say(this.question.point ? "Tap the picture." : `Choose one of ${this.question.choices?.length}.`);
    else if (!ballot.hasArrived) view.say("Sending your answer…");
    else view.say(el("b", {}, "Counted."), " You can still change it.");
  }

  /** The student's own answer beside the right one. @param {Answer | undefined} own @param {Key} key */
  #comparison(own, key) {
    /** @param {Answer} answer @param {string} sign */
    const shown = ({ choice }, sign) =>
      choice === undefined ? el("b", { class: sign }, "●") : lettered(this.question.choices?.[choice] ?? [], choice);
    return [
      el("p", {}, el("small", {}, "Your answer"), " ", own ? shown(own, "sv-own") : "None was counted."),
      el("p", {}, el("small", {}, "The right answer"), " ", shown(solutionOf(key).answer, "sv-right")),
    ];
  }
}
