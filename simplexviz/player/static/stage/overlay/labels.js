/** @import {Panel, Pixel} from "../../types.js" */
import { isInTriangle, isWithin, pixelsAlong } from "../../drawing/clipping.js";

/** @typedef {{key: string, at: Pixel, width: number, height: number}} Label */

const DIRECTIONS = Array.from({ length: 16 }, (_, index) => (index * Math.PI) / 8);
const GAPS = [8, 20, 38, 60];
const MARKER_SIZE = 16;

/** @param {Pixel} centre @param {number} width @param {number} height @returns {Panel} */
export const around = ([x, y], width, height) => ({ left: x - width / 2, top: y - height / 2, width, height });

/** @param {Panel} a @param {Panel} b */
export function overlap(a, b) {
  const width = Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left);
  const height = Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top);
  return Math.max(0, width) * Math.max(0, height);
}

/**
 * For each label, an offset from its point at which it covers no other label and no point, stays in the
 * panel and keeps off the lines. A label stays where it was if that is nearly as good.
 * @param {Label[]} labels
 * @param {{panel: Panel, triangle: Pixel[], lines: Pixel[][], taken: Panel[]}} surroundings
 * @param {Map<string, Pixel>} earlier
 */
export function placeLabels(labels, { panel, triangle, lines, taken }, earlier) {
  const obstacles = [...taken, ...labels.map(({ at }) => around(at, MARKER_SIZE, MARKER_SIZE))];
  const linePixels = lines.flatMap((line) => pixelsAlong(line, 7));
  /** @type {Map<string, Pixel>} */
  const offsets = new Map();
  for (const { key, at, width, height } of labels) {
    let best = { cost: Infinity, offset: /** @type {Pixel} */ ([0, 0]), area: around(at, 0, 0) };
    for (const gap of GAPS) {
      if (best.cost < gap) break;
      const neighbourhood = around(at, 2 * (gap + width), 2 * (gap + height));
      const nearby = linePixels.filter((pixel) => isWithin(neighbourhood, pixel));
      for (const angle of DIRECTIONS) {
        const [across, down] = [Math.cos(angle), Math.sin(angle)];
        const toEdge = Math.min(width / 2 / Math.abs(across), height / 2 / Math.abs(down));
        const offset = /** @type {Pixel} */ ([across * (gap + toEdge), down * (gap + toEdge)]);
        const centre = /** @type {Pixel} */ ([at[0] + offset[0], at[1] + offset[1]]);
        const area = around(centre, width, height);
        const covered = obstacles.reduce((sum, obstacle) => sum + overlap(area, obstacle), 0);
        const outside = width * height - overlap(area, panel);
        const crossed = nearby.reduce((count, pixel) => count + Number(isWithin(area, pixel)), 0);
        const old = earlier.get(key);
        const shift = old ? Math.min(8, Math.hypot(old[0] - offset[0], old[1] - offset[1]) / 4) : 0;
        const penalty = 5 * crossed + 12 * Number(isInTriangle(triangle, centre)) + shift + down;
        const cost = 3 * (covered + outside) + gap + penalty;
        if (cost < best.cost) best = { cost, offset, area };
      }
    }
    offsets.set(key, best.offset);
    obstacles.push(best.area);
  }
  return offsets;
}

/** Positions along one direction, moved as little as needed to stay `gap` apart within a range. @type {(wanted: number[], gap: number, low: number, high: number) => number[]} */
export function spreadOut(wanted, gap, low, high) {
  const order = wanted.map((_, index) => index).sort((a, b) => wanted[a] - wanted[b]);
  const placed = [...wanted];
  let [floor, ceiling] = [low, high];
  for (const index of order) {
    placed[index] = Math.max(placed[index], floor);
    floor = placed[index] + gap;
  }
  for (const index of order.reverse()) {
    placed[index] = Math.min(placed[index], ceiling);
    ceiling = placed[index] - gap;
  }
  return placed;
}
