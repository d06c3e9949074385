/** @import {Chapter, Fields, Outline, Place, Server, PlacedPoint, View} from "../types.js" */
import { adoptSigns } from "../drawing/colours.js";
import { answerText, reportUnexpected } from "../drawing/errors.js";
import { BackdropStore } from "./backdrop-store.js";

// Up to this many chapters are all fetched ahead, so that the player goes on without the server.
const MOST_PREFETCHED = 13;

/** A run's story. Section 0 is the start, section k iteration k, and `last` the end. */
export class Story {
  /** @type {Map<number, Promise<void>>} */ #loading = new Map();
  #prefetching = Promise.resolve();
  #closing = new AbortController();
  closed = this.#closing.signal;

  /** @param {Outline} outline @param {Server | null} server @param {BackdropStore} [shared] */
  constructor(outline, server, shared) {
    this.outline = outline;
    this.server = server;
    adoptSigns(outline.signs);
    this.last = outline.operations.length + 1;
    /** A new function or start begins a new run; any other change keeps the place. */
    this.origin = JSON.stringify([outline.formula, outline.start]);
    this.n = outline.variables.length;
    this.backdrops = shared ?? new BackdropStore(server, outline.replay);
    this.fetchesBackdrops = !shared && this.n <= 3;
    this.backdrops.add(outline.backdrops);
    for (const [number, chapter] of Object.entries(outline.chapters)) this.#addChapter(chapter, Number(number));
    const chapters = this.#numberOf(this.last) + 1;
    if (server && chapters <= MOST_PREFETCHED && this.n <= 3) this.#fetchAhead(chapters).catch(reportUnexpected);
  }

  /** These requests have low priority, so `load` asks again if it needs one sooner. @param {number} chapters */
  async #fetchAhead(chapters) {
    for (let number = 1; number < chapters; number++)
      if (!(number in this.outline.chapters)) await this.#request(number, { ahead: "1" }, this.closed);
  }

  /** @param {number} number @param {Fields} extra @param {AbortSignal} [signal] */
  async #request(number, extra, signal) {
    if (!this.server) return;
    const fields = { ...this.outline.replay, ...extra, chapter: String(number) };
    const chapter = JSON.parse(await answerText(this.server.request("chapter", fields, undefined, signal)));
    if (!(number in this.outline.chapters)) this.#addChapter(chapter, number);
  }

  close() {
    this.#closing.abort();
  }

  /** @param {number} index */
  #numberOf(index) {
    return Math.floor(index / this.outline.chapterLength);
  }

  /** @param {Chapter} chapter @param {number} number */
  #addChapter(chapter, number) {
    this.outline.chapters[number] = chapter;
    this.backdrops.add(chapter.backdrops);
    if (this.fetchesBackdrops)
      this.#prefetching = this.#prefetching.then(() => this.backdrops.prefetchSlowly(chapter.views, this.closed));
  }

  /** @param {number} index */
  has(index) {
    return this.#numberOf(index) in this.outline.chapters;
  }

  /** Null if the section is here already. @param {number} index */
  load(index) {
    const number = this.#numberOf(Math.min(index, this.last));
    if (number in this.outline.chapters || !this.server) return null;
    const request = this.#loading.get(number) ?? this.#request(number, {}).finally(() => this.#loading.delete(number));
    this.#loading.set(number, request);
    return request;
  }

  /** @param {number} index */
  #chapter(index) {
    return this.outline.chapters[this.#numberOf(index)];
  }

  /** @param {number} index */
  section(index) {
    return this.#chapter(index).sections[index % this.outline.chapterLength];
  }

  /** @param {Place} place */
  step({ iteration, step }) {
    // A chapter fetched later comes from a replay, which cannot know that a time limit ended the run.
    return iteration === this.last ? this.outline.ending : this.section(iteration).steps[step];
  }

  /** @param {number} index */
  view(index) {
    return this.#chapter(index).views[this.section(index).view];
  }

  /** Fetches the backdrops that come next after this section. @param {number} index */
  lookAhead(index) {
    const { view } = this.section(index);
    if (this.fetchesBackdrops)
      for (const next of this.#chapter(index).views.slice(view, view + 3)) this.backdrops.fetch(next);
  }

  /** @param {number} index @param {number} number @returns {PlacedPoint} */
  spot(index, number) {
    const { points, heights } = this.#chapter(index);
    return { id: String(points[number]), at: points[number], height: heights[number] ?? NaN };
  }

  /** The range of the run's own values in a view, with a little room. @param {View} view */
  heightsNear([centre, radius]) {
    const known = this.outline.chapters.flatMap(({ points, heights }) =>
      heights.flatMap((height, index) =>
        height !== null && points[index].every((x, axis) => Math.abs(x - centre[axis]) <= radius) ? [height] : [],
      ),
    );
    const [low, high] = known.length ? [Math.min(...known), Math.max(...known)] : [0, 0];
    return [low - 0.1 * (high - low || 1), high + 0.1 * (high - low || 1)];
  }

  /** @param {Place} place */
  heading(place) {
    const { title } = this.step(place);
    return place.iteration > 0 && place.iteration < this.last ? `Iteration ${place.iteration} · ${title}` : title;
  }
}
