/** @import {Fields, Host, Path, Point, View} from "../types.js" */
/** @import {Lineup, Race} from "../payloads.js" */
/** @import {Story} from "../playback/story.js" */
import { LineupTable } from "./lineup-table.js";
import { Outbox } from "./outbox.js";
import { PathSource } from "./path-source.js";
import { UndoOffer } from "./undo-offer.js";

/** @typedef {{name: string, isDescription: boolean, fields: Fields, answer: Path | Error, isLatest: boolean, start: Point[], key: string, hasOwnStart: boolean}} RunPreview */

const ANSWER_MILLISECONDS = 25_000;

/** Changing a race by hand. Every run's path is previewed until the server has made the change. */
export class RaceEditor {
  /** @type {RunPreview[] | null} */ preview = null;
  /** @type {RunPreview[]} */ #confirmed = [];
  /** @type {View | null} The view in which a start is being dragged */ dragView = null;
  /** @type {Record<number, PathSource>} One for each run, so that none waits for another */ #dragSources = {};
  #isDragging = false;
  #answerTimer = 0;
  #frame = 0;

  /** @param {Host["server"]} server @param {NonNullable<Host["send"]>} send @param {() => void} onChange */
  constructor(server, send, onChange) {
    this.onChange = onChange;
    this.outbox = new Outbox(send);
    this.source = new PathSource(server);
    this.undo = new UndoOffer((undo) => this.#post({ undo }));
    this.table = new LineupTable(this.source, {
      move: (run, fields) => this.#previewMove(run, fields),
      change: (key, changes) => this.#post({ [key]: changes }),
    });
  }

  /** Shows the server's race, unless a drag or an unanswered change is newer. @param {{race: Race, stories: Story[]}} current @param {Lineup} lineup @param {string} [heard] */
  show({ race, stories }, lineup, heard) {
    this.outbox.hear(heard);
    if (this.outbox.isWaiting) return;
    clearTimeout(this.#answerTimer);
    const paths = stories.map(({ outline }) => outline.path);
    this.#confirmed = lineup.runs.map((own, run) => ({
      ...own,
      name: race.runs[run].name,
      answer: paths[run],
      isLatest: true,
      start: stories[run].outline.start,
    }));
    this.table.show(lineup, race, paths);
    if (!this.table.isHeld && !this.#isDragging) this.#endPreview();
  }

  #endPreview() {
    for (const source of [this.source, ...Object.values(this.#dragSources)]) source.forget();
    this.preview = null;
    this.dragView = null;
  }

  /** A run's own start moves alone. The shared one takes along every run that has it. @param {number} held @param {Point} to @param {View} view */
  dragStart(held, to, view) {
    this.#isDragging = true;
    this.dragView = view;
    this.preview ??= this.#confirmed.map((run) => ({ ...run }));
    const {
      start: [from],
      hasOwnStart,
    } = this.#confirmed[held];
    for (const [run, own] of this.preview.entries()) {
      if (run !== held && (hasOwnStart || own.hasOwnStart)) continue;
      own.start = this.#confirmed[run].start.map((at) => at.map((x, axis) => x - from[axis] + to[axis]));
      own.isLatest = false;
      this.#dragSources[run] ??= new PathSource(this.source.server, "race-path");
      this.#dragSources[run].want({ ...own.fields, moved: String(to) }, (answer, isLatest) => {
        Object.assign(own, { answer, isLatest });
        this.#redrawSoon();
      });
    }
    this.#redrawSoon();
  }

  /** @param {number} held @param {Point} to */
  dropStart(held, to) {
    this.#isDragging = false;
    const { key, hasOwnStart } = this.#confirmed[held];
    this.#post({ [hasOwnStart ? key : "shared"]: { moved: String(to) } });
  }

  /** Answers come more often than the screen is drawn. */
  #redrawSoon() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(this.onChange);
  }

  /** @param {number} moved @param {Fields} fields */
  #previewMove(moved, fields) {
    this.preview ??= this.#confirmed.map((run) => ({ ...run }));
    const own = this.preview[moved];
    Object.assign(own, { fields, isLatest: false });
    const differing = this.table.markDifferences(this.preview.map((run) => run.fields));
    // Beside a rival, a run is named after its method too, and the server renames it on release.
    const renamed = this.preview.some((run) => run.fields.method) ? [] : this.preview;
    for (const [run, preview] of renamed.entries()) {
      const words = differing.map(({ symbol, values }) => `${symbol} = ${Number(values[run].toPrecision(6))}`);
      if (preview.isDescription) preview.name = words.join(", ") || `Run ${run + 1}`;
    }
    this.source.want(fields, (answer, isLatest) => {
      Object.assign(own, { answer, isLatest });
      this.onChange();
    });
    if (!own.isLatest) this.onChange();
  }

  /** @param {Record<string, Fields | string>} event */
  #post(event) {
    this.outbox.post(event);
    clearTimeout(this.#answerTimer);
    // If the server never answers, the picture must not go on showing runs that are not in use.
    this.#answerTimer = setTimeout(() => {
      this.outbox.giveUp();
      this.#endPreview();
      this.onChange();
    }, ANSWER_MILLISECONDS);
  }

  dispose() {
    clearTimeout(this.#answerTimer);
    cancelAnimationFrame(this.#frame);
    this.#endPreview();
    this.table.dispose();
  }
}
