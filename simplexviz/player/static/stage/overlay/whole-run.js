/** @import {Panel, Path, Pixel, Point, Route, Scene} from "../../types.js" */
/** @import {Sketch} from "../../drawing/svg-layer.js" */
import { clipPolygon, clipSegment, isInTriangle, isWithin } from "../../drawing/clipping.js";
import { colours, faded } from "../../drawing/colours.js";
import { textScale } from "../text-scale.js";

/** @typedef {(spot: {at: Point, height: number}) => Pixel} Project */

const SMALLEST_DRAWN = 1.5;
const SMALLEST_LABELLED = 34;
const SIGN_SIZE = 13;

/** @param {Pixel[]} vertices */
export const extentOf = (vertices) =>
  Math.max(
    ...[0, 1].map((axis) => Math.max(...vertices.map((at) => at[axis])) - Math.min(...vertices.map((at) => at[axis]))),
  );

/** @param {Pixel[]} vertices @returns {Pixel} */
const middleOf = ([a, b, c]) => [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3];

/** @param {Pixel[]} vertices */
const leastHeight = ([a, b, c]) =>
  Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / extentOf([a, b, c]);

/** @param {Path} path @param {Project} project */
function trianglesOf(path, project) {
  const pixels = path.points.map((at) => project({ at, height: NaN }));
  return path.triangles.map((vertices) => vertices.map((number) => pixels[number]));
}

/** Closed outlines, all turning the same way, so that where two overlap the fill has no hole. @param {Pixel[][]} triangles @param {Panel} panel */
function outlines(triangles, panel) {
  return triangles.flatMap(([a, b, c]) => {
    if (!c || !(extentOf([a, b, c]) >= SMALLEST_DRAWN)) return [];
    const turned = (b[0] - a[0]) * (c[1] - a[1]) > (c[0] - a[0]) * (b[1] - a[1]) ? [a, b, c] : [a, c, b];
    const polygon = turned.every((at) => isWithin(panel, at)) ? turned : clipPolygon(panel, turned);
    return polygon.length ? [[...polygon, polygon[0]]] : [];
  });
}

/** The line through the best points. @param {Pixel[][]} triangles @param {Panel} panel */
function bestPointLine(triangles, panel) {
  /** @type {Pixel[][]} */
  const segments = [];
  let from = triangles[0]?.[0];
  for (const [best] of triangles) {
    if (Math.hypot(best[0] - from[0], best[1] - from[1]) < 1) continue;
    segments.push(...clipSegment(panel, [from, best]));
    from = best;
  }
  return segments;
}

/** A method without a triangle gets a dot wherever it has stood. @param {Sketch} sketch @param {Pixel[][]} triangles @param {Panel} panel @param {string} colour */
function addStandpoints({ dots }, triangles, panel, colour) {
  const size = 6 * textScale();
  /** @type {Pixel} */
  let last = [Infinity, Infinity];
  for (const [at, second] of triangles) {
    if (second || !isWithin(panel, at) || Math.hypot(at[0] - last[0], at[1] - last[1]) < 1.5 * size) continue;
    dots.push({ at, symbol: "circle", size, colour, edge: colour });
    last = at;
  }
}

/** @param {Sketch} sketch @param {Pixel[][]} triangles @param {Panel} panel @param {string} colour */
function addEnd({ dots }, triangles, panel, colour) {
  const end = triangles.at(-1)?.[0];
  if (end && isWithin(panel, end))
    dots.push({ at: end, symbol: "square", size: 9 * textScale(), colour, edge: colours.role.paper });
}

/** @param {Sketch} sketch @param {Path} path @param {Panel} panel @param {Project} project @param {boolean} inFull */
function addPinned(sketch, path, panel, project, inFull) {
  const [triangles, { muted }] = [trianglesOf(path, project), colours.role];
  if (inFull) sketch.strokes.push({ paths: outlines(triangles, panel), colour: faded(muted, 0.4), width: 1 });
  sketch.strokes.push({
    paths: bestPointLine(triangles, panel),
    colour: muted,
    width: 2.5 * textScale(),
    dashed: true,
  });
  addEnd(sketch, triangles, panel, muted);
}

/** Every triangle of a run, in the colour of the operation that made it. @param {Sketch} sketch @param {Route} route @param {Panel} panel @param {Project} project */
export function addRoute(sketch, { path, isDrawn, pinned, colour: own }, panel, project) {
  if (pinned) addPinned(sketch, pinned, panel, project, isDrawn);
  if (!isDrawn) return;
  const triangles = trianglesOf(path, project);
  const { ink, bad } = colours.role;
  const scale = textScale();
  const size = SIGN_SIZE * scale;
  for (const [digit, operation] of colours.operations.entries()) {
    const made = triangles.filter((_, index) => path.operations[index - 1] === String(digit));
    const colour = own ?? operation.colour;
    sketch.strokes.push({ paths: outlines(made, panel), colour, width: 1.4 * scale, fill: faded(colour, 0.14) });
    if (own) continue;
    const middles = made.filter((vertices) => leastHeight(vertices) > 2 * size).map(middleOf);
    for (const at of middles.filter((middle) => isWithin(panel, middle))) {
      const isFree = sketch.texts.every((text) => Math.hypot(text.at[0] - at[0], text.at[1] - at[1]) > size);
      if (isFree) sketch.texts.push({ at, bold: operation.sign.toLowerCase(), size, colour });
    }
  }
  sketch.strokes.push({ paths: outlines(triangles.slice(0, 1), panel), colour: ink, width: 1.6 * scale });
  sketch.strokes.push({ paths: bestPointLine(triangles, panel), colour: own ?? ink, width: 1.8 * scale });
  addStandpoints(sketch, triangles, panel, own ?? ink);
  addEnd(sketch, triangles, panel, path.failure ? bad : (own ?? ink));
}

/** The run so far, for the small map. @param {Sketch} sketch @param {Route} route @param {Panel} panel @param {Project} project */
export function addRouteSoFar({ strokes }, { path, reached, colour = colours.role.ink }, panel, project) {
  const triangles = trianglesOf(path, project).filter((_, index) => path.iterations[index] <= reached);
  strokes.push({ paths: outlines(triangles, panel), colour: faded(colour, 0.45), width: 0.8 });
  strokes.push({ paths: bestPointLine(triangles, panel), colour, width: 1.6 });
}

/** On the whole run a late triangle is too small to see, so it gets a ring and no labels. @param {Scene} scene @param {Project} project @returns {Scene} */
export function simplifiedIfTiny(scene, project) {
  if (!scene.route?.isDrawn || !scene.vertices.length) return scene;
  if (scene.marks.some(({ id }) => id === "end")) return scene;
  if (extentOf(scene.vertices.map(project)) >= SMALLEST_LABELLED) return scene;
  const ring = { ...scene.vertices[0], name: "", value: "", colour: scene.route.colour ?? colours.role.accent };
  const others = scene.marks.filter(({ kind }) => kind === "probe" || kind === "guess");
  return { ...scene, marks: [...others, { ...ring, kind: "ring" }], ghost: [], guides: [] };
}

/** The iteration that made the smallest triangle under the pointer, or null. @param {Path} path @param {Project} project @param {Pixel} pixel */
export function iterationAt(path, project, pixel) {
  const triangles = trianglesOf(path, project).map((vertices, index) => ({
    vertices,
    index,
    size: extentOf(vertices),
  }));
  const distance = (/** @type {Pixel[]} */ vertices) =>
    Math.hypot(...middleOf(vertices).map((x, axis) => x - pixel[axis]));
  const under = triangles.filter(({ vertices }) => isInTriangle(vertices, pixel)).sort((a, b) => a.size - b.size);
  // A very thin or small triangle is hard to hit, so a click near it counts.
  const near = triangles
    .filter(({ vertices }) => distance(vertices) < 9)
    .sort((a, b) => distance(a.vertices) - distance(b.vertices));
  const found = under.find(({ size }) => size > 4) ?? near[0];
  return found ? path.iterations[found.index] : null;
}
