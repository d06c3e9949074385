/** @import {Mark, MarkKind, Panel, Pixel, Scene, PlacedPoint, Trace} from "../../types.js" */
/** @import {Sketch} from "../../drawing/svg-layer.js" */
import { colours, faded } from "../../drawing/colours.js";
import { clamp } from "../../drawing/dom.js";
import { lines } from "../../drawing/plotly-figures.js";
import { clipPolygon, clipSegment, edgesOf, isWithin } from "../../drawing/clipping.js";
import { textScale } from "../text-scale.js";
import { around, placeLabels } from "./labels.js";
import { tapDots } from "./taps.js";
import { addRoute } from "./whole-run.js";
import { widthOf } from "../../drawing/svg-layer.js";

/**
 * @typedef {object} PlacedScene A scene, and where it is drawn.
 * @property {Scene} scene
 * @property {Panel} panel
 * @property {(spot: {at: number[], height: number}) => Pixel} project
 * @property {PlacedPoint[][]} [faces] What to fill, if not the simplex as one polygon
 * @typedef {{simplexes: Trace[], sketch: Sketch}} Overlay Everything that moves
 */

/** @type {Record<MarkKind, {symbol: string, size: number}>} */
export const MARKERS = {
  vertex: { symbol: "circle", size: 12 },
  former: { symbol: "circle-open", size: 10 },
  centroid: { symbol: "square", size: 9 },
  trial: { symbol: "diamond", size: 14 },
  rejected: { symbol: "x", size: 14 },
  unclipped: { symbol: "diamond-open", size: 12 },
  ring: { symbol: "circle-open", size: 30 },
  probe: { symbol: "circle", size: 10 },
  guess: { symbol: "diamond", size: 13 },
};
const SHORTEST_LABEL_LINE = 16;

/** @param {Panel} panel */
export const letterSize = ({ width, height }) =>
  clamp(Math.round(Math.min(width, height) / 24), 16 * textScale(), 32 * textScale());

/** @param {Mark} mark */
const offsetKey = (mark) => `${mark.id} ${mark.name}`;

/** @param {Mark} mark */
export const labelOf = ({ name, names, value }) => ({ bold: names?.[name] ?? name, rest: value && `: ${value}` });

/** @param {Mark} mark @param {number} size */
export const labelSize = (mark, size) => ({ width: widthOf(labelOf(mark), size) + 0.2 * size, height: 1.05 * size });

/** @param {PlacedScene} placed @param {PlacedPoint[][]} segments */
const visible = ({ panel, project }, segments) => segments.flatMap((ends) => clipSegment(panel, ends.map(project)));

/** The dashed simplex's edges, without those that the solid one covers. @param {Scene} scene */
const dashedEdges = ({ ghost, vertices }) =>
  edgesOf(ghost).filter((ends) => !ends.every(({ id }) => vertices.some((vertex) => vertex.id === id)));

/** The scene's caption, if it has one, as text at the top of its panel. @param {PlacedScene} placed */
function captions({ scene: { caption }, panel }) {
  if (!caption) return [];
  const at = /** @type {Pixel} */ ([panel.left + panel.width / 2, panel.top + 15 * textScale()]);
  return [{ at, size: Math.min(18 * textScale(), (panel.width - 12) / widthOf(caption, 1)), ...caption }];
}

/** Where the labels of a scene go. @param {PlacedScene} placed @param {Panel[]} taken @param {Map<string, Pixel>} [earlier] */
export function labelOffsets(placed, taken, earlier = new Map()) {
  const { scene, panel, project } = placed;
  const size = letterSize(panel);
  const labels = scene.marks
    .filter((mark) => mark.name && isWithin(panel, project(mark)))
    .map((mark) => ({ key: offsetKey(mark), at: project(mark), ...labelSize(mark, size) }));
  const arrows = scene.marks.flatMap((mark) => (mark.from ? [[mark.from, mark]] : []));
  const drawn = visible(placed, [...edgesOf(scene.vertices), ...dashedEdges(scene), ...scene.guides, ...arrows]);
  const written = captions(placed).map((text) => around(text.at, widthOf(text, text.size), text.size));
  const triangle = scene.vertices.map(project);
  const tapped = tapDots(placed, size).map((dot) => around(dot.at, dot.size, dot.size));
  return placeLabels(labels, { panel, triangle, lines: drawn, taken: [...taken, ...written, ...tapped] }, earlier);
}

/** @param {PlacedScene} placed */
const polygonsOf = ({ scene, panel, project, faces = [scene.vertices] }) =>
  faces.map((face) => {
    const polygon = clipPolygon(
      panel,
      face.map(project).filter((pixel) => pixel.every(Number.isFinite)),
    );
    return [...polygon, ...polygon.slice(0, 1)];
  });

/** @param {PlacedScene} placed */
const edgeWidth = ({ scene, panel }) => letterSize(panel) / (scene.vertices.length === 2 ? 4.5 : 7);

/** Simplexes of one colour share a trace, as each trace costs a millisecond per frame. @param {PlacedScene[]} placedScenes */
function simplexTraces(placedScenes) {
  return [...new Set(placedScenes.map(({ scene }) => scene.outline))].map((outline) => {
    const alike = placedScenes.filter(({ scene }) => scene.outline === outline);
    const polygons = alike.filter(({ scene }) => !scene.isHeld).flatMap(polygonsOf);
    const line = { color: outline, width: edgeWidth(alike[0]), simplify: false };
    return lines(polygons, { name: "simplex", fill: "toself", fillcolor: alike[0].scene.fill, line });
  });
}

/** @param {Pixel} from @param {Pixel} to @returns {Pixel[][]} */
function arrow(from, to) {
  const head = 11 * textScale();
  if (!(Math.hypot(to[0] - from[0], to[1] - from[1]) > 2 * head)) return [];
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  /** @type {(origin: Pixel, distance: number, turn: number) => Pixel} */
  const back = ([x, y], distance, turn) => [
    x - distance * Math.cos(angle + turn),
    y - distance * Math.sin(angle + turn),
  ];
  const tip = back(to, head, 0);
  return [
    [from, tip],
    [back(tip, head, 0.45), tip],
    [back(tip, head, -0.45), tip],
  ];
}

/** @param {Sketch} sketch @param {PlacedScene} placed */
function addLines({ strokes }, placed) {
  const [{ scene }, scale] = [placed, textScale()];
  for (const [age, vertices] of scene.trail.entries()) {
    strokes.push({
      paths: visible(placed, edgesOf(vertices)),
      colour: faded(scene.outline, 0.36 * 0.75 ** age),
      width: 1.3 * scale,
    });
  }
  strokes.push({
    paths: visible(placed, dashedEdges(scene)),
    colour: scene.ghostColour,
    width: 2 * scale,
    dashed: true,
  });
  strokes.push({ paths: visible(placed, scene.guides), colour: faded(colours.role.ink, 0.6), width: 1.2 * scale });
}

/** @param {Sketch} sketch @param {PlacedScene} placed @param {Map<string, Pixel>} offsets */
function addMarks({ strokes, dots, texts }, { scene, panel, project }, offsets) {
  const size = letterSize(panel);
  dots.push(...tapDots({ scene, panel, project }, size));
  for (const mark of scene.marks) {
    const [at, { colour }, marker] = [project(mark), mark, MARKERS[mark.kind]];
    if (!isWithin(panel, at)) continue;
    dots.push({ at, symbol: marker.symbol, size: (marker.size * size) / 21, colour, edge: colours.role.paper });
    if (mark.from)
      strokes.push({
        paths: arrow(project(mark.from), at).flatMap((part) => clipSegment(panel, part)),
        colour,
        width: 2.5 * textScale(),
      });
    const offset = offsets.get(offsetKey(mark));
    if (!offset) continue;
    texts.push({ at: [at[0] + offset[0], at[1] + offset[1]], ...labelOf(mark), size, colour });
    const { width, height } = labelSize(mark, size);
    const reach = 1 - Math.min(width / 2 / Math.abs(offset[0]), height / 2 / Math.abs(offset[1]));
    const end = /** @type {Pixel} */ ([at[0] + reach * offset[0], at[1] + reach * offset[1]]);
    if (reach * Math.hypot(...offset) > SHORTEST_LABEL_LINE) strokes.push({ paths: [[at, end]], colour, width: 1 });
  }
}

/** @param {PlacedScene[]} placedScenes @param {Map<string, Pixel>[]} offsets @param {{at: number[], height: number}[]} minima @returns {Overlay} */
export function overlayOf(placedScenes, offsets, minima) {
  const { paper, muted } = colours.role;
  /** @type {Sketch} */
  const sketch = { strokes: [], dots: [], texts: [] };
  for (const placed of placedScenes) {
    const { scene, panel, project } = placed;
    if (scene.isHeld)
      sketch.strokes.push({
        paths: polygonsOf(placed),
        colour: scene.outline,
        width: edgeWidth(placed),
        fill: scene.fill,
      });
    if (scene.route && !placed.faces) addRoute(sketch, scene.route, panel, project);
    addLines(sketch, placed);
    const stars = (scene.fog ? [] : minima).map(project).filter((at) => isWithin(panel, at));
    sketch.dots.push(
      ...stars.map((at) => ({ at, symbol: "star", size: 0.7 * letterSize(panel), colour: paper, edge: muted })),
    );
    sketch.texts.push(...captions(placed));
  }
  for (const [index, placed] of placedScenes.entries()) addMarks(sketch, placed, offsets[index]);
  return { simplexes: simplexTraces(placedScenes), sketch };
}
