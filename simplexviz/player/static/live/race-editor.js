/** @import {Fields, Host, Path} from "../types.js" */
/** @import {Lineup, Race} from "../payloads.js" */
/** @import {Story} from "../playback/story.js" */
import { LineupTable } from "./lineup-table.js";
import { Outbox } from "./outbox.js";
import { PathSource } from "./path-source.js";
import { UndoOffer } from "./undo-offer.js";

/** @typedef {{name: string, isDescription: boolean, fields: Fields, answer: Path | Error, isLatest: boolean}} RunPreview */

const ANSWER_MILLISECONDS = 25_000;

/** Changing a race by hand. Every run's path is previewed until the server has made the change. */
export class RaceEditor {
  /** @type {RunPreview[] | null} */ preview = null;
  /** @type {RunPreview[]} */ #confirmed = [];
  #answerTimer = 0;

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
    }));
    this.table.show(lineup, race, paths);
    if (!this.table.isHeld) this.#endPreview();
  }

  #endPreview() {
    this.source.forget();
    this.preview = null;
  }

  /** @param {number} moved @param {Fields} fields */
  #previewMove(moved, fields) {
    this.preview ??= this.#confirmed.map((run) => ({ ...run }));
    const own = this.preview[moved];
    Object.assign(own, { fields, isLatest: false });
    const differing = this.table.markDifferences(this.preview.map((run) => run.fields));
    for (const [run, preview] of this.preview.entries()) {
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
    this.source.forget();
    this.table.dispose();
  }
}
