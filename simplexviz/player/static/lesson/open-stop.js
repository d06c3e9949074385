/** @import {Fields, Point, Server} from "../types.js" */
/** @import {SearchGame} from "./search-game.js" */
/** @import {StopView} from "./stop-view.js" */
/** @import {Variant} from "../payloads.js" */
/** @import {QuestionView} from "../question/question-view.js" */
/** @import {StopFigure, Stop} from "./types.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { guessMark } from "../question/question-scene.js";
import { prose } from "./prose.js";
import { RaceFigure } from "./race-figure.js";
import { ResultsFigure } from "./results-figure.js";
import { RunFigure } from "./run-figure.js";
import { briefly } from "./search-game.js";
import { StopControls } from "./stop-controls.js";
import { StopQuestion } from "./stop-question.js";

/** The stop that is open: its text, its question and its controls, and what they do to the picture. */
export class OpenStop {
  #answer = el("div", { class: "sv-answer", role: "status" });
  #remark = el("p", { role: "status" });

  /**
   * @param {Stop} stop @param {StopView} view @param {SearchGame} game
   * @param {{server: Server | null, identity: Fields, questionView: QuestionView, onChange: () => void, reopen: () => void}} surroundings
   */
  constructor(stop, view, game, { server, identity, questionView, onChange, reopen }) {
    this.stop = stop;
    this.view = view;
    this.game = game;
    this.onChange = onChange;
    if ("chapters" in stop.shown) Object.assign(stop.shown.chapters, stop.laterChapters);
    /** @type {StopFigure} */
    this.figure =
      "runs" in stop.shown
        ? new RaceFigure(stop.shown, server, stop.moments[0].place, (place) => view.transport.jump(place))
        : new RunFigure(stop.shown, server);
    this.story = this.figure.stories[0];
    this.story.backdrops.add(stop.backdrops);
    const searchAgain = () => {
      if (questionView.guard.isRepeat) return;
      game.restart();
      reopen();
    };
    this.searchAgain = button("Start a new search", searchAgain, { class: "sv-quiet" });
    this.question =
      stop.ask &&
      new StopQuestion(stop.ask, questionView, this.story.outline, game, (isSolved) => this.#respond(isSolved));
    this.controls = stop.controls.length
      ? new StopControls(stop, server, identity, (...change) => this.#vary(...change))
      : null;
    this.element = box(
      "sv-visit",
      ...prose(stop.text),
      this.controls?.element ?? "",
      this.#remark,
      this.question?.element ?? "",
      this.#answer,
      this.searchAgain,
    );
  }

  get isAsking() {
    return Boolean(this.question?.isOpen);
  }

  get #moment() {
    return this.stop.moments[this.isAsking ? 0 : this.stop.moments.length - 1];
  }

  /** @param {number} milliseconds */
  begin(milliseconds) {
    const { view, controls, story } = this;
    const handlers = view.stage.gestures.handlers;
    handlers.start = controls?.hasStart
      ? {
          outline: () => view.figure.stories[0].outline,
          preview: (points) => controls.drag(points, false),
          commit: (points) => controls.drag(points, true),
          keepsView: true,
        }
      : null;
    view.heldStart = null;
    if (controls) this.#remark.textContent = this.stop.variants[String(this.stop.initialPosition)].remark;
    view.setFigure(this.stop, this.stop.results ? new ResultsFigure(this.figure, this.stop.results) : this.figure);
    this.#mark();
    this.#showAnswer();
    view.showMoment(this.#moment, this.isAsking, { milliseconds, unfolds: !this.stop.ask && !controls });
    const best = this.stop.panels.includes("search") && this.game.best(story.outline);
    if (!best || this.stop.ask?.search) return;
    const yours = el("b", { style: `color:${colours.role.good}` }, `◆ Your best: f = ${briefly(best.value)}`);
    this.#remark.append("The diamonds are your points. ", yours);
  }

  #showAnswer() {
    if (!this.isAsking) this.#answer.replaceChildren(...prose(this.stop.answer));
    this.searchAgain.hidden = this.isAsking || !this.stop.ask?.search;
  }

  /** The reader's own marks, and whether the picture takes clicks. */
  #mark() {
    const { view, question, stop } = this;
    const isSearching = Boolean(stop.ask?.search);
    const tried = isSearching || stop.panels.includes("search") ? this.game.marks(this.story.outline, isSearching) : [];
    view.marks = [
      ...tried,
      ...(question?.wrongPoint ? [guessMark(question.wrongPoint, "yours", colours.role.bad)] : []),
    ];
    view.stage.gestures.handlers.click = question?.takesClicks ? (point) => question.view.give({ point }) : undefined;
  }

  /** @param {boolean} isSolved */
  #respond(isSolved) {
    const { stop, view } = this;
    this.#mark();
    this.#showAnswer();
    if (stop.ask?.goal && !isSolved) this.controls?.moveTo(stop.ask.goal.solution);
    view.showMoment(this.#moment, this.isAsking, { unfolds: !this.isAsking && stop.moments[0].frame !== "run" });
    if (!this.isAsking) this.#answer.scrollIntoView({ block: "nearest" });
    this.onChange();
  }

  /** @param {Variant | Error} variant @param {boolean} isSettled @param {Point[] | null} heldStart */
  #vary(variant, isSettled, heldStart) {
    this.#remark.textContent = variant instanceof Error ? variant.message : variant.remark;
    if (variant instanceof Error) return;
    this.view.heldStart = heldStart;
    const { results, story } = variant;
    this.view.setFigure(
      this.stop,
      results ? new ResultsFigure(this.figure, results) : new RunFigure(story, null, this.story.backdrops),
    );
    this.view.showMoment(this.#moment, this.isAsking, { milliseconds: 0 });
    this.question?.followGoal(variant.reachesGoal, isSettled);
  }

  end() {
    this.controls?.source.forget();
    this.story.close();
  }
}
