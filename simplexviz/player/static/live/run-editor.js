/** @import {Fields, Host, Outline, Path, Point} from "../types.js" */
/** @import {Live, PageEvent} from "../payloads.js" */
import { box, button } from "../drawing/dom.js";
import { followNoise } from "./noise-control.js";
import { Outbox } from "./outbox.js";
import { PathSource } from "./path-source.js";
import { Pin } from "./pin.js";
import { sliderKey } from "./slider.js";
import { SliderSet } from "./slider-set.js";
import { UndoOffer } from "./undo-offer.js";

/**
 * @typedef {object} Preview The run that is shown during a drag
 * @property {Fields} fields
 * @property {Point[]} start
 * @property {Path | Error} answer The newest answer so far
 * @property {boolean} isLatest Whether that is the answer for `fields`
 * @property {boolean} movesStart
 */

const ANSWER_MILLISECONDS = 25_000;

/** Changing a run by hand, with its sliders or by dragging its start. The change is previewed until the server has made it. */
export class RunEditor {
  /** @type {Preview | null} */ preview = null;
  /** @type {Outline | null} */ #outline = null;
  #isDragging = false;
  #holdsNoise = false;
  #answerTimer = 0;
  #frame = 0;
  #reset = button("Reset coefficients", () => this.sliders.reset());

  /** @param {Host["server"]} server @param {NonNullable<Host["send"]>} send @param {() => void} onChange */
  constructor(server, send, onChange) {
    this.onChange = onChange;
    this.outbox = new Outbox(send);
    this.source = new PathSource(server);
    this.undo = new UndoOffer((undo) => this.#post({ undo }));
    this.pin = new Pin(onChange, (race) => this.#post({ race }));
    this.sliders = new SliderSet(this.source, {
      move: (fields) => this.#preview(fields),
      settle: (coefficients) => this.#post({ coefficients }),
    });
    this.leaveNoise = followNoise({
      move: (noise) => {
        this.#holdsNoise = true;
        this.#preview({ ...this.sliders.fields, noise });
      },
      settle: (noise) => {
        this.#holdsNoise = false;
        this.sliders.fields = { ...this.sliders.fields, noise };
        this.#post({ noise });
      },
    });
    this.controls = box("sv-live", this.sliders.element, sliderKey(), box("sv-row", this.#reset, this.pin.raceButton));
  }

  /** Shows what the server sent, unless a drag or an unanswered change is newer. @param {Outline} outline @param {Live} live @param {string} [heard] */
  show(outline, live, heard) {
    this.#outline = outline;
    this.outbox.hear(heard);
    this.pin.show(outline, live);
    if (this.outbox.isWaiting) return;
    clearTimeout(this.#answerTimer);
    this.sliders.show(live, outline.path);
    this.#reset.hidden = live.sliders.every(({ value, usual, error }) => value === usual && !error);
    if (!this.sliders.isHeld && !this.#isDragging && !this.#holdsNoise) this.#endPreview();
  }

  #endPreview() {
    this.source.forget();
    this.preview = null;
  }

  /** @param {Fields} fields @param {Point[]} [start] */
  #preview(fields, start) {
    if (!this.#outline) return;
    const preview = {
      fields,
      start: start ?? this.preview?.start ?? this.#outline.start,
      answer: this.preview?.answer ?? this.#outline.path,
      isLatest: false,
      movesStart: Boolean(start),
    };
    this.preview = preview;
    this.source.want(fields, (answer, isLatest) => {
      Object.assign(preview, { answer, isLatest });
      this.#redraw();
    });
    if (!preview.isLatest) this.#redraw();
  }

  /** A dragged start moves, and gets answers, more often than the screen is drawn. */
  #redraw() {
    cancelAnimationFrame(this.#frame);
    if (this.#isDragging) this.#frame = requestAnimationFrame(this.onChange);
    else this.onChange();
  }

  /** @param {Point[]} points */
  #startingAt(points) {
    return { ...this.sliders.fields, start: "", shape: "", size: "", simplex: points.join(";") };
  }

  /** @param {Point[]} points */
  dragStart(points) {
    this.#isDragging = true;
    this.#preview(this.#startingAt(points), points);
  }

  /** @param {Point[]} points */
  dropStart(points) {
    this.#isDragging = false;
    this.#preview(this.#startingAt(points), points);
    this.sliders.fields = this.#startingAt(points);
    this.#post({ simplex: points });
  }

  /** @param {PageEvent["demonstration"]} demonstration */
  demonstrate(demonstration) {
    this.#post({ demonstration });
  }

  /** @param {PageEvent} event */
  #post(event) {
    this.outbox.post({ ...event });
    clearTimeout(this.#answerTimer);
    // If the server never answers, the picture must not go on showing a run that is not in use.
    const giveUp = () => {
      this.outbox.giveUp();
      this.#endPreview();
      this.onChange();
    };
    this.#answerTimer = setTimeout(giveUp, this.preview?.answer instanceof Error ? 3000 : ANSWER_MILLISECONDS);
  }

  dispose() {
    this.leaveNoise();
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#answerTimer);
    this.source.forget();
    this.sliders.dispose();
  }
}
