/** @import {Fields, Host, Server} from "../types.js" */
/** @import {Card, Course, Envelope} from "../payloads.js" */
import { box, button, el } from "../drawing/dom.js";
import { purgeWithin } from "../drawing/plotly-loader.js";
import { address, placeInAddress } from "../host/address.js";
import { LessonSource, stemOf } from "../lesson/lesson-source.js";
import { overview } from "../lesson/overview.js";
import { LessonScreen } from "../lesson/lesson-screen.js";
import { fileOpener } from "../panels/file-opener.js";
import { Notes } from "../panels/notes.js";

/** A lesson opens at its last stop when it is asked for one beyond its end. */
const LAST_STOP = "999";

const stateInAddress = () => Object.fromEntries(new URLSearchParams(location.search));

/** The lesson that a static course's address names. It is read now, since `mount` keeps only the place in it. */
let stemInAddress = stateInAddress().lesson;
const SLOW_MILLISECONDS = 300;

/** The overview of the lessons, or one of them. Each stop is an entry in the browser's history. */
export class CoursePage {
  /** @type {LessonScreen | null} */ #screen = null;
  #body = box("sv-course");
  #closed = new AbortController();
  #loading = el("p", { class: "sv-retrying", role: "status" });
  #loadingTimer = 0;
  #path = location.pathname;

  /** @param {HTMLElement} root @param {Host} host @param {Course} course */
  constructor(root, host, course) {
    this.root = root;
    this.host = { ...host, remember: (/** @type {Fields} */ state) => host.remember(this.#forAddress(state)) };
    this.course = course;
    /** @type {Card[]} */
    this.cards = JSON.parse(course.cards);
    this.lessons = new LessonSource(host.server, course, this.cards);
    this.notes = new Notes();
    root.append(this.notes.element, this.#body);
    const returned = () => {
      if (location.pathname !== this.#path) return;
      stemInAddress = stateInAddress().lesson;
      const place = host.server ? stateInAddress() : this.#withLesson(placeInAddress());
      const state = { ...place, present: this.#screen?.presenter.isOn ? "1" : "" };
      this.host.remember(state);
      this.#show(state);
    };
    addEventListener("popstate", returned, { signal: this.#closed.signal });
    // Back may bring an overview out of the browser's cache, with the ticks that it had when it was left.
    const restored = (/** @type {PageTransitionEvent} */ event) => event.persisted && !this.#screen && returned();
    addEventListener("pageshow", restored, { signal: this.#closed.signal });
  }

  /** A lesson's own file need not name it. @param {Fields} state */
  #forAddress(state) {
    if (this.host.server) return state;
    const isOwn = state.lesson === this.course.embedded?.name;
    stemInAddress = isOwn ? "" : stemOf(this.cards.find(({ name }) => name === state.lesson));
    return { ...state, lesson: stemInAddress };
  }

  /** @param {Fields} place @returns {Fields} */
  #withLesson(place) {
    const card = stemInAddress && this.cards.find((one) => stemOf(one) === stemInAddress);
    return card ? { lesson: card.name, ...place } : place;
  }

  /** @param {Course & Envelope} course @param {Fields | null} state */
  update(course, state) {
    this.notes.show(course);
    // After a reload, the app recalls its book a moment after the page has opened.
    if (JSON.stringify(course.book) !== JSON.stringify(this.course.book)) {
      this.course = this.lessons.course = course;
      this.cards = JSON.parse(course.cards);
      state ??= this.state();
    }
    if (!state) return;
    const place = this.host.server ? state : this.#withLesson(state);
    if (!this.host.server) this.host.remember(place);
    this.#show(place);
  }

  /** @param {Fields} state */
  #go(state) {
    this.notes.show({});
    address.advance(this.#forAddress(state));
    this.#show(state);
  }

  /** @param {Fields} state */
  #show(state) {
    const { lesson = this.course.embedded?.name, source } = state;
    if (!lesson && !source) return this.#showOverview();
    if (!this.#screen) {
      const { overview: file } = this.course.files ?? {};
      const name = "‹ Lessons";
      const back = this.host.send ? button(name, () => this.#go({})) : file ? el("a", { href: file }, name) : null;
      back?.classList.add("sv-quiet", "sv-outside-show");
      const navigation = {
        go: (/** @type {Fields} */ next) => this.#go(next),
        back,
        onward: (/** @type {Fields} */ from) => this.#onward(from),
      };
      this.#screen = new LessonScreen(this.root, this.host, this.lessons, navigation);
      this.#body.replaceChildren(this.#screen.element);
    }
    const title = (this.cards.find(({ name }) => name === lesson) ?? this.course.embedded?.lesson)?.title;
    if (!this.host.server && title) document.title = `${title}: Nelder–Mead, step by step`;
    this.#showLoading(this.#screen.open(source ? { source } : { lesson: String(lesson) }, state), title);
  }

  /** Says so if a stop is slow to arrive. @param {Promise<unknown>} opening @param {string} [title] */
  async #showLoading(opening, title) {
    clearTimeout(this.#loadingTimer);
    this.#loading.textContent = title ? `Loading “${title}”…` : "Loading the lesson…";
    const timer = setTimeout(() => this.#screen?.element.append(this.#loading), SLOW_MILLISECONDS);
    this.#loadingTimer = timer;
    await opening;
    clearTimeout(timer);
    if (timer === this.#loadingTimer) this.#loading.remove();
  }

  /** @param {Fields} identity */
  #onward({ lesson }) {
    const at = this.cards.findIndex(({ name }) => name === lesson);
    const card = at < 0 ? undefined : this.cards[at + 1];
    const next = card && (() => this.#open(card));
    const before = at > 0 ? this.cards[at - 1] : undefined;
    const previous = before ? () => this.#open(before, LAST_STOP) : null;
    const file = this.course.files?.practice;
    const fields = this.course.book ?? {};
    const practise = file ? () => location.assign(file) : () => this.host.send?.({ page: "practice", fields });
    const buttons = [
      next && button(`Next lesson: ${card.title}`, next, { class: "sv-primary" }),
      (file || this.host.send) &&
        button("Go to Practice", practise, { class: next ? "sv-outside-show" : "sv-primary" }),
    ];
    return { next: next ?? null, previous, buttons: buttons.flatMap((one) => one || []) };
  }

  /** @param {Card} card @param {string} [stop] */
  #open({ name, href }, stop = "1") {
    const present = this.#screen?.presenter.isOn ? "1" : "";
    // Leaving the page would end full screen.
    if (href && !present && !document.fullscreenElement) location.assign(`${href}?stop=${stop}`);
    else this.#go({ lesson: name, stop, present });
  }

  #showOverview() {
    this.#closeLesson();
    const practice = this.course.files?.practice;
    this.#body.replaceChildren(
      el("h1", {}, "Learn the Nelder–Mead method"),
      el("p", {}, "Each lesson takes a few minutes. First you guess, and then you see what happens."),
      overview(this.cards, (lesson) => this.#go({ lesson, stop: "1" })),
      practice
        ? el("p", {}, el("a", { href: practice }, "Practice"), ": predict each operation before you see it.")
        : "",
      this.host.server ? this.#opener(this.host.server) : "",
    );
  }

  /** @param {Server} server */
  #opener(server) {
    const mostBytes = this.course.mostBytes ?? 0;
    const label = "Open your own lesson (TOML)";
    return fileOpener(label, server, "own-lesson", mostBytes, ({ source }) => this.#go({ source, stop: "1" }));
  }

  #closeLesson() {
    this.#screen?.dispose();
    this.#screen = null;
    purgeWithin(this.#body);
  }

  state() {
    return this.#screen?.state() ?? {};
  }

  dispose() {
    this.#closed.abort();
    this.#closeLesson();
  }
}
