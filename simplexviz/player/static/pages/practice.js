/** @import {Fields, Host, Outline, Point, Scene, View} from "../types.js" */
/** @import {Answer} from "../panels/practice-score.js" */
import { colours, pointColour } from "../drawing/colours.js";
import { box, button, el, openDialog } from "../drawing/dom.js";
import { sceneAt } from "../playback/scene.js";
import { Story } from "../playback/story.js";
import { Masthead } from "../panels/masthead.js";
import { Pseudocode, liveRegion } from "../panels/narration.js";
import { pointForm } from "../panels/point-form.js";
import { Notes } from "../panels/notes.js";
import { Score } from "../panels/practice-score.js";
import { shareButtons } from "../sharing/link-dialog.js";
import { ContourRenderer } from "../stage/contours/contour-renderer.js";
import { Stage } from "../stage/stage.js";

/**
 * @typedef {object} Question As in practice/questions.py
 * @property {string} prompt
 * @property {number} step The step of the story that is on screen while it is asked
 * @property {(Answer & {text: string})[]} [options]
 * @property {Record<string, string>} [letters] Neutral names for the vertices, and their roles
 * @property {Point} [target]
 * @property {Point} [midpoint]
 * @property {number} [stride] The distance from A to D
 * @property {string} [atMidpoint]
 * @property {string} [why]
 * @typedef {{story: Outline, views: View[], questions: Question[], operation: string, operations: string[], number: number, total: number}} Problem
 */

// As shares of the distance from A to D: a click is rougher than a calculation.
const TOLERANCE = { clicked: 0.1, typed: 0.02 };
const GLIDE_MILLISECONDS = 420;

/** The run halts before an iteration, and the student says what it will do. */
export class PracticePage {
  /** @type {{problem: Problem, story: Story} | null} */ #current = null;
  #masthead = new Masthead();
  #words = liveRegion();
  #answers = box("sv-answers");
  #rules = new Pseudocode();
  /** @type {Fields} */ #set = {};
  #print = button("Print", () => this.#offerWorksheet());
  #score = new Score(() => this.#show(false));
  #stage = new Stage(
    () => this.#now.story,
    () => {},
    null,
    (at) => this.#pointAt(at),
  );
  #previous = button("Previous problem", () => this.#turn(-1));
  #skip = button("Next problem", () => this.#turn(1));

  /** @param {HTMLElement} root @param {Host} host */
  constructor(root, host) {
    this.host = host;
    this.notes = new Notes();
    this.#stage.setRenderer(new ContourRenderer(() => this.#now.story, { minimap: false, grid: true }));
    this.#stage.tools.hidden = true;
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

  /** @param {{problem: string, set: Fields, warnings?: string[]}} data */
  update(data) {
    /** @type {Problem} */
    const problem = JSON.parse(data.problem);
    const hadFocus = this.#answers.contains(document.activeElement);
    this.#current = { problem, story: new Story(problem.story, null) };
    this.#score.open(JSON.stringify(data.set));
    this.notes.show(data);
    this.#masthead.show({ title: `Problem ${problem.number} of ${problem.total}`, formula: problem.story.formula });
    this.#rules.setLines(problem.story.pseudocode);
    this.#previous.disabled = problem.number === 1;
    this.#skip.disabled = problem.number === problem.total;
    this.#set = data.set;
    this.#print.hidden = !data.set.seed;
    this.host.remember({});
    this.#show(hadFocus, 0);
  }

  #offerWorksheet() {
    const sheet = (/** @type {string} */ text, /** @type {string} */ key) =>
      el("a", { href: this.host.server?.url("worksheet", { ...this.#set, key }) ?? "", target: "_blank" }, text);
    const advice = "Each opens in a new tab, ready for the browser's Print.";
    openDialog(
      "These problems on paper",
      this.#masthead.element,
      box("sv-row", sheet("Worksheet", ""), sheet("Answer key", "1")),
      el("p", {}, advice),
    );
  }

  /** @param {number} by */
  #turn(by) {
    this.host.send?.({ problem: this.#now.problem.number + by });
  }

  /** @param {Answer} answer */
  #answer(answer) {
    const { attempt, problem } = this.#now;
    attempt.answers.push(answer);
    attempt.isDone = attempt.answers.length === problem.questions.length;
    this.#show(true);
  }

  /** A click on the picture picks a vertex, or places D. @param {Point} at */
  #pointAt(at) {
    const { question, story, problem } = this.#now;
    if (question?.target) this.#place(question, at, TOLERANCE.clicked);
    const roles = Object.values(question?.letters ?? {});
    const distances = roles.map((role) => distance(at, story.spot(1, story.section(1).names[role]).at));
    const nearest = Math.min(...distances);
    if (question?.options && nearest < 0.12 * problem.views[0][1])
      this.#answer(question.options[distances.indexOf(nearest)]);
  }

  /** @param {Question} question @param {Point} guess @param {number} tolerance */
  #place({ target = [], midpoint = [], stride = 0, atMidpoint, why = "" }, guess, tolerance) {
    const right = distance(guess, target) <= tolerance * stride;
    const slip = !right && distance(guess, midpoint) <= tolerance * stride ? `${atMidpoint} ` : "";
    this.#answer({ right, why: slip + why, guess: right ? undefined : guess });
  }

  /** The story's own scene, less everything in it that tells what comes next. @returns {Scene} */
  #scene() {
    const { story, question, attempt } = this.#now;
    const { steps, values } = story.section(1);
    const scene = sceneAt(story, { iteration: 1, step: question?.step ?? steps.length - 1 });
    const letters = Object.entries(question?.letters ?? {});
    scene.marks = scene.marks.map((mark) => ({
      ...mark,
      value: values[mark.name] ?? "",
      name: letters.find(([, role]) => role === mark.name)?.[0] ?? mark.name,
      ...(question && mark.kind === "rejected" ? { kind: "trial", colour: pointColour(mark.name) } : {}),
    }));
    const guess = attempt.answers.at(-1)?.guess;
    if (guess)
      scene.marks.push({
        id: "guess",
        at: guess,
        height: NaN,
        name: "yours",
        value: "",
        kind: "unclipped",
        colour: colours.role.bad,
      });
    return question ? { ...scene, ghost: [] } : scene;
  }

  /** @param {boolean} takesFocus */
  #show(takesFocus, milliseconds = GLIDE_MILLISECONDS) {
    const { problem, story, attempt, question } = this.#now;
    const view = problem.views[Number(attempt.answers.length > 1)];
    this.#stage.show(
      { scenes: [this.#scene()], views: [view] },
      milliseconds,
      "The problem's triangle on its function.",
    );
    const last = attempt.answers.at(-1);
    const verdict =
      last &&
      el(
        "p",
        { class: last.right ? "sv-right" : "sv-wrong" },
        el("b", {}, last.right ? "✓ Right. " : "✕ Not quite. "),
        last.why,
      );
    const operation = colours.operations.find(({ name }) => name === problem.operation)?.words;
    const asked = question
      ? [`Question ${attempt.answers.length + 1}`, question.prompt]
      : [`Done: ${operation}`, story.section(1).steps.at(-1)?.text ?? ""];
    this.#words.replaceChildren(verdict ?? "", el("h2", {}, asked[0]), el("p", {}, asked[1]));
    const onward =
      problem.number < problem.total ? [button("Go on", () => this.#turn(1), { class: "sv-primary" })] : [];
    const choices = question?.options?.map((option) => button(option.text, () => this.#answer(option)));
    this.#answers.replaceChildren(
      ...(choices ??
        (question
          ? [pointForm(story.outline.variables, "Place D", (at) => this.#place(question, at, TOLERANCE.typed))]
          : onward)),
    );
    this.#score.show(problem.operations);
    if (takesFocus)
      /** @type {HTMLElement} */ (this.#answers.querySelector("input, button") ?? this.#words).focus({
        preventScroll: true,
      });
  }

  state() {
    return {};
  }

  dispose() {
    this.#stage.dispose();
  }
}

/** @param {Point} from @param {Point} to */
const distance = (from, to) => Math.hypot(from[0] - to[0], from[1] - to[1]);
