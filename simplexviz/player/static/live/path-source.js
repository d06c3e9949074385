/** @import {Fields, Path, Server} from "../types.js" */
/** @import {Answers} from "../payloads.js" */
import { answerText, reportUnexpected } from "../drawing/errors.js";
import { pause } from "../drawing/dom.js";
import { query } from "../host/address.js";

const MOST_KEPT = 1500;
const MOST_SWEEPS = 8;
// The eye needs no more, and a class shares the server.
const MOST_A_SECOND = 30;

/** Equal settings give the same key, whatever their order. @param {Fields} fields */
const keyOf = (fields) => query(Object.fromEntries(Object.entries(fields).sort()));

/**
 * Fetches whole runs during a drag. One request is under way at a time, and only the latest waits behind it.
 * @template [Run=Path]
 */
export class PathSource {
  /** @type {Map<string, Run>} */ #known = new Map();
  /** @type {Set<string>} */ #swept = new Set();
  /** @type {{fields: Fields, deliver: (answer: Run | Error, isLatest: boolean) => void} | null} */ #wanted = null;
  #isBusy = false;
  #nextRequestAt = 0;

  /** @param {Server | null} server */
  constructor(server, route = "path") {
    this.server = server;
    this.route = route;
  }

  /** @param {Fields} fields @param {Run} path */
  keep(fields, path) {
    if (this.#known.size >= MOST_KEPT || this.#swept.size > MOST_SWEEPS) {
      this.#known.clear();
      this.#swept.clear();
    }
    this.#known.set(keyOf(fields), path);
  }

  /**
   * Delivers at once if the path is known. An answer that comes after the drag has moved on is delivered too,
   * with `isLatest` false, because it is still newer than what is on screen.
   * @param {Fields} fields @param {(answer: Run | Error, isLatest: boolean) => void} deliver
   */
  want(fields, deliver) {
    this.#wanted = { fields, deliver };
    this.#serve();
  }

  forget() {
    this.#wanted = null;
  }

  #deliverIfKnown() {
    const wanted = this.#wanted;
    const path = wanted && this.#known.get(keyOf(wanted.fields));
    if (!wanted || !path) return;
    this.#wanted = null;
    wanted.deliver(path, true);
  }

  async #serve() {
    this.#deliverIfKnown();
    const wanted = this.#wanted;
    if (!wanted || this.#isBusy || !this.server) return;
    this.#isBusy = true;
    const early = this.#nextRequestAt - performance.now();
    if (early > 1) {
      await pause(early);
      this.#isBusy = false;
      this.#nextRequestAt = 0;
      this.#serve();
      return;
    }
    this.#nextRequestAt = performance.now() + 1000 / MOST_A_SECOND;
    const answer = await this.#fetch(this.route, wanted.fields).catch((/** @type {Error} */ error) => error);
    this.#isBusy = false;
    if (answer instanceof Error) reportUnexpected(answer);
    else this.keep(wanted.fields, answer);
    const latest = this.#wanted;
    if (latest === wanted) this.#wanted = null;
    // The next request goes out before the drawing, so that the server and the browser work at once.
    else this.#serve();
    if (latest === wanted || this.#wanted) latest?.deliver(answer, latest === wanted);
  }

  /** @param {string} route @param {Fields} fields @param {AbortSignal} [signal] */
  async #fetch(route, fields, signal) {
    const answer = await this.server?.request(route, fields, undefined, signal);
    const waiting = Number(answer?.headers.get("X-Pause-Milliseconds")) || 0;
    this.#nextRequestAt = Math.max(this.#nextRequestAt, performance.now() + waiting);
    return answer && JSON.parse(await answerText(Promise.resolve(answer)));
  }

  /** Fetches the paths at all the values of one slider, so that dragging it needs no more requests. @param {Fields} fields @param {string} name */
  async prepare(fields, name) {
    const others = { ...fields, [name]: "", along: name };
    if (this.#swept.has(keyOf(others))) return;
    this.#swept.add(keyOf(others));
    /** @type {Record<string, Run> | undefined} */
    const paths = await this.#fetch("sweep", others).catch(reportUnexpected);
    if (!paths) this.#swept.delete(keyOf(others));
    for (const [value, path] of Object.entries(paths ?? {})) this.#known.set(keyOf({ ...fields, [name]: value }), path);
    this.#deliverIfKnown();
  }

  /** @param {Fields} fields @param {AbortSignal} signal @returns {Promise<Answers["costs"]>} */
  async costs(fields, signal) {
    return (await this.#fetch("costs", fields, signal).catch(reportUnexpected)) ?? {};
  }
}
