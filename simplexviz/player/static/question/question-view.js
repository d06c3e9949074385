/** @import {Answer, Key, Marking, Question} from "../payloads.js" */
import { box, button, el } from "../drawing/dom.js";
import { lettered } from "./choices.js";
import { standing } from "./marking.js";
import { pointForm } from "./point-form.js";
import { RepeatGuard } from "./repeat-guard.js";
import { explained, inline } from "./spans.js";

/** What is said of a closed question. @param {Marking} marking */
export const verdict = ({ isRight, why }) => [
  el("b", { class: isRight ? "sv-right" : "sv-wrong" }, isRight ? "✓ Right. " : "✕ Not right. "),
  ...inline(why),
];

/** Shows one question after another, and reports each answer. It needs no key: its owner decides what follows. */
export class QuestionView {
  /** @type {((answer: Answer) => void) | null} */ #report = null;
  /** @type {HTMLButtonElement[]} */ #choices = [];
  prompt = el("p", { class: "sv-prompt", tabindex: -1 });
  feedback = el("p", { role: "status", class: "sv-feedback", tabindex: -1, "data-testid": "feedback" });
  inputs = box("sv-answers");

  /** @param {HTMLElement} screen Where clicks are watched @param {{foldsForm: boolean, explainsTerms?: boolean, isLettered?: boolean}} look */
  constructor(screen, { foldsForm, explainsTerms = false, isLettered = false }) {
    this.guard = new RepeatGuard(screen);
    this.foldsForm = foldsForm;
    this.explainsTerms = explainsTerms;
    this.isLettered = isLettered;
  }

  /** @param {Question} question @param {(answer: Answer) => void} report */
  ask({ prompt, choices = [], point }, report) {
    this.#report = report;
    this.#choices = choices.map((text, choice) =>
      button(this.isLettered ? lettered(text, choice) : el("span", {}, ...inline(text)), () => this.give({ choice })),
    );
    const form = point ? pointForm(point, (at) => this.give({ point: at, isTyped: true })) : "";
    const folded = form && this.foldsForm && el("details", {}, el("summary", {}, "Type a point instead"), form);
    this.prompt.replaceChildren(el("span", {}, ...(this.explainsTerms ? explained : inline)(prompt)));
    this.feedback.replaceChildren();
    this.inputs.replaceChildren(...this.#choices, folded || form);
  }

  /** Every answer passes here, a click on the picture too. @param {Answer} answer */
  give(answer) {
    if (!this.guard.isRepeat) this.#report?.(answer);
  }

  /** @param {(Node | string)[]} words */
  say(...words) {
    this.feedback.replaceChildren(el("span", {}, ...words));
  }

  /** Says how the last try was marked, and bars the choices that were tried. @param {Key} key @param {Answer[]} tries */
  showTries(key, tries) {
    const { marking, isOpen } = standing(key, tries);
    for (const { choice } of tries) if (choice !== undefined) this.#choices[choice].disabled = true;
    if (marking && isOpen) this.say(el("b", {}, "Not right. "), ...inline(marking.hint), " Try again.");
    else if (marking) this.say(...verdict(marking));
  }

  /** For an answer that is not marked at once. @param {number | undefined} chosen @param {boolean} canChange */
  showChosen(chosen, canChange) {
    for (const [choice, control] of this.#choices.entries()) {
      control.setAttribute("aria-pressed", String(choice === chosen));
      control.disabled = !canChange;
    }
  }

  close() {
    this.#report = null;
    this.inputs.replaceChildren();
  }
}
