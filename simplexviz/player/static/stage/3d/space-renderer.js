/** @import {Frame, Pixel, Scene, Shot, Size, PlacedPoint} from "../../types.js" */
/** @import {Story} from "../../playback/story.js" */
/** @import {Turn} from "./perspective.js" */
import { colours, faded } from "../../drawing/colours.js";
import { afterPaint, box, button, clamp } from "../../drawing/dom.js";
import { PlotlyLayer, baseLayout, pixelAxes } from "../../drawing/plotly-figures.js";
import { plotlyStarted, purgeWithin } from "../../drawing/plotly-loader.js";
import { overlayOf, labelOffsets } from "../overlay/simplex-and-points.js";
import { edgesOf } from "../../drawing/clipping.js";
import { SpaceBackdrop } from "./backdrop.js";
import { dot, normalOf, perspective, turnToLookSolid } from "./perspective.js";
import { SvgLayer, sketchTraces } from "../../drawing/svg-layer.js";

/** @typedef {{backdrop: SpaceBackdrop, turn: Turn, size: Size}} Rendering */

/** @type {Turn} */
export const USUAL_TURN = [-62, 28];
const DEGREES_PER_PIXEL = 0.45;
const SHADOW_COLOUR = "#6b3d00";

/** @type {boolean | undefined} */
let isSupported;

export function hasWebGl() {
  isSupported ??= document.createElement("canvas").getContext("webgl") !== null;
  return isSupported;
}

/**
 * A surface or level surfaces in WebGL, redrawn only when the camera moves, and over them the same overlay
 * as in the plane. We turn the scene ourselves, so that the keyboard and touch work too.
 */
export class SpaceRenderer {
  #plot = box("sv-layer sv-space");
  #simplexes = new PlotlyLayer();
  #sketch = new SvgLayer();
  #legend = box("sv-key");
  element = box(
    "sv-layer",
    this.#plot,
    this.#simplexes.element,
    this.#sketch.element,
    this.#legend,
    box("sv-layer sv-rotatable"),
  );
  tools = [
    button("↶", () => this.#turnBy(20, 0), { "aria-label": "Turn left" }),
    button("↷", () => this.#turnBy(-20, 0), { "aria-label": "Turn right" }),
  ];
  /** @type {{frame: Frame, size: Size} | null} */ #wanted = null;
  /** @type {Rendering | null} What WebGL shows now, which the overlay must match */ #shown = null;
  #isBusy = false;

  /** @param {() => Story} story @param {{turn: Turn, onTurn: () => void}} camera Outlives the stage */
  constructor(story, camera) {
    this.story = story;
    this.camera = camera;
    let last = [0, 0];
    this.element.addEventListener("pointerdown", ({ clientX, clientY, pointerId }) => {
      this.element.setPointerCapture(pointerId);
      last = [clientX, clientY];
    });
    this.element.addEventListener("pointermove", ({ clientX, clientY, pointerId }) => {
      if (!this.element.hasPointerCapture(pointerId)) return;
      this.#turnBy(DEGREES_PER_PIXEL * (last[0] - clientX), DEGREES_PER_PIXEL * (clientY - last[1]));
      last = [clientX, clientY];
    });
  }

  /** The user's turn, or until there is one, a turn that suits the start. */
  get #turn() {
    const { n, outline } = this.story();
    return n === 3 && this.camera.turn === USUAL_TURN ? turnToLookSolid(outline.start) : this.camera.turn;
  }

  /** @param {number} around @param {number} above */
  #turnBy(around, above) {
    const [azimuth, elevation] = this.#turn;
    this.camera.turn = [(azimuth + around) % 360, clamp(elevation + above, -85, 85)];
    this.camera.onTurn();
    this.#drawBackdrop();
  }

  /** @param {Frame} frame @param {Size} size */
  paint(frame, size) {
    this.#wanted = { frame, size };
    const legend = `drag to turn · ${this.story().n === 3 ? "f is constant on each blue surface" : "height is f"}`;
    if (legend !== this.#legend.textContent) this.#legend.textContent = legend;
    this.#drawOverlay();
    this.#drawBackdrop();
  }

  #drawOverlay() {
    if (!this.#wanted || this.#shown?.backdrop.story.origin !== this.story().origin) return;
    const { simplexes, sketch } = overlayIn(
      this.#shown,
      this.#wanted.frame.scenes[0],
      this.#wanted.frame.goal.scenes[0],
    );
    this.#simplexes.draw(simplexes, this.#shown.size);
    this.#sketch.draw(sketch);
  }

  /** Null if WebGL is up to date. @returns {Rendering | null} */
  #renderingDue() {
    if (!this.#wanted || !this.element.isConnected) return null;
    const [{ frame, size }, turn, story, shown] = [this.#wanted, this.#turn, this.story(), this.#shown];
    const [view] = frame.goal.views;
    const old = shown?.backdrop;
    const isSame = old?.story === story && old.view === view && old.sampled === story.backdrops.nearest(view);
    if (isSame && String(shown?.turn) === String(turn) && shown?.size === size) return null;
    return { backdrop: isSame ? old : new SpaceBackdrop(story, view), turn, size };
  }

  /** Draws only the latest state, because without a graphics card one drawing takes many frames. */
  async #drawBackdrop() {
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      const library = await plotlyStarted;
      await afterPaint();
      for (let due = this.#renderingDue(); due; due = this.#renderingDue()) {
        const { data, layout } = due.backdrop.figure(due.turn, due.size);
        await library.react(this.#plot, data, layout, { displayModeBar: false, plotGlPixelRatio: devicePixelRatio });
        this.#shown = due;
        this.#drawOverlay();
        await afterPaint();
      }
    } finally {
      this.#isBusy = false;
    }
  }

  /** Plotly puts WebGL above flat traces, so the backdrop goes in as an image under them. @param {Shot} shot @param {Size} size */
  async figure({ scenes: [scene], views: [view] }, size) {
    const rendering = { backdrop: new SpaceBackdrop(this.story(), view), turn: this.#turn, size };
    const source = await (await plotlyStarted).toImage(rendering.backdrop.figure(rendering.turn, size), {
      format: "png",
      ...size,
    });
    const { simplexes, sketch } = overlayIn(rendering, scene, scene);
    const images = [{ source, x: 0, y: 1, sizex: 1, sizey: 1, layer: "below" }];
    return {
      data: [...simplexes, ...sketchTraces(sketch)],
      layout: { ...baseLayout(size), ...pixelAxes(size), images },
    };
  }

  dispose() {
    this.#wanted = null;
    purgeWithin(this.element);
  }
}

/** @param {Rendering} rendering @param {Scene} scene @param {Scene} goal Where the labels are placed for */
function overlayIn({ backdrop, turn, size }, scene, goal) {
  const toPixel = perspective(turn, size);
  const panel = { left: 0, top: 0, ...size };
  const project = (/** @type {{at: number[], height: number}} */ spot) => toPixel(backdrop.embed(spot));
  const faces = frontFaces(scene.vertices, (spot) => backdrop.embed(spot), toPixel);
  const placed = { scene: { ...scene, trail: scene.trail.slice(0, 2) }, panel, project, faces };
  const overlay = overlayOf([placed], [labelOffsets({ scene: goal, panel, project }, [])], []);
  const vertices = scene.vertices.map((vertex) => backdrop.embed(vertex));
  const shadows = vertices.map(([x, y]) => [x, y, -1]);
  const inPixels = (/** @type {number[][][]} */ segments) => segments.map((ends) => ends.map(toPixel));
  const { muted, ink } = colours.role;
  overlay.sketch.strokes.unshift(
    {
      paths: inPixels([...edgesOf(shadows), ...vertices.map((vertex, index) => [vertex, shadows[index]])]),
      colour: faded(muted, 0.3),
      width: 1,
    },
    ...(vertices.length === 4 ? shading(faces.map((face) => face.map(project))) : []),
    { paths: inPixels(backdrop.boundsEdges()), colour: ink, width: 1.5, dashed: true },
    { paths: inPixels(edgesOf(vertices)), colour: scene.outline, width: 1.3, dashed: true },
  );
  return overlay;
}

/** Each face is darker than the one to its right, as if the light came from there. @param {Pixel[][]} faces */
function shading(faces) {
  const across = (/** @type {Pixel[]} */ face) => face.reduce((sum, [x]) => sum + x, 0);
  return [...faces]
    .sort((a, b) => across(b) - across(a))
    .map((face, rank) => ({ paths: [face], colour: SHADOW_COLOUR, width: 0, fill: faded(SHADOW_COLOUR, 0.24 * rank) }));
}

/**
 * The faces that look toward the eye. The edges that none of them covers stay dashed, as hidden lines.
 * @param {PlacedPoint[]} vertices @param {(spot: PlacedPoint) => number[]} embed @param {(point: number[]) => Pixel} project
 */
function frontFaces(vertices, embed, project) {
  if (vertices.length < 4) return [vertices];
  return vertices.flatMap((opposite) => {
    const face = vertices.filter((vertex) => vertex !== opposite);
    const normal = normalOf(face.map(embed));
    const volume = dot(normal, embed(opposite)) - dot(normal, embed(face[0]));
    const [[ax, ay], [bx, by], [cx, cy]] = face.map((vertex) => project(embed(vertex)));
    return ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) * volume >= 0 ? [face] : [];
  });
}
