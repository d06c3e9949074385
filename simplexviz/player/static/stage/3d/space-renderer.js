/** @import {Frame, Pixel, Scene, Shot, Size, Spot} from "../../types.js" */
/** @import {Story} from "../../playback/story.js" */
/** @import {Turn} from "./perspective.js" */
import { colours, faded } from "../../drawing/colours.js";
import { afterPaint, box, button, clamp } from "../../drawing/dom.js";
import { Layer, baseLayout, pixelAxes } from "../../drawing/plotly-figures.js";
import { plotlyStarted, purgeWithin } from "../../drawing/plotly-loader.js";
import { overlayOf, labelOffsets } from "../overlay/simplex-and-points.js";
import { edgesOf } from "../../drawing/clipping.js";
import { SpaceBackdrop } from "./backdrop.js";
import { perspective } from "./perspective.js";
import { SvgLayer, sketchTraces } from "../../drawing/svg-layer.js";

/** @typedef {{landscape: SpaceBackdrop, turn: Turn, size: Size}} Outlook */

/** @type {Turn} */
export const USUAL_TURN = [-62, 28];
const DEGREES_A_PIXEL = 0.45;

/** @type {boolean | undefined} */
let isSupported;

export function hasWebGl() {
  isSupported ??= document.createElement("canvas").getContext("webgl") !== null;
  return isSupported;
}

/**
 * A surface or level surfaces in WebGL, redrawn only when the camera moves, and over them the same overlay
 * as in the plane. The turning is ours, not Plotly's, so that it works by keyboard and touch too.
 */
export class SpaceRenderer {
  #plot = box("sv-layer sv-space");
  #simplexes = new Layer();
  #sketch = new SvgLayer();
  element = box("sv-layer", this.#plot, this.#simplexes.element, this.#sketch.element, box("sv-layer sv-turntable"));
  tools = [
    button("↶", () => this.#turnBy(20, 0), { "aria-label": "Turn left" }),
    button("↷", () => this.#turnBy(-20, 0), { "aria-label": "Turn right" }),
  ];
  /** @type {{frame: Frame, size: Size} | null} */ #wanted = null;
  /** @type {Outlook | null} What WebGL shows now, which the overlay must match */ #shown = null;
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
      this.#turnBy(DEGREES_A_PIXEL * (last[0] - clientX), DEGREES_A_PIXEL * (clientY - last[1]));
      last = [clientX, clientY];
    });
  }

  /** @param {number} around @param {number} above */
  #turnBy(around, above) {
    const [azimuth, elevation] = this.camera.turn;
    this.camera.turn = [(azimuth + around) % 360, clamp(elevation + above, -85, 85)];
    this.camera.onTurn();
    this.#catchUp();
  }

  /** @param {Frame} frame @param {Size} size */
  paint(frame, size) {
    this.#wanted = { frame, size };
    this.#drawActors();
    this.#catchUp();
  }

  #drawActors() {
    if (!this.#wanted || this.#shown?.landscape.story.origin !== this.story().origin) return;
    const { simplexes, sketch } = overlayIn(
      this.#shown,
      this.#wanted.frame.scenes[0],
      this.#wanted.frame.goal.scenes[0],
    );
    this.#simplexes.draw(simplexes, this.#shown.size);
    this.#sketch.draw(sketch);
  }

  /** Null if WebGL is up to date. @returns {Outlook | null} */
  #outlookDue() {
    if (!this.#wanted || !this.element.isConnected) return null;
    const [{ frame, size }, { turn }, story, shown] = [this.#wanted, this.camera, this.story(), this.#shown];
    const [view] = frame.goal.views;
    const old = shown?.landscape;
    const isSame = old?.story === story && old.view === view && old.sampled === story.backdrops.nearest(view);
    if (isSame && shown?.turn === turn && shown.size === size) return null;
    return { landscape: isSame ? old : new SpaceBackdrop(story, view), turn, size };
  }

  /** One drawing at a time, always the latest: without a graphics card each takes many frames. */
  async #catchUp() {
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      const library = await plotlyStarted;
      await afterPaint();
      for (let due = this.#outlookDue(); due; due = this.#outlookDue()) {
        const { data, layout } = due.landscape.figure(due.turn, due.size);
        await library.react(this.#plot, data, layout, { displayModeBar: false, plotGlPixelRatio: devicePixelRatio });
        this.#shown = due;
        this.#drawActors();
        await afterPaint();
      }
    } finally {
      this.#isBusy = false;
    }
  }

  /** Plotly puts WebGL above flat traces, so the landscape goes in as an image under them. @param {Shot} shot @param {Size} size */
  async figure({ scenes: [scene], views: [view] }, size) {
    const outlook = { landscape: new SpaceBackdrop(this.story(), view), turn: this.camera.turn, size };
    const source = await (await plotlyStarted).toImage(outlook.landscape.figure(outlook.turn, size), {
      format: "png",
      ...size,
    });
    const { simplexes, sketch } = overlayIn(outlook, scene, scene);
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

/** @param {Outlook} outlook @param {Scene} scene @param {Scene} goal Where the labels are placed for */
function overlayIn({ landscape, turn, size }, scene, goal) {
  const see = perspective(turn, size);
  const panel = { left: 0, top: 0, ...size };
  const project = (/** @type {{at: number[], height: number}} */ spot) => see(landscape.embed(spot));
  const faces = frontFaces(scene.corners, (spot) => landscape.embed(spot), see);
  const placed = { scene: { ...scene, trail: scene.trail.slice(0, 2) }, panel, project, faces };
  const overlay = overlayOf([placed], [labelOffsets({ scene: goal, panel, project }, [])], []);
  const corners = scene.corners.map((corner) => landscape.embed(corner));
  const shadows = corners.map(([x, y]) => [x, y, -1]);
  const seen = (/** @type {number[][][]} */ segments) => segments.map((ends) => ends.map(see));
  const { muted, ink } = colours.role;
  overlay.sketch.strokes.unshift(
    {
      paths: seen([...edgesOf(shadows), ...corners.map((corner, index) => [corner, shadows[index]])]),
      colour: faded(muted, 0.3),
      width: 1,
    },
    { paths: seen(landscape.walls()), colour: ink, width: 1.5, dashed: true },
    { paths: seen(edgesOf(corners)), colour: scene.outline, width: 1.3, dashed: true },
  );
  return overlay;
}

/**
 * The faces that look toward the eye. The edges that none of them covers stay dashed, as hidden lines.
 * @param {Spot[]} corners @param {(spot: Spot) => number[]} embed @param {(point: number[]) => Pixel} project
 */
function frontFaces(corners, embed, project) {
  if (corners.length < 4) return [corners];
  return corners.flatMap((opposite) => {
    const face = corners.filter((corner) => corner !== opposite);
    const [origin, ...others] = [...face, opposite].map(embed);
    const [u, v, w] = others.map((point) => point.map((x, axis) => x - origin[axis]));
    const volume = [0, 1, 2].reduce(
      (sum, i) => sum + w[i] * (u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]),
      0,
    );
    const [[ax, ay], [bx, by], [cx, cy]] = face.map((corner) => project(embed(corner)));
    return ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) * volume >= 0 ? [face] : [];
  });
}
