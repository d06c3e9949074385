/** @import {Fields, Path, Server} from "../types.js" */
import { pause } from "../drawing/dom.js";
import { query } from "../host/address.js";

/** @typedef {{evaluations: number[], failures: number[]}} CostCurve */

const MOST_KEPT = 1500;
const MOST_SWEEPS = 8;
// The eye needs no more, and a class shares the server.
const MOST_A_SECOND = 30;

/** The same for the same settings, in whatever order they were put together. @param {Fields} fields */
const keyOf = (fields) => query(Object.fromEntries(Object.entries(fields).sort()));

/**
 * Whole runs for a moving hand. One request is under way at a time, and the latest wish wins.
 * @template [Run=Path]
 */
export class PathSource {
  /** @type {Map<string, Run>} */ #known = new Map();
  /** @type {Set<string>} */ #swept = new Set();
  /** @type {{fields: Fields, deliver: (answer: Run | Error, isLatest: boolean) => void} | null} */ #wish = null;
  #isBusy = false;
  /** When the next path may be asked for */
  #turn = 0;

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
   * Delivers at once if the path is at hand. An answer that comes after the hand has moved on is delivered too,
   * as not the latest: it is still newer than what is on screen.
   * @param {Fields} fields @param {(answer: Run | Error, isLatest: boolean) => void} deliver
   */
  want(fields, deliver) {
    this.#wish = { fields, deliver };
    this.#serve();
  }

  forget() {
    this.#wish = null;
  }

  /** Grants the wish if its path is known. */
  #grant() {
    const wish = this.#wish;
    const path = wish && this.#known.get(keyOf(wish.fields));
    if (!wish || !path) return;
    this.#wish = null;
    wish.deliver(path, true);
  }

  async #serve() {
    this.#grant();
    const wish = this.#wish;
    if (!wish || this.#isBusy || !this.server) return;
    this.#isBusy = true;
    const early = this.#turn - performance.now();
    if (early > 1) {
      await pause(early);
      this.#isBusy = false;
      this.#turn = 0;
      this.#serve();
      return;
    }
    this.#turn = performance.now() + 1000 / MOST_A_SECOND;
    const answer = await this.#fetch(this.route, wish.fields).catch((/** @type {Error} */ error) => error);
    this.#isBusy = false;
    if (!(answer instanceof Error)) this.keep(wish.fields, answer);
    const latest = this.#wish;
    if (latest === wish) this.#wish = null;
    // The next request goes out before the drawing, so that the server and the browser work at once.
    else this.#serve();
    if (latest === wish || this.#wish) latest?.deliver(answer, latest === wish);
  }

  /** @param {string} route @param {Fields} fields @param {AbortSignal} [signal] */
  async #fetch(route, fields, signal) {
    const answer = await this.server?.request(route, fields, undefined, signal);
    const waiting = Number(answer?.headers.get("X-Pause-Milliseconds")) || 0;
    this.#turn = Math.max(this.#turn, performance.now() + waiting);
    return answer?.json();
  }

  /** Fetches the paths at all the stops of one slider, after which dragging it is pure playback. @param {Fields} fields @param {string} name */
  async prepare(fields, name) {
    const others = { ...fields, [name]: "", along: name };
    if (this.#swept.has(keyOf(others))) return;
    this.#swept.add(keyOf(others));
    /** @type {Record<string, Run> | undefined} */
    const paths = await this.#fetch("sweep", others).catch(() => void this.#swept.delete(keyOf(others)));
    for (const [value, path] of Object.entries(paths ?? {})) this.#known.set(keyOf({ ...fields, [name]: value }), path);
    this.#grant();
  }

  /** @param {Fields} fields @param {AbortSignal} signal @returns {Promise<Record<string, CostCurve>>} */
  async costs(fields, signal) {
    return (await this.#fetch("costs", fields, signal).catch(() => null)) ?? {};
  }
}
