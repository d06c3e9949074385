/** @import {Fields, Host} from "../types.js" */
/** @import {Command} from "../playback/keys.js" */
/** @import {Library} from "./library.js" */
/** @import {Lesson} from "./types.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el, messageOf } from "../drawing/dom.js";
import { Masthead } from "../panels/masthead.js";
import { listenToKeys } from "../playback/keys.js";
import { placeOf } from "../playback/transport.js";
import { Presenter } from "../sharing/presenter.js";
import { playerTools } from "../sharing/toolbar.js";
import { markFinished } from "./progress.js";
import { linkPoints } from "./prose.js";
import { SearchGame } from "./search-game.js";
import { StopView } from "./stop-view.js";
import { Visit } from "./visit.js";

/**
 * @typedef {object} Ways Where a lesson can lead
 * @property {(state: Fields) => void} go To a stop, or another lesson
 * @property {HTMLElement | null} back To the overview
 * @property {(identity: Fields) => {next: (() => void) | null, buttons: HTMLElement[]}} onward From the last stop
 */

const GLIDE_MILLISECONDS = 420;

/** A lesson's screen: the picture, and beside it the stop's text and the way on. */
export class Tour {
  /** @type {Fields} */ #identity = {};
  /** @type {Lesson | null} */ #lesson = null;
  /** @type {Visit | null} */ #visit = null;
  #number = 0;
  #wanted = 0;
  #turn = 0;
  #closed = new AbortController();
  #masthead = new Masthead();
  #words = el("div", { class: "sv-guide", "data-testid": "guide", tabindex: -1 });
  #trouble = el("p", { role: "alert" });
  #dots = el("nav", { class: "sv-stops", "aria-label": "Stops" });
  #back = button("Back", () => this.#step(-1));
  #next = button("Next stop", () => this.#step(1));
  #onward = box("sv-row");
  #experiment = button("Experiment from here", () => this.#leave(), { class: "sv-quiet sv-outside-show" });
  element = box("sv-screen sv-lesson");

  /** @param {HTMLElement} root @param {Host} host @param {Library} library @param {Ways} ways */
  constructor(root, host, library, ways) {
    this.host = host;
    this.library = library;
    this.ways = ways;
    const remember = () => this.#visit && host.remember(this.state());
    this.view = new StopView(host, this.#closed.signal, remember);
    this.presenter = new Presenter(this.element, remember);
    this.#experiment.hidden = !host.send;
    const reading = el(
      "div",
      { class: "sv-reading", tabindex: 0, role: "group", "aria-label": "Lesson" },
      this.#trouble,
      this.#words,
      this.view.panels,
    );
    const side = box(
      "sv-side",
      reading,
      this.#onward,
      box("sv-row sv-way-on", this.#back, this.#next, this.#dots, this.#experiment),
    );
    this.#masthead.element.prepend(ways.back ?? "");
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
    listenToKeys((command, key) => this.#obey(command, key), this.#closed.signal);
  }

  /** @param {Fields} identity @param {Fields} state */
  async open(identity, state) {
    const turn = ++this.#turn;
    this.#wanted = Number(state.stop) || 1;
    if (!this.#visit) this.#identity = identity;
    try {
      const lesson = await this.library.lesson(identity);
      const number = Math.min(Math.max(1, Math.floor(Number(state.stop) || 1)), lesson.stops.length);
      const stop = await this.library.stop(identity, number);
      if (turn !== this.#turn || this.#closed.signal.aborted) return;
      [this.#identity, this.#lesson, this.#number, this.#wanted] = [identity, lesson, number, number];
      this.#begin(stop, state);
      if (number < lesson.stops.length) this.library.stop(identity, number + 1).catch(() => {});
      else markFinished(identity);
    } catch (error) {
      if (turn === this.#turn) this.#trouble.textContent = messageOf(error);
    }
  }

  /** @param {import("./types.js").Stop} stop @param {Fields} state */
  #begin(stop, state) {
    const [lesson, before, identity] = [/** @type {Lesson} */ (this.#lesson), this.#visit, this.#identity];
    before?.end();
    const game = new SearchGame(identity.lesson ?? lesson.title);
    const surroundings = {
      server: this.host.server,
      identity: { ...identity, stop: String(this.#number) },
      onChange: () => this.#showWayOn(),
    };
    const visit = new Visit(stop, this.view, game, surroundings);
    this.#visit = visit;
    this.#trouble.textContent = "";
    this.element.classList.toggle("sv-format-1", lesson.format === 1);
    // In the dark, the formula would tell where to look.
    this.#masthead.show({ title: lesson.title, formula: stop.moments[0].fog ? "" : visit.story.outline.formula });
    this.#words.replaceChildren(
      el("h2", {}, `${this.#number}/${lesson.stops.length} · ${lesson.stops[this.#number - 1]}`),
      visit.element,
    );
    this.#words.parentElement?.scrollTo(0, 0);
    visit.begin(before?.story.outline.formula === visit.story.outline.formula ? GLIDE_MILLISECONDS : 0);
    if (state.present) this.presenter.set(true);
    if (!visit.isAsking) this.#follow(state);
    this.#showWayOn();
    if (before) this.#words.focus({ preventScroll: true });
    if (before && this.element.getBoundingClientRect().top < 0) this.element.scrollIntoView();
  }

  /** A link may name a place and a view of its own. @param {Fields} state */
  #follow(state) {
    const { view } = this;
    if (state.view || state.turn) view.renderers.restore({ ...this.#visit?.stop.moments.at(-1)?.place, ...state });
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
    this.#next.classList.toggle("sv-primary", !this.#visit?.isAsking);
    this.#onward.replaceChildren(...(isLast ? this.ways.onward(this.#identity).buttons : []));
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
    this.ways.go({ ...this.#identity, stop: String(number), present: this.presenter.isOn ? "1" : "" });
  }

  /** @param {number} by */
  #step(by) {
    this.#goTo(this.#wanted + by);
  }

  /** A presenter's remote sends Page Down or →. It takes the lesson on, and never the run away from its text. @param {Command} command @param {string} key */
  #obey(command, key) {
    const visit = this.#visit;
    if (!visit) return;
    const isRemote = key.startsWith("Page") || this.presenter.isOn || !this.view.isSteppable;
    if (!isRemote || (command !== "next" && command !== "previous")) {
      if (this.view.isSteppable) this.view.transport.obey(command);
    } else if (command === "previous") this.#step(-1);
    else if (visit.isAsking && this.#wanted === this.#number) visit.question?.reveal();
    else if (this.#number === this.#lesson?.stops.length) this.ways.onward(this.#identity).next?.();
    else this.#step(1);
  }

  #leave() {
    const visit = this.#visit;
    if (!visit) return;
    const { page, fields } = visit.stop.link;
    const { place, frame, fog } = visit.stop.moments[visit.isAsking ? 0 : visit.stop.moments.length - 1];
    const settings = visit.controls ? this.view.figure.stories[0].outline.replay : fields;
    const seen = { ...place, ...this.view.transport.state(false), ...this.view.renderers.state() };
    this.host.send?.({ page, fields: { ...settings, ...seen, path: frame === "run" ? "1" : "", fog: fog ? "1" : "" } });
  }

  /** @returns {Fields} */
  state() {
    const { view } = this;
    const place = this.#visit && view.isAway ? view.transport.state(true) : {};
    const stop = String(this.#number || this.#wanted);
    return { ...this.#identity, stop, ...place, present: this.presenter.isOn ? "1" : "" };
  }

  dispose() {
    this.#visit?.end();
    this.#visit = null;
    this.#closed.abort();
    if (this.presenter.isOn) this.presenter.set(false);
  }
}
