/** @import {Panel, Pixel, Sampled, View} from "../../types.js" */
/** @import {Text} from "../../drawing/svg-layer.js" */
/** @import {Overlay} from "../overlay/simplex-and-points.js" */
import { clipSegment, isInTriangle, isWithin, partWay } from "../../drawing/clipping.js";
import { colours } from "../../drawing/colours.js";
import { areaOf } from "../../drawing/svg-layer.js";
import { inRows, unpack } from "../../playback/backdrop-store.js";
import { around, overlap } from "../overlay/labels.js";
import { growth } from "../growth.js";
import { HEADROOM } from "../scales.js";
import { sheetProjection } from "./projection.js";

/** @typedef {{text: Text, area: Panel}} Berth A place on a contour where its value could stand */

const SIZE = 16;
const CELL = 7;
const MARGIN = 7;
const MOST_TRIED = 60;
/** Beyond this, a backdrop's contours are too coarse for the view to be given values. */
const MOST_ENLARGEMENT = 6;

/** @param {Panel} area @param {number} by */
const grown = ({ left, top, width, height }, by) =>
  around([left + width / 2, top + height / 2], width + 2 * by, height + 2 * by);

/** Points all along the part of an outline that is in the panel. @param {string | undefined} packed @param {(shares: number[]) => Pixel} place @param {Panel} panel */
function beadsOf(packed, place, panel) {
  const points = inRows(unpack(packed), 2).map(place);
  const segments = points.slice(1).flatMap((to, index) => clipSegment(panel, [points[index], to]));
  return segments.flatMap(([from, to]) => {
    const count = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / CELL);
    return Array.from({ length: count }, (_, index) => partWay(from, to, index / count));
  });
}

/** For each level, places that touch no other contour's middle, the best first. @param {Sampled} sampled @param {View} view @param {Panel} panel @returns {Berth[][]} */
function berthsOn(sampled, view, panel) {
  const { levels = [], values = [] } = sampled.backdrop;
  if (sampled.view[1] > MOST_ENLARGEMENT * view[1]) return [];
  const place = sheetProjection(sampled.view, view, panel);
  // An outline also runs along the rim of the samples and of where f is undefined, and is no contour there.
  const [[left, bottom], [right, top]] = [place([0.01, 0.01]), place([0.99, 0.99])];
  const sheet = { left, top, width: right - left, height: bottom - top };
  const outlines = [...levels, sampled.backdrop.undefined].map((packed) => beadsOf(packed, place, panel));
  const cell = (/** @type {number} */ x, /** @type {number} */ y) => 4096 * Math.round(x / CELL) + Math.round(y / CELL);
  /** @type {Map<number, number>} A bit for each outline that crosses a cell */
  const crossed = new Map();
  for (const [level, beads] of outlines.entries()) {
    for (const [x, y] of beads) crossed.set(cell(x, y), (crossed.get(cell(x, y)) ?? 0) | (1 << level));
  }
  const by = growth();
  const room = { ...panel, top: panel.top + HEADROOM * by, height: panel.height - (HEADROOM + 24) * by };
  return values.map((value, level) => {
    const isOthers = (/** @type {number} */ x, /** @type {number} */ y) =>
      Boolean((crossed.get(cell(x, y)) ?? 0) & ~(1 << level));
    const beads = outlines[level].filter((at) => isWithin(sheet, at));
    const stride = Math.ceil(beads.length / MOST_TRIED);
    const berths = beads.flatMap((at, index) => {
      const near = [-CELL, 0, CELL];
      if (index % stride || near.some((x) => near.some((y) => isOthers(at[0] + x, at[1] + y)))) return [];
      const text = { at, bold: "", rest: value, size: SIZE * by, colour: colours.role.ground };
      const area = grown(areaOf(text), MARGIN);
      if (overlap(area, room) < area.width * area.height - 1) return [];
      let cost = Math.hypot(at[0] - panel.left - 0.6 * panel.width, at[1] - panel.top - 0.3 * panel.height);
      for (let x = area.left; x < area.left + area.width; x += CELL) cost += 150 * Number(isOthers(x, at[1]));
      return [{ text, area, cost }];
    });
    return berths.sort((a, b) => a.cost - b.cost);
  });
}

/** Whether an area is clear of everything that an overlay draws. @param {Overlay} overlay @param {Panel[]} taken */
export function clearOf({ simplexes, sketch: { strokes, dots, texts } }, taken) {
  const areas = [...taken, ...texts.map(areaOf), ...dots.map(({ at, size }) => around(at, size, size))];
  /** @type {Pixel[][]} */
  const filled = [[]];
  for (const { x, y } of simplexes) {
    for (const [index, across] of x.entries()) {
      if (across === null) filled.push([]);
      else filled[filled.length - 1].push([across, y[index]]);
    }
  }
  const paths = [...filled, ...strokes.flatMap((stroke) => stroke.paths)];
  const segments = paths.flatMap((path) => path.slice(1).map((to, index) => [path[index], to]));
  const shapes = [...filled, ...strokes.flatMap((stroke) => (stroke.fill ? stroke.paths : []))];
  const fans = shapes.flatMap((shape) => shape.slice(2).map((to, index) => [shape[0], shape[index + 1], to]));
  return (/** @type {Panel} */ area) =>
    !areas.some((other) => overlap(area, other)) &&
    !fans.some((triangle) => isInTriangle(triangle, [area.left, area.top])) &&
    !segments.some((segment) => clipSegment(area, segment).length);
}

/** The values of a few contours in one panel. A label stays where it is until something comes to cover it. */
export class LevelLabels {
  /** @type {Sampled | null} */ #sampled = null;
  #aim = "";
  /** @type {Berth[][]} */ #berths = [];
  /** @type {Map<number, Berth>} */ #shown = new Map();

  /** @param {Sampled} sampled @param {View} view @param {Panel} panel @param {(area: Panel) => boolean} isClear @returns {Text[]} */
  place(sampled, view, panel, isClear) {
    const aim = JSON.stringify([view, panel]);
    if (aim !== this.#aim || sampled !== this.#sampled) {
      [this.#aim, this.#sampled, this.#berths] = [aim, sampled, berthsOn(sampled, view, panel)];
      this.#shown.clear();
    }
    const shown = new Map([...this.#shown].filter(([, { area }]) => isClear(area)));
    const most = Math.min(panel.width, panel.height) > 380 ? 4 : 2;
    const levels = [...this.#berths.keys()];
    const spread = Array.from({ length: most }, (_, index) => Math.floor(((index + 0.6) * levels.length) / most));
    for (const level of new Set([...spread, ...levels.reverse()])) {
      if (shown.size >= most || shown.has(level)) continue;
      const others = [...shown.values()].map(({ area }) => grown(area, 2 * MARGIN));
      const berth = this.#berths[level]?.find(({ area }) => !others.some((it) => overlap(area, it)) && isClear(area));
      if (berth) shown.set(level, berth);
    }
    this.#shown = shown;
    return [...shown.values()].map(({ text }) => text);
  }
}
