/** @import {Backdrop, Fields, Point, Sampled, Server, View} from "../types.js" */
import { pause } from "../drawing/dom.js";
import { answerText, reportUnexpected } from "../drawing/errors.js";

/** How many radii a backdrop extends from its centre, as in figures/backdrop.py. */
export const REACH = 1.7;
const GAP = 0xffff;
const MOST_KEPT = 400;
const PREFETCH_MILLISECONDS = 3000;

/** Shares from 0 to 1, with NaN for a gap. @param {string} [packed] */
export function unpack(packed = "") {
  const bytes = atob(packed);
  return Array.from({ length: bytes.length / 2 }, (_, index) => {
    const code = bytes.charCodeAt(2 * index) + 256 * bytes.charCodeAt(2 * index + 1);
    return code === GAP ? NaN : code / (GAP - 1);
  });
}

/** @template T @param {T[]} items @param {number} width */
export const inRows = (items, width) =>
  Array.from({ length: items.length / width }, (_, row) => items.slice(row * width, (row + 1) * width));

/** The samples of one function: those that came with the story, and those fetched since. */
export class BackdropStore {
  /** @type {Map<string, Sampled>} */ #known = new Map();
  /** @type {Map<string, Promise<void>>} */ #asked = new Map();

  /** @param {Server | null} server @param {Fields} fields */
  constructor(server, fields) {
    this.server = server;
    this.fields = fields;
  }

  /** @param {[View, Backdrop][]} entries */
  add(entries) {
    for (const [view, backdrop] of entries) this.#known.set(String(view), { view, backdrop });
  }

  /** The view's own backdrop, or else the sharpest that covers it. @param {View} view */
  nearest(view) {
    const own = this.#known.get(String(view));
    if (own) return own;
    const [centre, radius] = view;
    const covers = (/** @type {Sampled} */ { view: [at, size] }) =>
      centre.every((x, axis) => Math.abs(x - at[axis]) + radius <= REACH * size);
    const bySharpness = [...this.#known.values()].sort((a, b) => a.view[1] - b.view[1]);
    return bySharpness.find(covers) ?? bySharpness[bySharpness.length - 1];
  }

  /** @param {View} view */
  lacks(view) {
    return this.server !== null && !this.#known.has(String(view));
  }

  /** If the server does not answer, `nearest` still gives a coarser backdrop. @param {View} view */
  async fetch(view) {
    if (!this.lacks(view)) return;
    const key = String(view);
    const request = this.#asked.get(key) ?? this.#request(view, {}).finally(() => this.#asked.delete(key));
    this.#asked.set(key, request);
    await request;
  }

  /** Null if there is no server, or no answer. @param {string} route @param {Fields} fields @param {AbortSignal} [signal] */
  async #ask(route, fields, signal) {
    const request = this.server?.request(route, { ...this.fields, ...fields }, undefined, signal);
    return (request && (await answerText(request).catch(reportUnexpected))) ?? null;
  }

  /** @param {View} view @param {Fields} extra @param {AbortSignal} [signal] */
  async #request(view, extra, signal) {
    const json = await this.#ask("backdrop", { ...extra, camera: String(view) }, signal);
    if (json && this.lacks(view)) this.add([[view, JSON.parse(json)]]);
  }

  /** f at a point, with as many digits as the view needs. @param {Point} at @param {View} view */
  valueAt(at, [, radius]) {
    return this.#ask("value", { camera: String([at, radius]) });
  }

  /**
   * This is slow on purpose: settings often change again, and a class must not overload the server.
   * @param {View[]} views @param {AbortSignal} signal
   */
  async prefetchSlowly(views, signal) {
    for (const view of views) {
      if (!this.lacks(view)) continue;
      await pause(PREFETCH_MILLISECONDS);
      if (signal.aborted || this.#known.size > MOST_KEPT) return;
      if (this.lacks(view)) await this.#request(view, { ahead: "1" }, signal);
    }
  }
}
