/** @import {Frame, Panel, Pixel, Shot, Size, View} from "../../types.js" */
/** @import {Story} from "../../playback/story.js" */
import { REACH } from "../../playback/backdrop-store.js";
import { colours, faded } from "../../drawing/colours.js";
import { box } from "../../drawing/dom.js";
import { plain } from "../../drawing/plotly-figures.js";
import { purgeWithin } from "../../drawing/plotly-loader.js";
import { overlayOf, labelOffsets } from "../overlay/simplex-and-points.js";
import { FlatRenderer } from "../flat-renderer.js";
import { ContourBackdrop, contourTraces } from "./backdrop.js";
import { projection, scaleOf } from "./projection.js";
import { around } from "../overlay/labels.js";
import { simplifiedIfTiny } from "../overlay/whole-run.js";
import { Minimap } from "./minimap.js";

const GUTTER = 8;

/** The grid that gives the largest panels, none longer than its backdrop. @param {Size} size @param {number} count @returns {Panel[]} */
export function panelsIn({ width, height }, count) {
  const grids = Array.from({ length: count }, (_, index) => {
    const [columns, rows] = [index + 1, Math.ceil(count / (index + 1))];
    const [across, down] = [(width + GUTTER) / columns - GUTTER, (height + GUTTER) / rows - GUTTER];
    return { columns, rows, across: Math.min(across, REACH * down), down: Math.min(down, REACH * across) };
  });
  const { columns, rows, across, down } = grids.sort(
    (a, b) => Math.min(b.across, b.down) - Math.min(a.across, a.down),
  )[0];
  const [left, top] = [width - columns * (across + GUTTER) + GUTTER, height - rows * (down + GUTTER) + GUTTER];
  return Array.from({ length: count }, (_, index) => ({
    left: Math.floor(left / 2 + (index % columns) * (across + GUTTER)),
    top: Math.floor(top / 2 + Math.floor(index / columns) * (down + GUTTER)),
    width: Math.floor(across),
    height: Math.floor(down),
  }));
}

/** @param {Shot} shot @param {Panel[]} panels */
const placeScenes = ({ scenes, views }, panels) =>
  scenes.map((scene, index) => {
    const panel = panels[index % panels.length];
    const project = projection(views[index % views.length], panel);
    return { scene: simplifiedIfTiny(scene, project), panel, project };
  });

/** What the shades and signs of the backdrop mean. @param {Story} story @param {View} view */
function keyTo({ outline, backdrops }, view) {
  const entries = [
    `${colours.dark ? "brighter" : "darker"} is ${outline.maximize ? "higher" : "lower"}`,
    outline.minima.length && "☆ lowest",
    outline.bounds && "▨ out of bounds",
    backdrops.nearest(view).backdrop.undefined && "▩ f undefined",
  ];
  return entries.filter(Boolean).join(" · ");
}

/** Triangles over contours, in one panel or several. */
export class ContourRenderer {
  /** @type {ContourBackdrop[]} */ #backdrops = [];
  /** @type {Map<string, Pixel>[]} */ #offsets = [];
  /** @type {{goal: Shot | null, size: string}} */ #labelled = { goal: null, size: "" };
  #minimap = new Minimap();
  #flat = new FlatRenderer({
    panels: panelsIn,
    axes: (view, panel) => this.#axes(view, panel),
    overlay: (frame, panels) => this.#overlay(frame, panels),
    ground: (view) => {
      const sampled = this.story().backdrops.nearest(view);
      const [centre, radius] = sampled.view;
      return contourTraces(
        sampled,
        this.story().outline.bounds,
        (share, axis) => centre[axis] + (2 * share - 1) * REACH * radius,
      );
    },
  });
  #key = box("sv-key");
  element = box("sv-layer", this.#key, this.#flat.element, this.#minimap.element);

  /** @param {() => Story} story @param {{minimap?: boolean, grid?: boolean}} [options] */
  constructor(story, { minimap = true, grid = false } = {}) {
    this.story = story;
    this.hasMinimap = minimap;
    this.hasGrid = grid;
  }

  /** @param {Frame} frame @param {Size} size */
  paint(frame, size) {
    const story = this.story();
    const panels = panelsIn(size, frame.views.length);
    this.#key.hidden = !this.hasMinimap || panels.length > 1;
    this.#minimap.element.hidden = this.#key.hidden || frame.goal.views[0][1] >= story.outline.window[1];
    const key = keyTo(story, frame.goal.views[0]);
    if (key !== this.#key.textContent) this.#key.textContent = key;
    this.#flat.paint(frame, size);
    while (this.#backdrops.length < panels.length) {
      this.#backdrops.push(new ContourBackdrop(2 * this.#backdrops.length + 2));
      this.element.prepend(this.#backdrops[this.#backdrops.length - 1].element);
    }
    for (const [index, ground] of this.#backdrops.entries()) {
      ground.element.hidden = index >= panels.length;
      if (ground.element.hidden) continue;
      ground.show(frame.views[index], frame.goal.views[index], panels[index], story.backdrops, story.outline.bounds);
    }
    if (!this.#minimap.element.hidden) this.#minimap.show(story, frame, panels[0]);
  }

  /** @param {View} view @param {Panel} panel */
  #axes(view, panel) {
    const scale = scaleOf(view, panel);
    return [panel.width, panel.height].map((pixels, axis) => ({
      range: [-1, 1].map((side) => view[0][axis] + (side * pixels) / 2 / scale),
      ...(this.hasGrid && { nticks: 16, gridcolor: faded(colours.role.muted, 0.2) }),
      showtickprefix: "first",
      tickprefix: panel.width > 330 ? `${plain(this.story().outline.variables[axis])} = ` : "",
    }));
  }

  /** @param {Frame} frame @param {Panel[]} panels */
  #overlay(frame, panels) {
    const minima = this.story().outline.minima.map((at) => ({ at, height: NaN }));
    // Labels are placed once for each step, for where things will come to rest.
    const size = JSON.stringify(panels);
    if (frame.goal !== this.#labelled.goal || size !== this.#labelled.size) {
      this.#labelled = { goal: frame.goal, size };
      const resting = placeScenes(frame.goal, panels);
      const taken = this.#minimap.element.hidden ? [] : [this.#placeMinimap(resting, panels[0])];
      this.#offsets = resting.map((placed, index) => {
        const stars = minima.map((minimum) => around(placed.project(minimum), 14, 14));
        return labelOffsets(placed, [...taken, ...stars], this.#offsets[index]);
      });
    }
    return overlayOf(placeScenes(frame, panels), this.#offsets, minima);
  }

  /** @param {import("../overlay/simplex-and-points.js").PlacedScene[]} placedScenes @param {Panel} panel */
  #placeMinimap(placedScenes, panel) {
    const points = placedScenes.flatMap(({ scene, project }) => [...scene.marks, ...scene.corners].map(project));
    this.#minimap.keepClearOf(panel, points);
    return this.#minimap.area;
  }

  /** @param {Shot} shot @param {Size} size */
  figure(shot, size) {
    // Drawn by a twin, because this stage's labels are placed for the size that it has on screen.
    const twin = new ContourRenderer(this.story, { minimap: false });
    twin.#minimap.element.hidden = true;
    return twin.#flat.figure(shot, size);
  }

  dispose() {
    this.#flat.dispose();
    purgeWithin(this.element);
  }
}
