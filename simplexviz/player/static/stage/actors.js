/** @import {Mark, MarkKind, Panel, Pixel, Scene, Spot, Trace} from "../types.js" */
import { colours, faded } from "../core/colours.js";
import { clamp } from "../core/dom.js";
import { lines, plain } from "../core/plot.js";
import { clipPolygon, clipSegment, edgesOf, isWithin } from "./clipping.js";
import { placeLabels } from "./labels.js";

/**
 * @typedef {object} Cast A scene, and where it is drawn.
 * @property {Scene} scene
 * @property {Panel} panel
 * @property {(spot: {at: number[], height: number}) => Pixel} project
 * @typedef {{at: Pixel, symbol: string, size: number, colour: string, edge: string}} Dot
 * @typedef {{at: Pixel, text: string, size: number, colour: string}} Text
 */

/** @type {Record<MarkKind, {symbol: string, size: number}>} */
export const MARKERS = {
  vertex: { symbol: "circle", size: 12 },
  former: { symbol: "circle-open", size: 10 },
  centroid: { symbol: "square", size: 9 },
  trial: { symbol: "diamond", size: 14 },
  rejected: { symbol: "x", size: 14 },
  unclipped: { symbol: "diamond-open", size: 12 },
};
const LEADER_FROM = 16;

/** @param {Panel} panel */
export const letterSize = ({ width, height }) => clamp(Math.round(Math.min(width, height) / 24), 15, 32);

/** @param {Mark} mark */
const keyOf = (mark) => `${mark.id} ${mark.name}`;

/** @param {Mark} mark */
export const labelOf = ({ name, value }) =>
  `<b>${name}</b>${value && `<span style="font-size:78%">: ${value}</span>`}`;

/** @param {Mark} mark @param {number} size */
const labelSize = ({ name, value }, size) => ({
  width: size * (0.35 + 0.45 * name.length + (value ? 0.39 * (value.length + 1) : 0)),
  height: 1.05 * size,
});

/** @param {Cast} cast @param {Spot[][]} segments */
const visible = ({ panel, project }, segments) => segments.flatMap((ends) => clipSegment(panel, ends.map(project)));

/** Where the labels of a scene go. @param {Cast} cast @param {Panel[]} taken @param {Map<string, Pixel>} [earlier] */
export function labelOffsets(cast, taken, earlier = new Map()) {
  const { scene, panel, project } = cast;
  const size = letterSize(panel);
  const labels = scene.marks
    .filter((mark) => mark.name && isWithin(panel, project(mark)))
    .map((mark) => ({ key: keyOf(mark), at: project(mark), ...labelSize(mark, size) }));
  const drawn = visible(cast, [...edgesOf(scene.corners), ...edgesOf(scene.ghost), ...scene.guides]);
  return placeLabels(labels, { panel, triangle: scene.corners.map(project), lines: drawn, taken }, earlier);
}

/** @param {Cast} cast @param {boolean} isAlone A race leaves out the finer lines, to keep its frame rate. */
function simplexTraces(cast, isAlone) {
  const { scene, panel, project } = cast;
  const weight = letterSize(panel) / 7;
  const trail = (/** @type {Spot[][]} */ past, /** @type {number} */ opacity) =>
    lines(visible(cast, past.flatMap(edgesOf)), { line: { color: faded(scene.outline, opacity), width: 1.3 } });
  const corners = scene.corners.map(project).filter((pixel) => pixel.every(Number.isFinite));
  const polygon = clipPolygon(panel, corners);
  const simplex = lines([[...polygon, ...polygon.slice(0, 1)]], {
    name: "simplex",
    fill: "toself",
    fillcolor: scene.fill,
    line: { color: scene.outline, width: scene.corners.length === 2 ? 1.6 * weight : weight, simplify: false },
  });
  if (!isAlone) return [trail(scene.trail, 0.3), simplex];
  const ghost = lines(visible(cast, edgesOf(scene.ghost)), {
    line: { color: scene.ghostColour, width: 0.6 * weight, dash: "6px,5px" },
  });
  const ages = [trail(scene.trail.slice(3), 0.11), trail(scene.trail.slice(1, 3), 0.22), trail(scene.trail.slice(0, 1), 0.38)];
  return [...ages, ghost, simplex];
}

/** @param {Pixel} from @param {Pixel} to @returns {Pixel[][]} */
function arrow(from, to) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (!(length > 22)) return [];
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  /** @type {(origin: Pixel, distance: number, turn: number) => Pixel} */
  const back = ([x, y], distance, turn) => [x - distance * Math.cos(angle + turn), y - distance * Math.sin(angle + turn)];
  const tip = back(to, 10, 0);
  return [[from, tip], [back(tip, 11, 0.45), tip], [back(tip, 11, -0.45), tip]];
}

/** @param {Dot[]} dots @returns {Trace} */
export const dotTrace = (dots) => ({
  type: "scatter",
  mode: "markers",
  name: "points",
  x: dots.map(({ at }) => at[0]),
  y: dots.map(({ at }) => at[1]),
  marker: {
    opacity: 1,
    symbol: dots.map(({ symbol }) => symbol),
    size: dots.map(({ size }) => size),
    color: dots.map(({ colour }) => colour),
    line: { color: dots.map(({ edge }) => edge), width: 1.5 },
  },
});

/** @param {Text[]} texts @returns {Trace} */
export const textTrace = (texts) => ({
  type: "scatter",
  mode: "text",
  name: "labels",
  x: texts.map(({ at }) => at[0]),
  y: texts.map(({ at }) => at[1]),
  text: texts.map(({ text }) => text),
  textfont: {
    size: texts.map(({ size }) => size),
    color: texts.map(({ colour }) => colour),
    shadow: ["1px 1px", "-1px 1px", "1px -1px", "-1px -1px"].map((at) => `${at} 0 ${colours.role.paper}`).join(", "),
  },
});

/**
 * Everything that moves, for all panels, in as few traces as will do: each costs time in every frame.
 * @param {Cast[]} casts @param {Map<string, Pixel>[]} offsets @param {number[][]} minima
 */
export function actorTraces(casts, offsets, minima) {
  const { paper, ink, muted } = colours.role;
  /** @type {Dot[]} */ const dots = [];
  /** @type {Text[]} */ const texts = [];
  /** @type {Pixel[][]} */ const thin = [];
  /** @type {Pixel[][]} */ const arrows = [];
  for (const [index, cast] of casts.entries()) {
    const { scene, panel, project } = cast;
    const size = letterSize(panel);
    const stars = minima.map((at) => project({ at, height: NaN })).filter((at) => isWithin(panel, at));
    dots.unshift(...stars.map((at) => ({ at, symbol: "star", size: 0.7 * size, colour: paper, edge: muted })));
    thin.push(...visible(cast, scene.guides));
    if (scene.caption) {
      const at = /** @type {Pixel} */ ([panel.left + panel.width / 2, panel.top + 15]);
      texts.push({ at, text: `<b>${plain(scene.caption)}</b>`, size: 17, colour: scene.outline });
    }
    for (const mark of scene.marks) {
      const at = project(mark);
      if (!isWithin(panel, at)) continue;
      const marker = MARKERS[mark.kind];
      dots.push({ at, symbol: marker.symbol, size: (marker.size * size) / 21, colour: mark.colour, edge: paper });
      if (mark.from) arrows.push(...arrow(project(mark.from), at).flatMap((part) => clipSegment(panel, part)));
      const offset = offsets[index].get(keyOf(mark));
      if (!offset) continue;
      texts.push({ at: [at[0] + offset[0], at[1] + offset[1]], text: labelOf(mark), size, colour: mark.colour });
      const { width, height } = labelSize(mark, size);
      const reach = 1 - Math.min(width / 2 / Math.abs(offset[0]), height / 2 / Math.abs(offset[1]));
      if (reach * Math.hypot(...offset) > LEADER_FROM) thin.push([at, [at[0] + reach * offset[0], at[1] + reach * offset[1]]]);
    }
  }
  const isAlone = casts.length === 1;
  const arrowColour = casts[0].scene.ghostColour;
  return [
    ...casts.flatMap((cast) => simplexTraces(cast, isAlone)),
    lines(thin, { line: { color: faded(ink, 0.6), width: 1.2 } }),
    ...(isAlone ? [lines(arrows, { line: { color: arrowColour, width: 2.5 } })] : []),
    dotTrace(dots),
    textTrace(texts),
  ];
}
