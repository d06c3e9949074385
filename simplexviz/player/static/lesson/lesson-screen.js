/** @import {Fields, Host} from "../types.js" */
/** @import {Command} from "../playback/keys.js" */
/** @import {LessonSource} from "./lesson-source.js" */
/** @import {LessonOutline as Lesson} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { explainError, reportUnexpected } from "../drawing/errors.js";
import { Masthead } from "../panels/masthead.js";
import { listenToKeys } from "../playback/keys.js";
import { GLIDE_MILLISECONDS, placeOf } from "../playback/transport.js";
import { QuestionView } from "../question/question-view.js";
import { Presenter } from "../sharing/presenter.js";
import { playerTools } from "../sharing/toolbar.js";
import { markFinished } from "./progress.js";
import { linkPoints } from "./prose.js";
import { SearchGame } from "./search-game.js";
import { StopView } from "./stop-view.js";
import { OpenStop } from "./open-stop.js";

/**
 * @typedef {object} Navigation Where a lesson can lead
 * @property {(state: Fields) => void} go To a stop, or another lesson
 * @property {HTMLElement | null} back To the overview
 * @property {(identity: Fields) => {next: (() => void) | null, buttons: HTMLElement[]}} onward From the last stop
 */

/** A lesson's screen: the picture, and beside it the stop's text and the way on. */
export class LessonScreen {
  /** @type {Fields} */ #identity = {};
  /** @type {Lesson | null} */ #lesson = null;
  /** @type {OpenStop | null} */ #open = null;
  #number = 0;
  #wanted = 0;
  #latestRequest = 0;
  #closed = new AbortController();
  #masthead = new Masthead();
  #words = el("div", { class: "sv-guide", "data-testid": "guide", tabindex: -1 });
  #error = el("p", { role: "alert" });
  #dots = el("nav", { class: "sv-stops", "aria-label": "Stops" });
  #back = button("Back", () => this.#step(-1));
  #next = button("Next stop", () => this.#step(1));
  #onward = box("sv-row");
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
    );
    const side = box(
      "sv-side",
      reading,
      this.#onward,
      box("sv-row sv-way-on", this.#back, this.#next, this.#dots, this.#experiment),
    );
    this.#masthead.element.prepend(navigation.back ?? "");
    this.#masthead.tools.append(
      ...playerTools(root, host, this.presenter, {
        name: () => this.#lesson?.title ?? "",
        transport: this.view.transport,
        picture: async (place) => ({
          figure: await this.view.stage.figure(this.view.shot(place)),
          heading: this.#lesson?.stops[this.#number - 1] ?? "",
          colour: colours.role.ink,
          text: this.view.figure.stories.length > 1 ? "" : this.view.figure.stories[0].step(place).text,
        }),
        files: () => [
          { label: "This lesson, as one file", suffix: "html", route: "lesson-file", fields: this.#identity },
        ],
      }),
    );
    this.element.append(this.#masthead.element, this.view.element, side);
    linkPoints(this.#words, this.view.stage.element);
    listenToKeys((command, key) => this.#perform(command, key), this.#closed.signal);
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
      this.#begin(stop, state);
      if (number < lesson.stops.length) this.lessons.stop(identity, number + 1).catch(reportUnexpected);
      else markFinished(identity);
    } catch (error) {
      const message = explainError(error);
      if (request === this.#latestRequest) this.#error.textContent = message;
    }
  }

  /** @param {import("./types.js").Stop} stop @param {Fields} state */
  #begin(stop, state) {
    const [lesson, before, identity] = [/** @type {Lesson} */ (this.#lesson), this.#open, this.#identity];
    before?.end();
    const game = new SearchGame(identity.lesson ?? lesson.title);
    const surroundings = {
      server: this.host.server,
      identity: { ...identity, stop: String(this.#number) },
      questionView: this.#questionView,
      onChange: () => this.#showWayOn(),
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
    );
    this.#words.parentElement?.scrollTo(0, 0);
    open.begin(before?.story.outline.formula === open.story.outline.formula ? GLIDE_MILLISECONDS : 0);
    if (state.present) this.presenter.set(true);
    if (!open.isAsking) this.#follow(state);
    this.#showWayOn();
    if (before) this.#words.focus({ preventScroll: true });
    if (before && this.element.getBoundingClientRect().top < 0) this.element.scrollIntoView();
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
    this.#back.disabled = this.#number === 1;
    this.#next.hidden = isLast;
    this.#next.classList.toggle("sv-primary", !this.#open?.isAsking);
    this.#onward.replaceChildren(...(isLast ? this.navigation.onward(this.#identity).buttons : []));
    this.#dots.replaceChildren(
      ...stops.map((title, index) =>
        button("", () => this.#goTo(index + 1), {
          "aria-label": `Stop ${index + 1}: ${title}`,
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
    this.#goTo(this.#wanted + by);
  }

  /** A presenter's remote sends Page Down or →. It takes the lesson on, and never the run away from its text. @param {Command} command @param {string} key */
  #perform(command, key) {
    const open = this.#open;
    if (!open) return;
    const isRemote = key.startsWith("Page") || this.presenter.isOn || !this.view.isSteppable;
    if (!isRemote || (command !== "next" && command !== "previous")) {
      if (this.view.isSteppable) this.view.transport.perform(command);
    } else if (command === "previous") this.#step(-1);
    else if (open.isAsking && this.#wanted === this.#number) open.question?.reveal();
    else if (this.#number === this.#lesson?.stops.length) this.navigation.onward(this.#identity).next?.();
    else this.#step(1);
  }

  #leave() {
    const open = this.#open;
    if (!open) return;
    const { page, fields } = open.stop.link;
    const { place, frame, fog } = open.stop.moments[open.isAsking ? 0 : open.stop.moments.length - 1];
    const settings = open.controls ? this.view.figure.stories[0].outline.replay : fields;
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
