/** @import {Answer, Outline, StopQuestion as Asked} from "../payloads.js" */
/** @import {Point} from "../types.js" */
/** @import {QuestionView} from "../question/question-view.js" */
/** @import {SearchGame} from "./search-game.js" */
import { box, button, el } from "../drawing/dom.js";
import { solutionOf } from "../question/choices.js";
import { standing, withTry } from "../question/marking.js";
import { inline } from "../question/spans.js";
import { briefly } from "./search-game.js";

/** Owns a stop's question: what follows each answer, and when the question is over. */
export class StopQuestion {
  isOpen = true;
  #isSolved = false;
  /** @type {Answer[]} */ #tries = [];

  /**
   * @param {Asked} asked @param {QuestionView} view @param {Outline} outline @param {SearchGame} game
   * @param {(isSolved: boolean) => void} onChange `isSolved` is false if the reader gave up
   */
  constructor(asked, view, outline, game, onChange) {
    this.asked = asked;
    this.view = view;
    this.outline = outline;
    this.game = game;
    this.onChange = onChange;
    this.giveUp = button(
      asked.search ? "Stop searching" : "Show the answer",
      () => view.guard.isRepeat || this.reveal(),
      {
        class: "sv-quiet",
      },
    );
    view.ask(asked.question, (answer) => (asked.search ? this.#evaluate(answer) : this.#try(answer)));
    if (asked.goal?.hint.length)
      view.inputs.append(el("details", {}, el("summary", {}, "Hint"), ...inline(asked.goal.hint)));
    // The feedback comes last, so that it never moves a choice from under the pointer.
    this.element = box("sv-question", view.prompt, view.inputs, view.feedback, this.giveUp);
    if (asked.search && !this.#countDown()) this.#shut();
  }

  /** A search whose budget is spent has nothing left to ask. */
  get canReopen() {
    return !this.isOpen && (!this.asked.search || this.#valuesLeft > 0);
  }

  get #valuesLeft() {
    return Math.max(0, (this.asked.search?.budget ?? 0) - this.game.tries.length);
  }

  get takesClicks() {
    return this.isOpen && Boolean(this.asked.question.point);
  }

  /** @returns {Point | undefined} */
  get wrongPoint() {
    return this.asked.key && standing(this.asked.key, this.#tries).wrongPoint;
  }

  /** @param {Answer} answer */
  #try(answer) {
    const { key, question } = this.asked;
    if (!key) return;
    const hadFocus = this.element.contains(document.activeElement) || document.activeElement === document.body;
    this.#tries = withTry(this.#tries, answer);
    this.view.showTries(key, this.#tries);
    const { isOpen, marking } = standing(key, this.#tries);
    if (isOpen) this.onChange(false);
    else this.#close(Boolean(marking?.isRight));
    // The focus goes to the words, so that a second Enter answers nothing.
    if (hadFocus && (question.choices || !isOpen)) this.view.feedback.focus({ preventScroll: true });
  }

  /** @param {Answer} answer */
  #evaluate({ point }) {
    if (!point || !this.asked.search) return;
    if (!this.game.evaluate(point, this.asked.search.values, this.outline.window))
      this.#countDown(" That point is outside the square, so it was not tried.");
    else if (this.#countDown()) this.onChange(false);
    else this.#close(true);
  }

  /** Says how many values are left, and returns that number. */
  #countDown(remark = "") {
    const [left, best] = [this.#valuesLeft, this.game.best(this.outline)];
    const heading = left ? `${left} ${left === 1 ? "value" : "values"} left.` : "No values left.";
    this.view.say(el("b", {}, heading), best ? ` Your best is f = ${briefly(best.value)}.` : "", remark);
    return left;
  }

  /** Keeps the words true of what the controls show now. @param {boolean} isReached @param {boolean} isSettled */
  followGoal(isReached, isSettled) {
    if (!this.asked.goal || (this.isOpen && !(isReached && isSettled))) return;
    if (this.isOpen) this.#close(true);
    if (!isReached) this.view.say("You have moved away from the goal.");
    else if (this.#isSolved) this.view.say(el("b", { class: "sv-right" }, "✓ You reached the goal."));
    else this.view.say("This reaches the goal.");
  }

  reveal() {
    const why = this.asked.key ? solutionOf(this.asked.key).marking.why : [];
    if (why.length) this.view.say(el("b", {}, "The answer: "), ...inline(why));
    else this.view.feedback.replaceChildren();
    this.#close(false);
  }

  /** @param {boolean} isSolved */
  #close(isSolved) {
    this.#isSolved = isSolved;
    this.#shut();
    this.onChange(isSolved);
  }

  #shut() {
    this.isOpen = false;
    this.giveUp.hidden = true;
    this.view.close();
  }
}
