/** @import {Answer, Key, RoomNews, ShownQuestion} from "../payloads.js" */
/** @import {Ballot} from "./ballot.js" */
import { box, el } from "../drawing/dom.js";
import { lettered, solutionOf } from "../question/choices.js";
import { mark } from "../question/marking.js";
import { QuestionView, verdict } from "../question/question-view.js";
import { inline } from "../question/spans.js";
import { TapPicture } from "./tap-picture.js";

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
    // The choices come before the picture, so that a small screen shows them without scrolling.
    const parts = place
      ? [this.picture?.element, this.#result, feedback, inputs]
      : [inputs, this.#result, feedback, this.picture?.element];
    this.element.append(prompt, ...parts.map((part) => part ?? ""), ...context);
  }

  /** @param {RoomNews} news */
  show({ phase, key }) {
    const { view, ballot } = this;
    const own = ballot.answer;
    view.showChosen(own?.choice, phase === "open");
    view.inputs.hidden = Boolean(key) || (phase !== "open" && Boolean(this.question.point));
    const at = key && solutionOf(key).answer.point;
    this.picture?.show(own?.point, at && { at, radius: key.tolerance.clicked });
    this.#result.replaceChildren(...(key ? this.#comparison(own, key) : []));
    if (key) view.say(...(own ? verdict(mark(key, own)) : inline(solutionOf(key).marking.why)));
    else if (phase !== "open")
      view.say("Voting has ended. ", own ? "Look at the screen." : "No answer of yours was counted.");
    else if (ballot.complaint) view.say(el("b", { class: "sv-wrong" }, ballot.complaint));
    else if (!own) view.say(this.question.point ? "Tap the picture." : "Choose one.");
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
