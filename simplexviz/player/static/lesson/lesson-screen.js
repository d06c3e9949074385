/** @import {Fields, Host} from "../types.js" */
/** @import {Command} from "../playback/keys.js" */
/** @import {LessonSource} from "./lesson-source.js" */
/** @import {LessonOutline as Lesson} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { explainError, reportUnexpected } from "../drawing/errors.js";
import { tabMemory } from "../host/memory.js";
import { Masthead } from "../panels/masthead.js";
import { listenToKeys } from "../playback/keys.js";
import { GLIDE_MILLISECONDS, placeOf } from "../playback/transport.js";
import { QuestionView } from "../question/question-view.js";
import { askButtons } from "../room/classroom.js";
import { Presenter } from "../sharing/presenter.js";
import { playerTools } from "../sharing/toolbar.js";
import { stopQuestions } from "./class-question.js";
import { FinishedStops } from "./finished-stops.js";
import { linkPoints, rulesNote } from "./prose.js";
import { SearchGame } from "./search-game.js";
import { StopView } from "./stop-view.js";
import { OpenStop } from "./open-stop.js";

/**
 * @typedef {object} Navigation Where a lesson can lead
 * @property {(state: Fields) => void} go To a stop, or another lesson
 * @property {HTMLElement | null} back To the overview
 * @property {(identity: Fields) => Neighbours} onward
 *
 * @typedef {object} Neighbours
 * @property {(() => void) | null} next Opens the next lesson
 * @property {(() => void) | null} previous Opens the last stop of the lesson before
 * @property {HTMLElement[]} buttons For the last stop
 */

// Kept in the tab, because in a static course the lesson before is another page.
const IS_GOING_BACK = "remote goes back";

/** A lesson's screen: the picture, and beside it the stop's text and the way on. */
export class LessonScreen {
  /** @type {Fields} */ #identity = {};
  /** @type {Lesson | null} */ #lesson = null;
  /** @type {OpenStop | null} */ #open = null;
  #finished = new FinishedStops({}, 0);
  #number = 0;
  #wanted = 0;
  #latestRequest = 0;
  #closed = new AbortController();
  #masthead = new Masthead();
  #words = el("div", { class: "sv-guide", "data-testid": "guide", tabindex: -1 });
  #error = el("p", { role: "alert" });
  #dots = el("nav", { class: "sv-stops", "aria-label": "Parts of the lesson" });
  #back = button("Back", () => this.#step(-1));
  #next = button("Next", () => this.#step(1));
  #onward = box("sv-row");
  #left = el("p", { class: "sv-not-done sv-outside-show" });
  #experiment = button("Experiment from here", () => this.#leave(), { class: "sv-quiet sv-outside-show" });
  element = box("sv-screen sv-lesson");
  #questionView = new QuestionView(this.element, { foldsForm: true });

  /** @param {HTMLElement} root @param {Host} host @param {LessonSource} lessons @param {Navigation} navigation */
  constructor(root, host, lessons, navigation) {
    this.host = host;
    this.lessons = lessons;
    this.navigation = navigation;
    const remember = () => this.#open && host.remember(this.state());
    this.view = new StopView(host, this.#closed.signal, remember);
    this.presenter = new Presenter(this.element, remember);
    this.#experiment.hidden = !host.send;
    const reading = el(
      "div",
      { class: "sv-reading", tabindex: 0, role: "group", "aria-label": "Lesson" },
      this.#error,
      this.#words,
      this.view.panels,
      this.#left,
    );
    const side = box(
      "sv-side",
      reading,
      this.#onward,
      box("sv-row sv-way-on", this.#back, this.#next, this.#dots, this.#experiment),
    );
    this.#masthead.element.prepend(navigation.back ?? "");
    this.#masthead.tools.append(
      ...askButtons(host, this.presenter, this.#closed.signal, {
        story: () => this.view.figure.stories[0],
        questions: (server) => stopQuestions(server, /** @type {OpenStop} */ (this.#open), this.#stopTitle),
        goOn: ({ answeredAt }) => {
          if (this.#open?.isAsking) this.#open.question?.reveal();
          else if (answeredAt) this.view.transport.jump(answeredAt);
        },
      }),
      ...playerTools(root, host, this.presenter, {
        name: () => this.#lesson?.title ?? "",
        transport: this.view.transport,
        picture: async (place) => ({
          figure: await this.view.stage.figure(this.view.shot(place)),
          heading: this.#stopTitle,
          colour: colours.role.ink,
          text: this.view.figure.stories.length > 1 ? "" : this.view.figure.stories[0].step(place).text,
        }),
        files: () => [
          {
            label: "This lesson, as one file",
            suffix: "html",
            route: "lesson-file",
            fields: lessons.withBook(this.#identity),
          },
        ],
      }),
    );
    this.element.append(this.#masthead.element, this.view.element, side);
    linkPoints(this.#words, this.view.stage.element);
    listenToKeys((command, key) => this.#perform(command, key), this.#closed.signal);
  }

  get #stopTitle() {
    return this.#lesson?.stops[this.#number - 1] ?? "";
  }

  /** @param {Fields} identity @param {Fields} state */
  async open(identity, state) {
    const request = ++this.#latestRequest;
    this.#wanted = Number(state.stop) || 1;
    if (!this.#open) this.#identity = identity;
    try {
      const lesson = await this.lessons.lesson(identity);
      const number = Math.min(Math.max(1, Math.floor(Number(state.stop) || 1)), lesson.stops.length);
      const stop = await this.lessons.stop(identity, number);
      if (request !== this.#latestRequest || this.#closed.signal.aborted) return;
      [this.#identity, this.#lesson, this.#number, this.#wanted] = [identity, lesson, number, number];
      this.#finished = new FinishedStops(identity, lesson.stops.length);
      this.#begin(stop, state);
      if (number < lesson.stops.length) this.lessons.stop(identity, number + 1).catch(reportUnexpected);
    } catch (error) {
      const message = explainError(error);
      if (request !== this.#latestRequest) return;
      this.#error.textContent = message;
      tabMemory.set(IS_GOING_BACK, false);
      if (!this.#open) return;
      // The next press counts from the stop that is still on screen.
      this.#wanted = this.#number;
      this.host.remember(this.state());
    }
  }

  /** @param {import("./types.js").Stop} stop @param {Fields} state */
  #begin(stop, state) {
    const [lesson, before, identity] = [/** @type {Lesson} */ (this.#lesson), this.#open, this.#identity];
    before?.end();
    const game = new SearchGame(identity.lesson ?? identity.source, this.#number, Boolean(stop.ask?.search));
    const surroundings = {
      server: this.host.server,
      identity: { ...this.lessons.withBook(identity), stop: String(this.#number) },
      questionView: this.#questionView,
      onChange: () => this.#showWayOn(),
      reopen: () => this.#reopen(),
    };
    const open = new OpenStop(stop, this.view, game, surroundings);
    this.#open = open;
    this.#error.textContent = "";
    this.element.classList.toggle("sv-format-1", lesson.format === 1);
    // In the dark, the formula would tell where to look.
    this.#masthead.show({ title: lesson.title, formula: stop.moments[0].fog ? "" : open.story.outline.formula });
    this.#words.replaceChildren(
      el("h2", {}, `${this.#number}/${lesson.stops.length} · ${lesson.stops[this.#number - 1]}`),
      open.element,
      this.#number === 1 ? rulesNote(lesson.rulesNote) : "",
    );
    this.#words.parentElement?.scrollTo(0, 0);
    open.begin(before?.story.outline.formula === open.story.outline.formula ? GLIDE_MILLISECONDS : 0);
    if (tabMemory.get(IS_GOING_BACK) && open.isAsking && !this.#finished.missing.includes(this.#number))
      open.question?.reveal();
    tabMemory.set(IS_GOING_BACK, false);
    if (state.present) this.presenter.set(true);
    if (!open.isAsking) this.#follow(state);
    this.#showWayOn();
    if (before) this.#words.focus({ preventScroll: true });
    if (before && this.element.getBoundingClientRect().top < 0) this.element.scrollIntoView();
  }

  /** Opens this stop afresh, with its question open. */
  #reopen() {
    this.open(this.#identity, { stop: String(this.#number) });
  }

  /** A link may name a place and a view of its own. @param {Fields} state */
  #follow(state) {
    const { view } = this;
    if (state.view || state.turn) view.renderers.restore({ ...this.#open?.stop.moments.at(-1)?.place, ...state });
    view.renderers.choose();
    if (state.camera) view.stage.camera.restore(state);
    if (state.iteration && view.isSteppable) view.transport.jump(placeOf(state), 0);
    else if (state.view || state.camera || state.turn) view.draw(0);
  }

  #showWayOn() {
    const stops = this.#lesson?.stops ?? [];
    const isLast = this.#number === stops.length;
    if (!this.#open?.isAsking) this.#finished.add(this.#number);
    const left = this.#finished.missing.filter((number) => number < this.#number);
    this.#left.textContent =
      isLast && left.length ? `Not done yet: part${left.length > 1 ? "s" : ""} ${left.join(", ")}.` : "";
    this.#back.disabled = this.#number === 1;
    this.#next.hidden = isLast;
    this.#next.classList.toggle("sv-primary", !this.#open?.isAsking);
    this.#onward.replaceChildren(...(isLast ? this.navigation.onward(this.#identity).buttons : []));
    this.#dots.replaceChildren(
      ...stops.map((title, index) =>
        button("", () => this.#goTo(index + 1), {
          "aria-label": `Part ${index + 1}: ${title}`,
          "aria-current": index + 1 === this.#number ? "step" : "false",
          title,
        }),
      ),
    );
    this.#dots.hidden = stops.length > 12;
  }

  /** @param {number} number */
  #goTo(number) {
    if (number < 1 || number > (this.#lesson?.stops.length ?? Infinity) || number === this.#wanted) return;
    this.navigation.go({ ...this.#identity, stop: String(number), present: this.presenter.isOn ? "1" : "" });
  }

  /** @param {number} by */
  #step(by) {
    if (this.#open) this.#goTo(this.#wanted + by);
    else this.open(this.#identity, { stop: String(this.#wanted) });
  }

  /** A presenter's remote sends Page Down or →. It takes the lesson on, and never the run away from its text. @param {Command} command @param {string} key */
  #perform(command, key) {
    const open = this.#open;
    if (!open) return;
    const isRemote = key.startsWith("Page") || this.presenter.isOn || !this.view.isSteppable;
    if (!isRemote || (command !== "next" && command !== "previous")) {
      if (this.view.isSteppable) this.view.transport.perform(command);
    } else if (command === "previous") this.#undoStep(open);
    else if (open.isAsking && this.#wanted === this.#number) open.question?.reveal();
    else if (this.#number === this.#lesson?.stops.length) this.navigation.onward(this.#identity).next?.();
    else this.#step(1);
  }

  /** Undoes what the remote's forward key did: it hides the answer, or returns to the stop or lesson before. @param {OpenStop} open */
  #undoStep(open) {
    const hasArrived = this.#wanted === this.#number;
    if (hasArrived && open.question?.canReopen) return this.#reopen();
    const { previous } = this.navigation.onward(this.#identity);
    const back = this.#wanted > 1 ? () => this.#step(-1) : hasArrived && previous;
    if (!back) return;
    tabMemory.set(IS_GOING_BACK, true);
    back();
  }

  #leave() {
    const open = this.#open;
    if (!open) return;
    const { page, fields } = open.stop.link;
    const { place, frame, fog } = open.stop.moments[open.isAsking ? 0 : open.stop.moments.length - 1];
    const isOwnRun = open.controls && !open.stop.results;
    const settings = isOwnRun ? this.view.figure.stories[0].outline.replay : { ...fields, ...open.controls?.chosen };
    const seen = { ...place, ...this.view.transport.state(false), ...this.view.renderers.state() };
    this.host.send?.({ page, fields: { ...settings, ...seen, path: frame === "run" ? "1" : "", fog: fog ? "1" : "" } });
  }

  /** @returns {Fields} */
  state() {
    const { view } = this;
    const place = this.#open && view.isAway ? view.transport.state(true) : {};
    const stop = String(this.#number || this.#wanted);
    return { ...this.#identity, stop, ...place, present: this.presenter.isOn ? "1" : "" };
  }

  dispose() {
    this.#open?.end();
    this.#open = null;
    this.#closed.abort();
    if (this.presenter.isOn) this.presenter.set(false);
  }
}
