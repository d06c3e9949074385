/** @import {Instruction, Tally} from "../payloads.js" */
/** @import {Host, Server} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
/** @import {Presenter} from "../sharing/presenter.js" */
/** @import {ClassQuestion} from "./class-questions.js" */
/** @import {ShownPhase} from "./poll-screen.js" */
import { afterPaint, box, button, el, openDialog } from "../drawing/dom.js";
import { explainError, reportUnexpected } from "../drawing/errors.js";
import { tabMemory } from "../host/memory.js";
import { OPENING_COMMAND, isOnlyThisComputer } from "../host/reach.js";
import { save } from "../sharing/download.js";
import { forTheRoom, identityOf } from "./class-questions.js";
import { waysToJoin } from "./joining.js";
import { PollScreen } from "./poll-screen.js";
import { RoomLink } from "./room-link.js";

/**
 * @typedef {object} QuestionSource A page that can be presented
 * @property {() => Story} story
 * @property {(server: Server) => ClassQuestion[] | Promise<ClassQuestion[]>} questions The first is asked. It throws if there is none.
 * @property {(answered: ClassQuestion) => void} goOn Takes the page past a question whose answer was shown
 *
 * @typedef {object} Poll The question that this tab has put to the class
 * @property {ClassQuestion[]} questions This one, and those that can follow
 * @property {string} run The settings that it is about
 * @property {number} id
 * @property {number} number
 * @property {ShownPhase} phase
 * @property {Tally[]} earlier The tallies of its earlier rounds
 * @property {Tally} [tally]
 * @property {boolean} isShown
 */

const KEPT = "class question";
const REPORT_MILLISECONDS = 700;
// A remote's button can bounce, and an answer that was shown cannot be taken back.
const DOUBLE_PRESS_MILLISECONDS = 600;
const MOST_ROUNDS = 100;

/** Asks the class from a presentation, and leads each question from the votes to the answer. */
class Classroom {
  /** @type {Poll | null} */ #poll = null;
  /** @type {PollScreen | null} */ #screen = null;
  /** @type {Omit<Instruction, "secret"> | null} */ #instruction = null;
  #isPreparing = false;
  #timer = 0;
  #changedAt = 0;

  /** @param {Host} host @param {Server} server @param {Presenter} presenter @param {QuestionSource} source */
  constructor(host, server, presenter, source) {
    this.host = host;
    this.server = server;
    this.presenter = presenter;
    this.source = source;
    this.link = new RoomLink(server);
  }

  get #run() {
    return JSON.stringify(this.source.story().outline.replay);
  }

  /** The poll that this tab keeps, if it is about one of these questions. @param {ClassQuestion[]} questions @returns {Poll | null} */
  #keptAmong(questions) {
    const kept = tabMemory.get(KEPT);
    const at = kept?.run === this.#run ? questions.map(identityOf).indexOf(identityOf(kept.questions[0])) : -1;
    return at < 0 ? null : { ...kept, questions: questions.slice(at) };
  }

  /** After a reload, the question that was on the screen returns. */
  async resume() {
    if (!tabMemory.get(KEPT)?.isShown) return;
    const kept = this.#keptAmong(await this.source.questions(this.server));
    if (kept && this.presenter.isOn && !this.#screen) this.#change(kept);
  }

  async ask() {
    if (this.#isPreparing) return;
    this.#isPreparing = true;
    try {
      const questions = await this.source.questions(this.server);
      // A question that was left before its answer still has its votes.
      const kept = this.#keptAmong(questions);
      if (this.presenter.isOn) this.#change(kept && kept.phase !== "answer" ? kept : this.#newPoll(questions));
    } catch (error) {
      this.#poll = null;
      this.#opened().showOnlyJoining(explainError(error));
      this.#instruct("waiting");
    } finally {
      this.#isPreparing = false;
    }
  }

  /** @param {ClassQuestion[]} questions @returns {Poll} */
  #newPoll(questions) {
    const [id, number] = [this.link.nextTurn(), this.link.nextNumber];
    return { questions, run: this.#run, id, number, phase: "open", earlier: [], isShown: true };
  }

  #opened() {
    this.#screen ??= new PollScreen(this.presenter.element, this.source.story(), {
      forward: () => this.#forward(),
      back: () => this.#back(),
      again: () => this.#askAgain(),
      another: () => this.#poll && this.#change(this.#newPoll(this.#poll.questions.slice(1))),
      save: () => this.#save(),
      close: () => this.#offerToClose(),
      leave: () => this.#leave(),
    });
    this.#screen.save.hidden = !this.link.csv;
    return this.#screen;
  }

  /** @param {Poll} poll */
  #change(poll) {
    this.#changedAt = performance.now();
    this.#show({ ...poll, isShown: true });
    this.#instruct(poll.phase);
  }

  /** @param {Poll} poll */
  #show(poll) {
    this.#poll = poll;
    tabMemory.set(KEPT, poll);
    // After a show of hands there are no votes to draw.
    const tallies = poll.tally?.total ? [...poll.earlier.slice(0, 1), poll.tally].filter(({ total }) => total) : [];
    this.#opened().show(poll.questions, poll.phase, poll.earlier.length + 1, tallies);
  }

  #forward() {
    const poll = this.#poll;
    if (!poll || poll.phase === "answer") this.#leave();
    else if (poll.phase === "open") this.#change({ ...poll, phase: "votes" });
    else if (performance.now() - this.#changedAt > DOUBLE_PRESS_MILLISECONDS)
      this.#change({ ...poll, phase: "answer" });
  }

  #back() {
    const poll = this.#poll;
    if (poll?.phase === "answer") this.#change({ ...poll, phase: "votes" });
    else if (poll?.phase === "votes") this.#change({ ...poll, phase: "open", tally: undefined });
    else if (poll?.earlier.length)
      this.#change({ ...poll, phase: "votes", earlier: poll.earlier.slice(0, -1), tally: poll.earlier.at(-1) });
    else this.#leave();
  }

  #askAgain() {
    if (!this.#poll?.tally) return;
    const { tally, earlier, ...poll } = this.#poll;
    this.#change({ ...poll, phase: "open", earlier: [...earlier, tally] });
  }

  /** An answer stays on the phones, to be read in peace. An open question is taken off them. */
  #leave() {
    const poll = this.#poll;
    if (poll && poll.phase !== "answer") this.#instruct("waiting");
    this.#hide();
    if (poll?.phase === "answer") this.source.goOn(poll.questions[0]);
  }

  #hide() {
    if (this.#poll) tabMemory.set(KEPT, { ...this.#poll, isShown: false });
    this.dispose();
  }

  dispose() {
    clearTimeout(this.#timer);
    this.#screen?.dispose();
    this.#screen = this.#poll = null;
  }

  /** @param {Instruction["phase"]} phase */
  #instruct(phase) {
    const { id = 0, number = 0, earlier = [], questions } = this.#poll ?? {};
    const asked = questions && forTheRoom(questions[0], this.source.story());
    const round = earlier.length + 1;
    this.#instruction = { turn: this.link.nextTurn(), phase, poll: id * MOST_ROUNDS + round, number, round, asked };
    this.#send();
  }

  /** The instruction is repeated while the screen is open. That brings the count, and the room back after a restart. */
  async #send() {
    const [instruction, screen] = [this.#instruction, this.#screen];
    if (!instruction || !screen) return;
    clearTimeout(this.#timer);
    let problem = "";
    try {
      const report = await this.link.instruct(instruction);
      if (instruction !== this.#instruction || screen !== this.#screen) return;
      if (report.turn > instruction.turn) return this.#hide();
      // The first tally is kept, because a server that has restarted since knows of no votes.
      if (report.tally && this.#poll && !this.#poll.tally) {
        this.link.record(instruction, report.tally);
        this.#show({ ...this.#poll, tally: report.tally });
      }
      screen.count({ ...report, answered: this.#poll?.tally?.total ?? report.answered });
      if (!screen.joining.firstChild)
        screen.joining.replaceChildren(...(await waysToJoin(this.host, this.server, await this.link.address())));
    } catch (error) {
      problem = explainError(error);
    }
    if (instruction !== this.#instruction || screen !== this.#screen) return;
    screen.problem.textContent = problem;
    this.#timer = setTimeout(() => this.#send(), REPORT_MILLISECONDS);
  }

  #save() {
    // With the mark at its start, Excel reads the file as UTF-8.
    save(new Blob(["\ufeff", this.link.csv], { type: "text/csv" }), "tallies.csv");
  }

  #offerToClose() {
    const problem = el("p", { role: "alert" });
    const close = async () => {
      // An instruction that is repeated after this would open the room again.
      this.#instruction = null;
      try {
        await this.link.close();
        tabMemory.set(KEPT, false);
        this.dispose();
      } catch (error) {
        problem.textContent = explainError(error);
        this.#instruct(this.#poll?.phase ?? "waiting");
      }
    };
    const saving = this.link.csv ? [button("Save tallies", () => this.#save())] : [];
    openDialog(
      "Close the room?",
      this.#opened().element,
      el("p", {}, "The phones are let go. The next room has a new code."),
      box("sv-row", ...saving, button("Close it, and delete the tallies", close, { class: "sv-primary" })),
      problem,
    );
  }
}

/**
 * The button of a presentation that asks the class. An exported page has none.
 * @param {Host} host @param {Presenter} presenter @param {AbortSignal} signal @param {QuestionSource} source
 */
export function askButtons(host, presenter, signal, source) {
  if (!host.server) return [];
  const classroom = new Classroom(host, host.server, presenter, source);
  presenter.element.addEventListener("presenting", () =>
    afterPaint()
      .then(() => (signal.aborted ? undefined : classroom.resume()))
      .catch(reportUnexpected),
  );
  signal.addEventListener("abort", () => classroom.dispose());
  const remedy = host.listensLocally ? ` Start the app with “${OPENING_COMMAND}”.` : "";
  const title = isOnlyThisComputer() ? `Phones cannot reach this address.${remedy}` : "They answer on their phones";
  return [button("Ask the class", () => classroom.ask(), { class: "sv-inside-show", title })];
}
