/** @import {Panel, Pixel, Sampled, View} from "../../types.js" */
/** @import {Text} from "../../drawing/svg-layer.js" */
/** @import {Overlay} from "../overlay/simplex-and-points.js" */
import { clipSegment, isInTriangle, isWithin, pixelsAlong } from "../../drawing/clipping.js";
import { colours } from "../../drawing/colours.js";
import { areaOf } from "../../drawing/svg-layer.js";
import { inRows, unpack } from "../../playback/backdrop-store.js";
import { around, overlap } from "../overlay/labels.js";
import { textScale } from "../text-scale.js";
import { TOP_MARGIN } from "../scales.js";
import { backdropProjection } from "./projection.js";

/** @typedef {{text: Text, area: Panel}} Candidate A position on a contour where its value could be written */

const SIZE = 16;
const CELL = 7;
const MARGIN = 7;
const MOST_TRIED = 60;
/** Beyond this, a backdrop's contours are too coarse for the view to be given values. */
const MOST_ENLARGEMENT = 6;

/** @param {Panel} area @param {number} margin */
const grown = ({ left, top, width, height }, margin) =>
  around([left + width / 2, top + height / 2], width + 2 * margin, height + 2 * margin);

/** Points all along the part of an outline that is in the panel. @param {string | undefined} packed @param {(shares: number[]) => Pixel} place @param {Panel} panel */
function outlinePixels(packed, place, panel) {
  const points = inRows(unpack(packed), 2).map(place);
  const segments = points.slice(1).flatMap((to, index) => clipSegment(panel, [points[index], to]));
  return segments.flatMap((segment) => pixelsAlong(segment, CELL));
}

/** For each level, the positions that are clear of other contours, the best first. @param {Sampled} sampled @param {View} view @param {Panel} panel @returns {Candidate[][]} */
function candidatesOn(sampled, view, panel) {
  const { levels = [], values = [] } = sampled.backdrop;
  if (sampled.view[1] > MOST_ENLARGEMENT * view[1]) return [];
  const place = backdropProjection(sampled.view, view, panel);
  // An outline also runs along the edge of the samples and of the undefined region. It is not a contour there.
  const [[left, bottom], [right, top]] = [place([0.01, 0.01]), place([0.99, 0.99])];
  const sampledArea = { left, top, width: right - left, height: bottom - top };
  const outlines = [...levels, sampled.backdrop.undefined].map((packed) => outlinePixels(packed, place, panel));
  const cell = (/** @type {number} */ x, /** @type {number} */ y) => 4096 * Math.round(x / CELL) + Math.round(y / CELL);
  /** @type {Map<number, number>} A bit for each outline that crosses a cell */
  const crossed = new Map();
  for (const [level, pixels] of outlines.entries()) {
    for (const [x, y] of pixels) crossed.set(cell(x, y), (crossed.get(cell(x, y)) ?? 0) | (1 << level));
  }
  const scale = textScale();
  const room = { ...panel, top: panel.top + TOP_MARGIN * scale, height: panel.height - (TOP_MARGIN + 24) * scale };
  return values.map((value, level) => {
    const hasOtherContour = (/** @type {number} */ x, /** @type {number} */ y) =>
      Boolean((crossed.get(cell(x, y)) ?? 0) & ~(1 << level));
    const pixels = outlines[level].filter((at) => isWithin(sampledArea, at));
    const stride = Math.ceil(pixels.length / MOST_TRIED);
    const candidates = pixels.flatMap((at, index) => {
      const near = [-CELL, 0, CELL];
      if (index % stride || near.some((x) => near.some((y) => hasOtherContour(at[0] + x, at[1] + y)))) return [];
      const text = { at, bold: "", rest: value, size: SIZE * scale, colour: colours.role.ground };
      const area = grown(areaOf(text), MARGIN);
      if (overlap(area, room) < area.width * area.height - 1) return [];
      let cost = Math.hypot(at[0] - panel.left - 0.6 * panel.width, at[1] - panel.top - 0.3 * panel.height);
      for (let x = area.left; x < area.left + area.width; x += CELL) cost += 150 * Number(hasOtherContour(x, at[1]));
      return [{ text, area, cost }];
    });
    return candidates.sort((a, b) => a.cost - b.cost);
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
  const triangles = shapes.flatMap((shape) => shape.slice(2).map((to, index) => [shape[0], shape[index + 1], to]));
  return (/** @type {Panel} */ area) =>
    !areas.some((other) => overlap(area, other)) &&
    !triangles.some((triangle) => isInTriangle(triangle, [area.left, area.top])) &&
    !segments.some((segment) => clipSegment(area, segment).length);
}

/** The values of a few contours in one panel. A label stays where it is until something comes to cover it. */
export class LevelLabels {
  /** @type {Sampled | null} */ #sampled = null;
  #key = "";
  /** @type {Candidate[][]} */ #candidates = [];
  /** @type {Map<number, Candidate>} */ #shown = new Map();

  /** @param {Sampled} sampled @param {View} view @param {Panel} panel @param {(area: Panel) => boolean} isClear @returns {Text[]} */
  place(sampled, view, panel, isClear) {
    const key = JSON.stringify([view, panel]);
    if (key !== this.#key || sampled !== this.#sampled) {
      [this.#key, this.#sampled, this.#candidates] = [key, sampled, candidatesOn(sampled, view, panel)];
      this.#shown.clear();
    }
    const shown = new Map([...this.#shown].filter(([, { area }]) => isClear(area)));
    const most = Math.min(panel.width, panel.height) > 380 ? 4 : 2;
    const levels = [...this.#candidates.keys()];
    const spread = Array.from({ length: most }, (_, index) => Math.floor(((index + 0.6) * levels.length) / most));
    for (const level of new Set([...spread, ...levels.reverse()])) {
      if (shown.size >= most || shown.has(level)) continue;
      const others = [...shown.values()].map(({ area }) => grown(area, 2 * MARGIN));
      const candidate = this.#candidates[level]?.find(
        ({ area }) => !others.some((it) => overlap(area, it)) && isClear(area),
      );
      if (candidate) shown.set(level, candidate);
    }
    this.#shown = shown;
    return [...shown.values()].map(({ text }) => text);
  }
}
