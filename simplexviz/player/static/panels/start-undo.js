/** @import {Host, Place, Point} from "../types.js" */
import { box, button } from "../drawing/dom.js";

const UNDO_MILLISECONDS = 8000;

/** Sends a start that was set on the picture, and offers to take it back: a stray click is easily made. */
export class StartUndo {
  /** @type {{points: Point[], place: Place} | null} */ #before = null;
  /** @type {Place | null} Where to go when the old start is back */ returnTo = null;
  #timer = 0;
  element = box(
    "sv-toast",
    "Start moved. ",
    button("Undo", () => this.#undo()),
  );

  /** @param {NonNullable<Host["send"]>} send */
  constructor(send) {
    this.send = send;
    this.element.hidden = true;
  }

  /** @param {Point[]} points @param {{points: Point[], place: Place}} before */
  commit(points, before) {
    this.#before = before;
    this.send({ simplex: points });
    this.element.hidden = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.element.hidden = true), UNDO_MILLISECONDS);
  }

  #undo() {
    if (!this.#before) return;
    this.element.hidden = true;
    this.returnTo = this.#before.place;
    this.send({ simplex: this.#before.points });
  }
}
