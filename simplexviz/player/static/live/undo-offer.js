/** @import {Place} from "../types.js" */
/** @import {OfferedUndo} from "../payloads.js" */
import { box, button, el } from "../drawing/dom.js";

const UNDO_MILLISECONDS = 12_000;

/** Shows the server's offer to take back a change that replaced something, such as a stray click on the picture. */
export class UndoOffer {
  /** @type {Place | null} Where to go when the old start is back */ returnTo = null;
  /** @type {Place | null} */ #placeBefore = null;
  #id = "";
  #timer = 0;
  #message = el("span");
  element = box(
    "sv-toast",
    this.#message,
    " ",
    button("Undo", () => this.#undo()),
  );

  /** @param {(id: string) => void} takeBack */
  constructor(takeBack) {
    this.takeBack = takeBack;
    this.element.hidden = true;
  }

  /** @param {OfferedUndo | undefined} offer @param {Place} place Where the player stood before this update */
  show(offer, place) {
    if (!offer) this.element.hidden = true;
    if (!offer || offer.id === this.#id) return;
    this.#id = offer.id;
    this.#placeBefore = place;
    this.#message.textContent = offer.message;
    this.element.hidden = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.element.hidden = true), UNDO_MILLISECONDS);
  }

  #undo() {
    this.element.hidden = true;
    this.returnTo = this.#placeBefore;
    this.takeBack(this.#id);
  }
}
