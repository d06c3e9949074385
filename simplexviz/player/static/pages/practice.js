/** @import {Fields, Host, Outline, Point, View} from "../types.js" */
/** @import {Answer} from "../panels/practice-score.js" */
import { colours } from "../drawing/colours.js";
import { box, button, clamp, el } from "../drawing/dom.js";
import { Story } from "../playback/story.js";
import { Masthead } from "../panels/masthead.js";
import { Pseudocode, liveRegion } from "../panels/narration.js";
import { pointForm } from "../panels/point-form.js";
import { Notes } from "../panels/notes.js";
import { practiceScene } from "../panels/practice-scene.js";
import { Score } from "../panels/practice-score.js";
import { summaryOf } from "../panels/practice-summary.js";
import { RepeatGuard } from "../panels/repeat-guard.js";
import { shareButtons } from "../sharing/link-dialog.js";
import { ContourRenderer } from "../stage/contours/contour-renderer.js";
import { Stage } from "../stage/stage.js";

/**
 * @typedef {object} Question As in practice/questions.py
 * @property {string} prompt
 * @property {string} topic What the summary calls it
 * @property {number} step The step of the story that is on screen while it is asked
 * @property {(Answer & {text: string})[]} [options]
 * @property {Record<string, string>} [letters] Neutral names for the vertices, and their roles
 * @property {Point} [target]
 * @property {Point} [midpoint]
 * @property {number} [stride] The distance from A to D
 * @property {string} [atMidpoint]
 * @property {string} [hint]
 * @property {string} [why]
 * @typedef {{story: Outline, views: View[], questions: Question[], operation: string, operations: string[], number: number, total: number}} Problem
 *
 * @typedef {object} Data
 * @property {Fields} set What names the problems
 * @property {string[]} [problems] A whole set, which the page turns by itself
 * @property {string} [problem] Or one problem of a run, which may have thousands
 * @property {number} [number] Where to open a whole set
 * @property {{overview?: string, worksheet?: string}} [files] Its neighbours, where there is no server
 * @property {string[]} [warnings]
 */

// As shares of the distance from A to D: a click is rougher than a calculation.
const TOLERANCE = { clicked: 0.1, typed: 0.02 };
const GLIDE_MILLISECONDS = 420;

/** The run halts before an iteration, and the student says what it will do. */
export class PracticePage {
  /** @type {{problem: Problem, story: Story} | null} */ #current = null;
  /** @type {Data} */ #data = { set: {} };
  /** @type {HTMLElement | null} Kept through a second try, with what was typed in it */ #form = null;
  #isAtSummary = false;
  #masthead = new Masthead();
  #words = liveRegion();
  #answers = box("sv-answers");
  #rules = new Pseudocode();
  #print = button("Print", () => window.open(this.#worksheet, "_blank"), { title: "These problems as a worksheet" });
  #score = new Score(() => this.#turnTo(1));
  #stage = new Stage(
    () => this.#now.story,
    () => {},
    null,
    (at) => this.#pointAt(at),
  );
  #previous = button("Previous problem", () => this.#turnTo(this.#now.problem.number - Number(!this.#isAtSummary)));
  #skip = button("Next problem", () => this.#turnTo(this.#now.problem.number + 1));

  /** @param {HTMLElement} root @param {Host} host @param {Data} data */
  constructor(root, host, { files }) {
    this.host = host;
    this.notes = new Notes();
    this.guard = new RepeatGuard(root);
    this.#stage.setRenderer(new ContourRenderer(() => this.#now.story, { minimap: false, grid: true }));
    this.#stage.tools.hidden = true;
    if (files?.overview) this.#masthead.tools.append(el("a", { href: files.overview }, "All lessons"));
    this.#masthead.tools.append(this.#print, ...shareButtons(root, host, false));
    const main = box("sv-main", this.#stage.element, this.#score.element);
    const rules = el("details", {}, el("summary", {}, "Show the rules"), this.#rules.element);
    const side = box("sv-side", this.#words, this.#answers, rules, box("sv-row sv-turn", this.#previous, this.#skip));
    root.append(box("sv-screen sv-practice", this.#masthead.element, this.notes.element, main, side));
  }

  get #now() {
    if (!this.#current) throw new Error("The page has no problem yet.");
    const { problem, story } = this.#current;
    const attempt = this.#score.attempt(problem.number, problem.operation);
    return {
      problem,
      story,
      attempt,
      question: /** @type {Question | undefined} */ (problem.questions[attempt.answers.length]),
    };
  }

  get #worksheet() {
    const { set, files } = this.#data;
    return set.seed ? (this.host.server?.url("worksheet", set) ?? files?.worksheet) : undefined;
  }

  /** @param {Data} data @param {Fields | null} state */
  update(data, state) {
    const isSameSet = JSON.stringify(data.set) === JSON.stringify(this.#data.set);
    this.#data = data;
    this.#score.open(JSON.stringify(data.set));
    this.notes.show(data);
    this.#print.hidden = !this.#worksheet;
    if (data.problem) this.#open(data.problem, this.#words.parentElement?.contains(document.activeElement) ?? false);
    else if (data.problems && (state || !isSameSet)) {
      const number = Number(state?.problem) || (data.number ?? this.#score.nextUnfinished(0));
      this.#open(data.problems[clamp(number, 1, data.problems.length) - 1], false);
    }
  }

  /** @param {string} json @param {boolean} takesFocus */
  #open(json, takesFocus) {
    /** @type {Problem} */
    const problem = JSON.parse(json);
    this.#current = { problem, story: new Story(problem.story, null) };
    this.#isAtSummary = false;
    this.#form = null;
    this.#masthead.show({ title: `Problem ${problem.number} of ${problem.total}`, formula: problem.story.formula });
    this.#rules.setLines(problem.story.pseudocode);
    this.host.remember(this.state());
    this.#show(takesFocus, 0);
  }

  /** The summary comes after the last problem. @param {number} number */
  #turnTo(number) {
    const takesFocus = ![this.#previous, this.#skip].some((turner) => turner === document.activeElement);
    if (number > this.#now.problem.total) {
      this.#isAtSummary = true;
      this.#show(true);
    } else if (this.#data.problems) this.#open(this.#data.problems[number - 1], takesFocus);
    else this.host.send?.({ problem: number });
  }

  /** A first miss earns a hint, and a second the solution. @param {Answer} answer */
  #answer(answer) {
    const { attempt, problem, question } = this.#now;
    const isSameMiss = JSON.stringify(answer) === JSON.stringify(attempt.miss);
    if (!question || isSameMiss || this.guard.isRepeat) return;
    if (!answer.right && !attempt.slips.includes(question.topic)) attempt.slips.push(question.topic);
    attempt.miss = answer.right || attempt.miss ? undefined : answer;
    if (!attempt.miss) {
      attempt.answers.push(answer);
      attempt.isDone = attempt.answers.length === problem.questions.length;
      this.#form = null;
    }
    this.#show(!this.#form?.contains(document.activeElement));
  }

  /** A click on the picture picks a vertex, or places D. @param {Point} at */
  #pointAt(at) {
    const { question, story, problem } = this.#now;
    if (this.#isAtSummary) return;
    if (question?.target) this.#place(question, at, TOLERANCE.clicked);
    const roles = Object.values(question?.letters ?? {});
    const distances = roles.map((role) => distance(at, story.spot(1, story.section(1).names[role]).at));
    const nearest = Math.min(...distances);
    if (question?.options && nearest < 0.12 * problem.views[0][1])
      this.#answer(question.options[distances.indexOf(nearest)]);
  }

  /** @param {Question} question @param {Point} guess @param {number} tolerance */
  #place({ target = [], midpoint = [], stride = 0, atMidpoint, hint, why = "" }, guess, tolerance) {
    const right = distance(guess, target) <= tolerance * stride;
    const isMidpoint = distance(guess, midpoint) <= tolerance * stride;
    this.#answer(right ? { right, why } : { right, why, guess, hint: isMidpoint ? atMidpoint : hint });
  }

  /** @param {boolean} takesFocus */
  #show(takesFocus, milliseconds = GLIDE_MILLISECONDS) {
    const { problem, story, attempt, question } = this.#now;
    const scene = practiceScene(story, question, (attempt.miss ?? attempt.answers.at(-1))?.guess);
    const view = problem.views[Number(attempt.answers.length > 1)];
    this.#stage.show({ scenes: [scene], views: [view] }, milliseconds, "The problem's triangle on its function.");
    this.#words.replaceChildren(...(this.#isAtSummary ? summaryOf(this.#score, problem.total) : this.#asking()));
    const offered = this.#isAtSummary ? this.#waysOn() : this.#choices();
    // Putting the form back would take the caret out of it.
    if (offered[0] !== this.#answers.firstChild) this.#answers.replaceChildren(...offered);
    this.#previous.disabled = problem.number === 1 && !this.#isAtSummary;
    this.#skip.disabled = this.#isAtSummary;
    this.#skip.textContent = problem.number < problem.total ? "Next problem" : "Summary";
    this.#score.show(problem.operations);
    // On the question and not on an answer, so that one Enter too many chooses nothing.
    if (takesFocus) this.#words.focus({ preventScroll: true });
  }

  #asking() {
    const { problem, story, attempt, question } = this.#now;
    const operation = colours.operations.find(({ name }) => name === problem.operation)?.words;
    const [title, text] = question
      ? [`Question ${attempt.answers.length + 1}`, question.prompt]
      : [`Done: ${operation}`, story.section(1).steps.at(-1)?.text ?? ""];
    const asked = [el("h2", {}, title), el("p", {}, text)];
    const last = attempt.answers.at(-1);
    if (attempt.miss) return [...asked, verdict("sv-hint", "Not yet. Try once more. ", attempt.miss.hint ?? "")];
    if (!last) return asked;
    return [
      last.right ? verdict("sv-right", "✓ Right. ", last.why) : verdict("sv-wrong", "✕ Not quite. ", last.why),
      ...asked,
    ];
  }

  #choices() {
    const { problem, story, attempt, question } = this.#now;
    if (!question) {
      const next = this.#score.nextUnfinished(problem.number);
      return [this.#onward(next > problem.total ? "See the summary" : "Go on", () => this.#turnTo(next), true)];
    }
    if (question.options)
      return question.options.map((option) =>
        button(option.text, () => this.#answer(option), option.text === attempt.miss?.text ? { disabled: "" } : {}),
      );
    this.#form ??= pointForm(story.outline.variables, `Place ${story.outline.names.D}`, (at) =>
      this.#place(question, at, TOLERANCE.typed),
    );
    return [this.#form];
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
      ...(mistakes.length ? [this.#onward("Retry my mistakes", retry, true)] : []),
      ...(hasMore ? [this.#onward("Do the rest", () => this.#turnTo(unfinished), !mistakes.length)] : []),
    ];
  }

  /** @param {string} text @param {() => void} action @param {boolean} isPrimary */
  #onward(text, action, isPrimary) {
    return button(text, () => this.guard.isRepeat || action(), isPrimary ? { class: "sv-primary" } : {});
  }

  /** @returns {Fields} */
  state() {
    return this.#current && this.#data.problems ? { problem: String(this.#current.problem.number) } : {};
  }

  dispose() {
    this.#stage.dispose();
  }
}

/** @param {string} look @param {string} lead @param {string} text */
const verdict = (look, lead, text) => el("p", { class: look }, el("b", {}, lead), text);

/** @param {Point} from @param {Point} to */
const distance = (from, to) => Math.hypot(from[0] - to[0], from[1] - to[1]);
