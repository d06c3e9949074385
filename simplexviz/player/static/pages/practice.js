/** @import {Answer, Envelope, Practice, PracticeProblem} from "../payloads.js" */
/** @import {Fields, Host, Point} from "../types.js" */
import { colours } from "../drawing/colours.js";
import { box, button, clamp, el } from "../drawing/dom.js";
import { dropdown } from "../drawing/dropdown.js";
import { unbroken } from "../drawing/unbroken.js";
import { Masthead } from "../panels/masthead.js";
import { Pseudocode, liveRegion } from "../panels/narration.js";
import { Notes } from "../panels/notes.js";
import { listenToKeys } from "../playback/keys.js";
import { Story } from "../playback/story.js";
import { GLIDE_MILLISECONDS } from "../playback/transport.js";
import { practiceScene } from "../practice/scene.js";
import { Score } from "../practice/score.js";
import { keepKeyLinkCurrent, typedSeed } from "../practice/seed-field.js";
import { summaryOf } from "../practice/summary.js";
import { solutionOf } from "../question/choices.js";
import { distance, mark, standing, withTry } from "../question/marking.js";
import { QuestionView, verdict } from "../question/question-view.js";
import { inline } from "../question/spans.js";
import { iterationQuestions } from "../room/class-questions.js";
import { askButtons } from "../room/classroom.js";
import { shareButtons } from "../sharing/link-dialog.js";
import { Presenter } from "../sharing/presenter.js";
import { ContourRenderer } from "../stage/contours/contour-renderer.js";
import { Stage } from "../stage/stage.js";

// A click chooses a vertex within this share of the picture's radius.
const NEAR_VERTEX = 0.12;

// Read at once, because the page soon rewrites its address.
const OPENING_SEARCH = globalThis.location?.search;

/** A page with no server holds one set, so an address that names another must not pass in silence. @param {Fields} set */
function otherSetWarnings(set) {
  const asked = [...new URLSearchParams(OPENING_SEARCH)];
  const other = asked.filter(([name, text]) => ["seed", "rules"].includes(name) && text !== set[name]);
  const named = other.map(([name, text]) => `${name} “${text}”`).join(" and ");
  return named ? [`This page has only the problems of seed ${set.seed}. For ${named}, open Practice in the app.`] : [];
}

/** The run halts before an iteration, and the student says what it will do. */
export class PracticePage {
  /** @type {{problem: PracticeProblem, story: Story} | null} */ #current = null;
  /** @type {Practice} */ #data = { set: {} };
  #closed = new AbortController();
  #presenting = new AbortController();
  #screen = box("sv-screen sv-practice");
  #masthead = new Masthead();
  #words = liveRegion();
  #onward = box("sv-answers");
  #rules = new Pseudocode();
  #print = button("Print", () => window.open(this.#worksheet, "_blank"), { title: "These problems as a worksheet" });
  #score;
  #stage = new Stage(
    () => this.#now.story,
    () => {},
    null,
    (at) => this.#pointAt(at),
  );
  #previous = button("Previous problem", () => this.#turnTo(this.#now.problem.number - Number(!this.#isAtSummary)));
  #skip = button("Next problem", () => this.#turnTo(this.#now.problem.number + 1));

  /** @param {HTMLElement} root @param {Host} host @param {Practice} data */
  constructor(root, host, { files }) {
    this.host = host;
    this.notes = new Notes();
    this.view = new QuestionView(root, { foldsForm: false, explainsTerms: true });
    this.#score = new Score(this.view.guard, (number) => this.#turnTo(number));
    keepKeyLinkCurrent(this.#closed.signal);
    this.#stage.setRenderer(new ContourRenderer(() => this.#now.story, { minimap: false, grid: true }));
    this.#stage.tools.hidden = true;
    this.#score.element.classList.add("sv-outside-show");
    for (const quiet of [this.#previous, this.#skip, this.#score.clear, this.#score.undo])
      quiet.classList.add("sv-quiet");
    if (files?.overview)
      this.#masthead.tools.append(el("a", { href: files.overview, class: "sv-outside-show" }, "All lessons"));
    this.presenter = new Presenter(this.#screen, () => this.#followPresenter());
    const asking = askButtons(host, this.presenter, this.#closed.signal, {
      story: () => this.#now.story,
      questions: () => this.#classQuestions(),
      goOn: ({ title, answeredAt }) =>
        this.#reveal(
          this.#now.problem.questions.findIndex((one) => one.title === title && one.answerStep === answeredAt?.step),
        ),
    });
    const share = host.server ? dropdown("Share", ...shareButtons(root, host, true), this.#print) : this.#print;
    share.classList.add("sv-outside-show");
    this.#masthead.tools.append(...asking, this.presenter.enter, ...this.presenter.exits, share);
    const main = box("sv-main", this.#stage.element);
    const rules = el("details", {}, el("summary", {}, "Show the rules"), this.#rules.element);
    const side = box(
      "sv-side",
      this.#words,
      this.view.inputs,
      // Below the choices, a hint cannot move one from under the pointer.
      this.view.feedback,
      this.#onward,
      rules,
      this.#score.element,
      box("sv-row sv-turn", this.#previous, this.#skip),
    );
    this.#screen.append(this.#masthead.element, this.notes.element, main, side);
    root.append(this.#screen);
  }

  /** In a presentation, the remote shows each answer and then goes to the next problem. */
  #followPresenter() {
    this.#presenting.abort();
    this.#presenting = new AbortController();
    this.host.remember(this.state());
    if (!this.presenter.isOn) return;
    listenToKeys((command) => {
      const { asked, index, problem } = this.#now;
      if (command === "previous" && problem.number > 1) this.#turnTo(problem.number - 1);
      else if (command === "next" && asked) this.#reveal(index);
      else if (command === "next" && problem.number < problem.total) this.#turnTo(problem.number + 1);
    }, this.#presenting.signal);
  }

  /** The questions that are still open. A problem that is done is asked from its beginning. */
  #classQuestions() {
    const { problem, story, asked, index } = this.#now;
    return iterationQuestions(story, 1, problem.questions.slice(asked ? index : 0), problem.views);
  }

  /** Shows the answers up to this question's. They earn no score. @param {number} last */
  #reveal(last) {
    const { problem, attempt, index } = this.#now;
    for (let at = index; at <= last; at++) attempt.tries[at] = [solutionOf(problem.questions[at].key).answer];
    if (index <= last) attempt.shownUpTo = last;
    this.#ask();
    this.#show(false);
  }

  get #now() {
    if (!this.#current) throw new Error("The page has no problem yet.");
    const { problem, story } = this.#current;
    const attempt = this.#score.attempt(problem.number, problem.operation);
    const standings = problem.questions.map(({ key }, index) => standing(key, attempt.tries[index] ?? []));
    const index = [...standings, { isOpen: true }].findIndex(({ isOpen }) => isOpen);
    return { problem, story, attempt, standings, index, asked: problem.questions.at(index) };
  }

  get #isAtSummary() {
    return this.#score.summaryFrom === this.#current?.problem.number;
  }

  get #worksheet() {
    const { set, files } = this.#data;
    return set.seed ? (this.host.server?.url("worksheet", { ...set, ...typedSeed() }) ?? files?.worksheet) : undefined;
  }

  /** @param {Practice & Envelope} data @param {Fields | null} state */
  update(data, state) {
    const isSameSet = JSON.stringify(data.set) === JSON.stringify(this.#data.set);
    this.#data = data;
    this.#score.open(JSON.stringify(data.set));
    this.notes.show(this.host.server ? data : { warnings: otherSetWarnings(data.set) });
    this.#print.hidden = !this.#worksheet;
    if (data.problem) this.#open(data.problem, this.#words.parentElement?.contains(document.activeElement) ?? false);
    else if (data.problems && (state || !isSameSet)) {
      const number =
        Number(state?.problem) || this.#score.summaryFrom || (data.number ?? this.#score.nextUnfinished(0));
      this.#open(data.problems[clamp(number, 1, data.problems.length) - 1], false);
    }
    if (state?.present && this.#current) this.presenter.set(true);
  }

  /** @param {string} json @param {boolean} takesFocus */
  #open(json, takesFocus) {
    /** @type {PracticeProblem} */
    const problem = JSON.parse(json);
    this.#current = { problem, story: new Story(problem.story, null) };
    if (!this.#isAtSummary) this.#score.summaryFrom = 0;
    this.#masthead.show({ title: `Problem ${problem.number} of ${problem.total}`, formula: problem.story.formula });
    this.#rules.setLines(problem.story.pseudocode);
    this.host.remember(this.state());
    this.#ask();
    this.#show(takesFocus, 0);
  }

  /** The summary comes after the last problem. @param {number} number */
  #turnTo(number) {
    const takesFocus = ![this.#previous, this.#skip].some((turner) => turner === document.activeElement);
    const { problem } = this.#now;
    this.#score.summaryFrom = number > problem.total ? problem.number : 0;
    if (this.#isAtSummary) {
      this.#ask();
      this.#show(true);
    } else if (this.#data.problems) this.#open(this.#data.problems[number - 1], takesFocus);
    else this.host.send?.({ problem: number });
  }

  #ask() {
    const { asked } = this.#now;
    this.view.feedback.replaceChildren();
    if (asked && !this.#isAtSummary) this.view.ask(asked.question, (answer) => this.#try(answer));
    else this.view.close();
  }

  /** @param {Answer} answer */
  #try(answer) {
    const { attempt, asked, index } = this.#now;
    if (!asked) return;
    attempt.tries[index] = withTry(attempt.tries[index] ?? [], answer);
    if (!mark(asked.key, answer).isRight && !attempt.missed.includes(asked.topic)) {
      attempt.missed.push(asked.topic);
      attempt.revise = [...(attempt.revise ?? []), asked.isMove ? this.#operationWords : asked.topic];
    }
    attempt.isDone = !this.#now.asked && attempt.shownUpTo === undefined;
    if (this.#now.index > index) this.#ask();
    // The caret stays in the form for a second try.
    this.#show(!(answer.isTyped && this.#now.index === index));
  }

  /** A click on the picture picks a vertex, or places D. @param {Point} point */
  #pointAt(point) {
    const { asked, story, problem } = this.#now;
    if (asked?.question.point) return this.view.give({ point });
    const vertices = Object.values(asked?.letters ?? {}).map((role) => story.spot(1, story.section(1).names[role]).at);
    const distances = vertices.map((at) => distance({ point }, { point: at }));
    const nearest = Math.min(...distances);
    if (nearest < NEAR_VERTEX * problem.views[0][1]) this.view.give({ choice: distances.indexOf(nearest) });
  }

  /** @param {boolean} takesFocus */
  #show(takesFocus, milliseconds = GLIDE_MILLISECONDS) {
    const { problem, story, asked, standings, index } = this.#now;
    const scene = practiceScene(story, asked, standings.findLast(({ marking }) => marking)?.wrongPoint);
    const view = problem.views[Number(index > 1)];
    this.#stage.show({ scenes: [scene], views: [view] }, milliseconds, "The problem's triangle on its function.");
    this.#words.replaceChildren(...(this.#isAtSummary ? summaryOf(this.#score, problem.total) : this.#asking()));
    this.#onward.replaceChildren(...(this.#isAtSummary ? this.#waysOn() : asked ? [] : [this.#goOn()]));
    this.#previous.hidden = problem.number === 1 && !this.#isAtSummary;
    this.#skip.hidden = this.#isAtSummary;
    this.#skip.textContent = problem.number < problem.total ? "Next problem" : "Summary";
    this.#score.show(problem.operations);
    // The question takes the focus, and not an answer, so that one Enter too many chooses nothing.
    if (takesFocus) this.#words.focus({ preventScroll: true });
  }

  get #operationWords() {
    const { operation } = this.#now.problem;
    return colours.operations.find(({ name }) => name === operation)?.words ?? operation;
  }

  #asking() {
    const { story, attempt, asked, standings, index } = this.#now;
    const tries = attempt.tries[index] ?? [];
    const before = standings[index - 1]?.marking;
    const said = before && (attempt.shownUpTo === index - 1 ? inline(before.why) : verdict(before));
    const lead = said ? el("p", { class: "sv-feedback" }, ...said) : "";
    if (asked) {
      this.view.showTries(asked.key, tries);
      const heading = el("h2", {}, asked.title);
      if (!asked.question.point) return [lead, heading, this.view.prompt];
      const given = el("p", {}, unbroken(asked.values ?? ""), " Click on the picture, or type the point.");
      return [lead, heading, this.view.prompt, given];
    }
    return [
      lead,
      el("h2", {}, `Done: ${this.#operationWords}`),
      el("p", {}, story.section(1).steps.at(-1)?.text ?? ""),
    ];
  }

  #goOn() {
    const { number, total } = this.#now.problem;
    const next = this.#score.nextUnfinished(number);
    return this.#onwardButton(next > total ? "See the summary" : "Continue", () => this.#turnTo(next), true);
  }

  #waysOn() {
    const unfinished = this.#score.nextUnfinished(0);
    const { mistakes } = this.#score;
    const retry = () => {
      this.#score.reopenMistakes();
      this.#turnTo(mistakes[0]);
    };
    const hasMore = unfinished <= this.#now.problem.total;
    return [
      ...(mistakes.length ? [this.#onwardButton("Try my mistakes again", retry, true)] : []),
      ...(hasMore
        ? [this.#onwardButton("Do the other problems", () => this.#turnTo(unfinished), !mistakes.length)]
        : []),
    ];
  }

  /** @param {string} text @param {() => void} action @param {boolean} isPrimary */
  #onwardButton(text, action, isPrimary) {
    return button(text, () => this.view.guard.isRepeat || action(), isPrimary ? { class: "sv-primary" } : {});
  }

  /** @returns {Fields} */
  state() {
    const present = this.presenter.isOn ? "1" : "";
    return this.#current && this.#data.problems
      ? { problem: String(this.#current.problem.number), present }
      : { present };
  }

  dispose() {
    this.#closed.abort();
    this.#presenting.abort();
    this.#stage.dispose();
  }
}
