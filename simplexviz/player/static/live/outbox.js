/** @import {Host} from "../types.js" */
import { awaitAnswer } from "../host/pending-edits.js";

/** Streamlit keeps only the last of two quick events, so each one repeats whatever has not been answered yet. */
export class Outbox {
  /** @type {Record<string, unknown>} */ #waiting = {};
  #serial = "";

  /** @param {NonNullable<Host["send"]>} send */
  constructor(send) {
    this.send = send;
  }

  get isWaiting() {
    return this.#serial !== "";
  }

  /** @param {Record<string, unknown>} event An object in it is merged with the one that waits. Other values replace. */
  post(event) {
    for (const [name, value] of Object.entries(event)) {
      const isMerged = value?.constructor === Object;
      this.#waiting[name] = isMerged ? { .../** @type {object} */ (this.#waiting[name]), ...value } : value;
    }
    this.#serial = String(Math.random());
    awaitAnswer(this.#serial);
    this.send({ ...this.#waiting, serial: this.#serial });
  }

  /** @param {string} [heard] The serial number of the last event that the server has acted on */
  hear(heard) {
    if (heard === this.#serial) this.giveUp();
  }

  giveUp() {
    this.#waiting = {};
    this.#serial = "";
  }
}
