/** @import {Instruction, RoomAddress, RoomReport, Tally} from "../payloads.js" */
/** @import {Server} from "../types.js" */
import { answerText } from "../drawing/errors.js";
import { lastingMemory } from "../host/memory.js";
import { newToken } from "../host/token.js";

/**
 * @typedef {object} KeptRoom What the teacher's browser keeps, for all its tabs
 * @property {string} secret The room's code is derived from it. It is sent only in a request's body.
 * @property {number} turn The last one that any tab has used. It is also the time of that turn.
 * @property {number} questions How many have had votes
 * @property {string} heading
 * @property {Record<string, string>} rows The CSV of each poll
 */

const NAME = "room";
const TALLIES_LAST_MILLISECONDS = 24 * 60 * 60 * 1000;
const NO_TALLIES = { questions: 0, heading: "", rows: {} };

/** The teacher's side of a room: the secret that owns it, the instructions to it, and its tallies. */
export class RoomLink {
  /** @type {{secret: string, address: RoomAddress} | null} */ #known = null;

  /** @param {Server} server */
  constructor(server) {
    this.server = server;
  }

  /** @returns {KeptRoom} */
  get #kept() {
    const kept = lastingMemory.get(NAME);
    if (kept && Date.now() - kept.turn < TALLIES_LAST_MILLISECONDS) return kept;
    const fresh = { secret: kept?.secret ?? newToken(), turn: Date.now(), ...NO_TALLIES };
    lastingMemory.set(NAME, fresh);
    return fresh;
  }

  /** @param {Partial<KeptRoom>} changes */
  #keep(changes) {
    lastingMemory.set(NAME, { ...this.#kept, ...changes });
  }

  /** @param {string} route @param {Record<string, string>} fields @param {object} message */
  async #post(route, fields, message) {
    return JSON.parse(await answerText(this.server.request(route, fields, JSON.stringify(message))));
  }

  /** @returns {Promise<RoomAddress>} */
  async address() {
    const { secret } = this.#kept;
    if (this.#known?.secret !== secret)
      this.#known = { secret, address: await this.#post("room-code", {}, { secret }) };
    return this.#known.address;
  }

  nextTurn() {
    const turn = Math.max(Date.now(), this.#kept.turn + 1);
    this.#keep({ turn });
    return turn;
  }

  get nextNumber() {
    return this.#kept.questions + 1;
  }

  /** @param {Omit<Instruction, "secret">} instruction @returns {Promise<RoomReport>} */
  async instruct(instruction) {
    const { code } = await this.address();
    return this.#post("room", { room: code }, { ...instruction, secret: this.#kept.secret });
  }

  /** @param {Pick<Instruction, "poll" | "number">} instruction @param {Tally} tally */
  record({ poll, number }, { csvHeading, csvRows, total }) {
    const { rows, questions } = this.#kept;
    if (total)
      this.#keep({ heading: csvHeading, rows: { ...rows, [poll]: csvRows }, questions: Math.max(questions, number) });
  }

  /** Empty until a question has had votes. */
  get csv() {
    const { heading, rows } = this.#kept;
    return heading + Object.values(rows).join("");
  }

  /** The next room has another code, so this class cannot return to it. */
  async close() {
    await this.instruct({ turn: this.nextTurn(), phase: "closed", poll: 0, number: 0, round: 0 });
    lastingMemory.set(NAME, { secret: newToken(), turn: Date.now(), ...NO_TALLIES });
  }
}
