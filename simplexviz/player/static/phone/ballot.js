/** @import {Answer, RoomNews, Vote} from "../payloads.js" */
import { pause } from "../drawing/dom.js";
import { lastingMemory } from "../host/memory.js";

/** @typedef {{poll: number, given?: Answer, counted?: Answer}} Kept The last answer given, and the last that arrived */

const KEPT = "vote";
// The server takes five answers a second from each phone.
const BETWEEN_MILLISECONDS = 300;
const RETRY_MILLISECONDS = 1000;
const PATIENCE_MILLISECONDS = 8000;

/** @param {Answer | undefined} one @param {Answer | undefined} other */
const areAlike = (one, other) => one?.choice === other?.choice && String(one?.point) === String(other?.point);

/** A student's answer. The phone keeps it, and sends it until the server has it or voting has ended. */
export class Ballot {
  #poll = 0;
  #isOpen = false;
  #isSending = false;
  /** Why the server has refused the last answer. */
  complaint = "";

  /** @param {string} url @param {string} member @param {() => void} onChange */
  constructor(url, member, onChange) {
    this.url = url;
    this.member = member;
    this.onChange = onChange;
  }

  /** @returns {Kept} */
  get #kept() {
    const kept = lastingMemory.get(KEPT);
    return kept?.poll === this.#poll ? kept : { poll: this.#poll };
  }

  /** @param {Partial<Kept>} changes */
  #keep(changes) {
    lastingMemory.set(KEPT, { ...this.#kept, ...changes });
  }

  /** What to show as the student's own: once voting has ended, only an answer that was counted. */
  get answer() {
    return this.#isOpen ? this.#kept.given : this.#kept.counted;
  }

  get hasArrived() {
    return areAlike(this.#kept.given, this.#kept.counted);
  }

  /** @param {RoomNews} news */
  follow({ phase, poll, yours }) {
    [this.#poll, this.#isOpen, this.complaint] = [poll, phase === "open", ""];
    if (phase === "closed") lastingMemory.set(KEPT, false);
    // A server that has restarted needs the answer again while voting is open. After that, it had been counted.
    else if (poll && (yours || this.#isOpen)) this.#keep({ given: this.#kept.given ?? yours, counted: yours });
    this.#send();
  }

  /** @param {Answer} answer */
  give(answer) {
    if (!this.#isOpen) return;
    this.complaint = "";
    this.#keep({ given: answer });
    this.onChange();
    this.#send();
  }

  /** One request at a time, so that an old answer cannot overtake a new one. */
  async #send() {
    if (this.#isSending) return;
    this.#isSending = true;
    while (this.#isOpen && this.#kept.given && !this.hasArrived) {
      const { poll, given } = this.#kept;
      const response = await this.#post({ member: this.member, poll, answer: given });
      const complaint = response?.status === 400 ? await response.text().catch(() => "") : "";
      if (poll === this.#poll && response?.ok) this.#keep({ counted: given });
      if (poll === this.#poll && complaint && areAlike(given, this.#kept.given)) {
        this.complaint = complaint;
        this.#keep({ given: this.#kept.counted });
      }
      this.onChange();
      await pause(response?.ok ? BETWEEN_MILLISECONDS : RETRY_MILLISECONDS);
    }
    this.#isSending = false;
  }

  /** Null if the server was not reached. @param {Vote} vote */
  async #post(vote) {
    const givenUp = new AbortController();
    setTimeout(() => givenUp.abort(), PATIENCE_MILLISECONDS);
    return fetch(this.url, { method: "POST", body: JSON.stringify(vote), signal: givenUp.signal }).catch(() => null);
  }
}
