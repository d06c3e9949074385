/** @import {RoomReport, Tally} from "../payloads.js" */
/** @import {Story} from "../playback/story.js" */
/** @import {ClassQuestion} from "./class-questions.js" */
import { box, button, el } from "../drawing/dom.js";
import { listenToKeys } from "../playback/keys.js";
import { GLIDE_MILLISECONDS } from "../playback/transport.js";
import { solutionOf } from "../question/choices.js";
import { inline } from "../question/spans.js";
import { RendererChooser } from "../stage/renderer-chooser.js";
import { Stage } from "../stage/stage.js";
import { choiceRows, pointsRight, shotWithVotes } from "./votes.js";

/**
 * @typedef {"open" | "votes" | "answer"} ShownPhase
 * @typedef {Record<"forward" | "back" | "again" | "another" | "save" | "close" | "leave", () => void>} PollActions
 */

const FORWARD = { open: "Show the votes", votes: "Show the answer", answer: "Continue" };
// The step to 0.99 tries the wider column before the words shrink visibly.
const WORD_SCALES = [1.2, 1.1, 1, 0.99, 0.9, 0.8, 0.72, 0.65];

/** What the projector shows while the class is asked. It lies over the presentation, and takes the remote's keys. */
export class PollScreen {
  #closed = new AbortController();
  #title = el("h1");
  #words = el("div", { class: "sv-poll-words", tabindex: 0, role: "group", "aria-label": "Question" });
  #count = el("p", { class: "sv-poll-count", role: "status", "data-testid": "answered" });
  #main = box("sv-main");
  #layout = box("sv-poll-layout");
  #resizing = new ResizeObserver(() => this.#fitWords());
  problem = el("p", { class: "sv-warning", role: "alert" });
  joining = box("sv-join");
  element = el("dialog", { class: "sv-show sv-poll", "aria-label": "Ask the class", tabindex: -1 }, this.#layout);

  /** @param {HTMLElement} parent @param {Story} story @param {PollActions} actions */
  constructor(parent, story, actions) {
    this.stage = new Stage(
      () => story,
      () => {},
      null,
    );
    this.stage.tools.hidden = true;
    const redraw = () => {};
    new RendererChooser(this.stage, () => story, redraw, redraw).choose();
    this.forward = button("", actions.forward, { class: "sv-primary" });
    this.again = button("Ask again", actions.again, { title: "After the class has discussed it" });
    this.another = button("Next question", actions.another);
    this.save = button("Save tallies", actions.save, { title: "All the votes that you have shown, as CSV" });
    const tools = [
      this.save,
      button("Close the room", actions.close),
      button("Back", actions.leave, { title: "Back to the presentation (Esc)" }),
    ];
    this.#main.append(this.stage.element);
    this.#layout.append(
      box("sv-masthead", this.#title, box("sv-tools", ...tools)),
      this.#main,
      box(
        "sv-poll-side",
        this.#words,
        this.problem,
        this.#count,
        box("sv-row", this.forward, this.again, this.another),
      ),
      this.joining,
    );
    this.element.addEventListener("cancel", actions.leave);
    listenToKeys((command) => {
      if (command === "next" || command === "toggle") actions.forward();
      else if (command === "previous") actions.back();
    }, this.#closed.signal);
    this.#resizing.observe(this.#layout);
    parent.append(this.element);
    this.element.showModal();
    this.element.focus();
  }

  /** There is nothing to ask here, but the class can join. @param {string} why */
  showOnlyJoining(why) {
    this.#layout.dataset.phase = "waiting";
    this.#title.textContent = "Join with your phone";
    this.#words.replaceChildren(el("p", {}, why));
    this.forward.textContent = FORWARD.answer;
    for (const unused of [this.#main, this.again, this.another]) unused.hidden = true;
  }

  /** @param {ClassQuestion[]} questions This one, and those that can follow @param {ShownPhase} phase @param {number} round @param {Tally[]} tallies */
  show([asked, following], phase, round, tallies) {
    const [isAnswered, shot] = [phase === "answer", shotWithVotes(asked, tallies, phase === "answer")];
    const told = asked.explanation?.length ? asked.explanation : [solutionOf(asked.key).marking.why];
    const why = isAnswered ? told.filter(({ length }) => length).map((text) => el("p", {}, ...inline(text))) : [];
    this.#layout.dataset.phase = phase;
    this.#layout.classList.toggle("sv-has-taps", Boolean(asked.question.point) && phase !== "open");
    this.#title.textContent = round > 1 ? `${asked.title} · asked again` : asked.title;
    this.#words.replaceChildren(
      ...(phase === "open" ? asked.lead : []).map((text) => el("p", { class: "sv-poll-lead" }, ...inline(text))),
      el("h2", {}, ...inline(asked.question.prompt)),
      ...choiceRows(asked, tallies, isAnswered),
      asked.question.point && tallies.length
        ? el(
            "p",
            { class: "sv-poll-lead" },
            el("b", { class: "sv-tap" }, "●"),
            " is one student’s answer.",
            isAnswered ? " A tap inside the ring counts as right." : "",
          )
        : "",
      ...(isAnswered && asked.question.point ? pointsRight(tallies) : []),
      why.length ? el("div", { class: "sv-poll-why", "data-testid": "feedback" }, ...why) : "",
    );
    this.forward.textContent = FORWARD[phase];
    this.again.hidden = phase === "open";
    this.another.hidden = !following || phase === "votes";
    this.#main.hidden = !shot;
    this.#fitWords();
    if (shot) this.stage.show(shot, GLIDE_MILLISECONDS, "The question's picture.");
  }

  /** The words are as large as they can be without scrolling. Before they become small, they take room from the picture. */
  #fitWords() {
    for (const scale of WORD_SCALES) {
      this.#layout.classList.toggle("sv-wordy", scale < 1);
      this.#words.style.setProperty("--sv-fit", String(scale));
      if (this.#words.scrollHeight <= this.#words.clientHeight) return;
    }
  }

  /** Only how many: while voting is open, nothing may tell what they chose. @param {Pick<RoomReport, "present" | "answered">} report */
  count({ present, answered }) {
    const { phase } = this.#layout.dataset;
    const isJoining = phase === "waiting" || (phase === "open" && !present);
    const [number, verb] = isJoining ? [present, "joined"] : [answered, "answered"];
    const outOf = phase === "open" && present ? ` of ${present}` : "";
    const words = `${number}${outOf} ${number === 1 ? "has" : "have"} ${verb}`;
    if (words !== this.#count.textContent) this.#count.textContent = words;
  }

  dispose() {
    this.#closed.abort();
    this.#resizing.disconnect();
    this.stage.dispose();
    this.element.close();
    // With the focus back on the button, the remote's next Enter or space would ask again.
    this.element.parentElement?.focus();
    this.element.remove();
  }
}
