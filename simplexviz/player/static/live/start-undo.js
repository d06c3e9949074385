/** @import {Place, Point} from "../types.js" */
import { box, button } from "../drawing/dom.js";

const UNDO_MILLISECONDS = 8000;

/** Offers to take back a start that was set on the picture: a stray click is easily made. */
export class StartUndo {
  /** @type {{points: Point[], place: Place} | null} */ #before = null;
  /** @type {Place | null} Where to go when the old start is back */ returnTo = null;
  #timer = 0;
  element = box(
    "sv-toast",
    "Start moved. ",
    button("Undo", () => this.#undo()),
  );

  /** @param {(points: Point[]) => void} restore */
  constructor(restore) {
    this.restore = restore;
    this.element.hidden = true;
  }

  /** @param {{points: Point[], place: Place}} before */
  offer(before) {
    this.#before = before;
    this.element.hidden = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.element.hidden = true), UNDO_MILLISECONDS);
  }

  #undo() {
    if (!this.#before) return;
    this.element.hidden = true;
    this.returnTo = this.#before.place;
    this.restore(this.#before.points);
  }
}
