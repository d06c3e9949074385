/** @import {Mark, Outline, Point, View} from "../types.js" */
import { colours } from "../drawing/colours.js";
import { tabMemory } from "../host/memory.js";
import { guessMark } from "../question/question-scene.js";

/** @typedef {{at: Point, value: number | null}} Try */

/** @param {number | null} value */
export const briefly = (value) =>
  value === null ? "undefined" : String(Number(value.toPrecision(3))).replace("-", "−");

/** The points that the reader has tried in the fog. Later stops of the lesson show them too. */
export class SearchGame {
  /** @param {string} lesson @param {number} stop @param {boolean} isSearching Otherwise the stop shows the search before it */
  constructor(lesson, stop, isSearching) {
    const keyOf = (/** @type {number} */ number) => `search ${number} ${lesson}`;
    let searched = stop;
    while (!isSearching && searched > 1 && !tabMemory.get(keyOf(searched))) searched -= 1;
    this.key = keyOf(searched);
    /** @type {Try[]} */
    this.tries = tabMemory.get(this.key) ?? [];
  }

  restart() {
    this.tries = [];
    tabMemory.set(this.key, this.tries);
  }

  /**
   * Tries the nearest point of the grid. A point that was tried before is free.
   * @param {Point} at @param {(number | null)[]} values @param {View} view
   * @returns {boolean} False for a point outside the grid, where f is not known
   */
  evaluate(at, values, [centre, radius]) {
    const steps = Math.sqrt(values.length) - 1;
    const cell = at.map((x, axis) => Math.round(((x - centre[axis] + radius) / (2 * radius)) * steps));
    if (cell.some((count) => count < 0 || count > steps)) return false;
    const snapped = cell.map((count, axis) => centre[axis] + radius * ((2 * count) / steps - 1));
    if (this.tries.some((earlier) => String(earlier.at) === String(snapped))) return true;
    this.tries.push({ at: snapped, value: values[cell[1] * (steps + 1) + cell[0]] });
    tabMemory.set(this.key, this.tries);
    return true;
  }

  /** @param {Outline} outline @returns {Try | undefined} */
  best({ maximize }) {
    const known = this.tries.filter(({ value }) => value !== null);
    return known.sort((a, b) => (maximize ? -1 : 1) * (Number(a.value) - Number(b.value)))[0];
  }

  /** @param {Outline} outline @param {boolean} namesAll @returns {Mark[]} */
  marks(outline, namesAll) {
    const [best, { accent, good }] = [this.best(outline), colours.role];
    return this.tries.map((one) => {
      const label = namesAll ? briefly(one.value) : one === best ? "your best" : "";
      return guessMark(one.at, label, one === best ? good : accent);
    });
  }
}
