/** @import {Mark, Outline, Point, View} from "../types.js" */
import { colours } from "../drawing/colours.js";
import { clamp } from "../drawing/dom.js";
import { tabMemory } from "../host/memory.js";
import { guessMark } from "./dressing.js";

/** @typedef {{at: Point, value: number | null}} Bought */

/** @param {number | null} value */
export const briefly = (value) =>
  value === null ? "undefined" : String(Number(value.toPrecision(3))).replace("-", "−");

/** The values that the reader has bought in the dark. Later stops of the lesson show them too. */
export class SearchGame {
  /** @param {string} lesson */
  constructor(lesson) {
    this.key = `search ${lesson}`;
    /** @type {Bought[]} */
    this.bought = tabMemory.get(this.key) ?? [];
  }

  restart() {
    this.bought = [];
    tabMemory.set(this.key, this.bought);
  }

  /** At the nearest point of the grid. The same point costs nothing twice. @param {Point} at @param {(number | null)[]} values @param {View} view */
  buy(at, values, [centre, radius]) {
    const steps = Math.sqrt(values.length) - 1;
    const cell = at.map((x, axis) => clamp(Math.round(((x - centre[axis] + radius) / (2 * radius)) * steps), 0, steps));
    const snapped = cell.map((count, axis) => centre[axis] + radius * ((2 * count) / steps - 1));
    if (this.bought.some((earlier) => String(earlier.at) === String(snapped))) return;
    this.bought.push({ at: snapped, value: values[cell[1] * (steps + 1) + cell[0]] });
    tabMemory.set(this.key, this.bought);
  }

  /** @param {Outline} outline @returns {Bought | undefined} */
  best({ maximize }) {
    const known = this.bought.filter(({ value }) => value !== null);
    return known.sort((a, b) => (maximize ? -1 : 1) * (Number(a.value) - Number(b.value)))[0];
  }

  /** @param {Outline} outline @param {boolean} namesAll @returns {Mark[]} */
  marks(outline, namesAll) {
    const [best, { accent, good }] = [this.best(outline), colours.role];
    return this.bought.map((one) => {
      const label = namesAll ? briefly(one.value) : one === best ? "your best" : "";
      return guessMark(one.at, label, one === best ? good : accent);
    });
  }
}
