/** @import {Outline, Point} from "../types.js" */
/** @import {Ask, Spans} from "./types.js" */
/** @import {SearchGame} from "./search-game.js" */
import { box, button, el } from "../drawing/dom.js";
import { pointForm } from "../panels/point-form.js";
import { inline } from "./prose.js";
import { briefly } from "./search-game.js";

const TRIES = 2;

/** @param {Point} from @param {Point} to */
const distance = (from, to) => Math.hypot(from[0] - to[0], from[1] - to[1]);

/** Asks, waits, and says why an answer is wrong. The key comes from Python. */
export class Question {
  isOpen = true;
  /** @type {Point | null} The last place clicked */ guess = null;
  #wrong = 0;
  #feedback = el("p", { role: "status", class: "sv-feedback", tabindex: -1, "data-testid": "feedback" });
  #inputs = box("sv-answers");
  #giveUp = button("Show me", () => this.reveal(), { class: "sv-quiet" });

  /** @param {Ask} ask @param {Outline} outline @param {SearchGame} game @param {(isSolved: boolean) => void} onChange `isSolved` is false if the reader gave up */
  constructor(ask, outline, game, onChange) {
    this.ask = ask;
    this.outline = outline;
    this.game = game;
    this.onChange = onChange;
    const typed = el(
      "details",
      {},
      el("summary", {}, "Type a point instead"),
      pointForm(outline.variables, "Try it", (at) => this.point(at)),
    );
    const choices = ask.choices?.map((choice) => {
      const one = button(el("span", {}, ...inline(choice.text)), () => {
        one.disabled = true;
        this.#judge(choice.isRight, choice.why);
      });
      return one;
    });
    this.#inputs.append(...(choices ?? (ask.kind === "reach" ? [] : [typed])));
    if (ask.kind === "budget") this.#giveUp.textContent = "Stop searching";
    if (ask.kind === "budget") this.#countDown();
    if (ask.kind === "reach" && ask.hint.length)
      this.#inputs.append(el("details", {}, el("summary", {}, "Hint"), ...inline(ask.hint)));
    this.element = box(
      "sv-question",
      el("p", { class: "sv-prompt" }, ...inline(ask.prompt)),
      this.#feedback,
      this.#inputs,
      this.#giveUp,
    );
  }

  get takesClicks() {
    return this.isOpen && (this.ask.kind === "click" || this.ask.kind === "budget");
  }

  /** @param {string} verdict @param {string} heading @param {(Node | string)[]} words */
  #say(verdict, heading, ...words) {
    this.#feedback.className = `sv-feedback ${verdict}`;
    this.#feedback.replaceChildren(el("b", {}, heading), " ", ...words);
  }

  /** @param {boolean} isRight @param {Spans} why */
  #judge(isRight, why) {
    const hadFocus = this.element.contains(document.activeElement) || document.activeElement === document.body;
    const right = this.ask.choices?.find((choice) => choice.isRight);
    this.#wrong += Number(!isRight);
    if (isRight) this.#say("sv-right", "✓ Right.", ...inline([...(right?.text ?? []), ["text", " "], ...why]));
    else if (this.#wrong < TRIES) this.#say("sv-wrong", "✕ Not quite.", ...inline(why), " Try again.");
    else
      this.#say("sv-wrong", "✕ Not quite.", ...inline(why), ...(right ? [" The answer: ", ...inline(right.text)] : []));
    if (isRight || this.#wrong >= TRIES) this.#close(isRight);
    else this.onChange(false);
    // The focus goes to the words, so that a second Enter answers nothing.
    if (hadFocus && (this.ask.choices || !this.isOpen)) this.#feedback.focus({ preventScroll: true });
  }

  /** @param {Point} at */
  point(at) {
    const { target = [], reach = 0, slips = [], hint, values, budget = 0 } = this.ask;
    if (!this.takesClicks) return;
    if (values) {
      this.game.buy(at, values, this.outline.window);
      this.#countDown();
      if (this.game.bought.length >= budget) this.#close(true);
      else this.onChange(false);
      return;
    }
    const slip = slips.find((other) => distance(at, other.at) < Math.min(reach, distance(at, target)));
    const isRight = !slip && distance(at, target) <= reach;
    this.guess = isRight ? null : at;
    this.#judge(isRight, isRight ? [] : [...(slip?.why ?? []), ["text", " "], ...hint]);
  }

  #countDown() {
    const [left, best] = [(this.ask.budget ?? 0) - this.game.bought.length, this.game.best(this.outline)];
    const heading = left ? `${left} ${left === 1 ? "value" : "values"} left.` : "That was the last one.";
    this.#say("sv-plain", heading, best ? `Your best is f = ${briefly(best.value)}.` : "");
  }

  /** Called when the controls have come to rest on the goal. */
  reach() {
    if (!this.isOpen) return;
    this.#say("sv-right", "✓ You did it.");
    this.#close(true);
  }

  reveal() {
    const right = this.ask.choices?.find((choice) => choice.isRight);
    if (right) this.#say("sv-plain", "The answer:", ...inline([...right.text, ["text", " "], ...right.why]));
    else this.#feedback.replaceChildren();
    this.#close(false);
  }

  /** @param {boolean} isSolved */
  #close(isSolved) {
    this.isOpen = false;
    this.#inputs.hidden = this.#giveUp.hidden = true;
    this.onChange(isSolved);
  }
}
