/** @import {Frame, Panel, Pixel, Sampled, Shot, Size, View} from "../../types.js" */
/** @import {Story} from "../../playback/story.js" */
import { REACH } from "../../playback/backdrop-store.js";
import { colours } from "../../drawing/colours.js";
import { box } from "../../drawing/dom.js";
import { SvgLayer, areaOf, onlyTexts, sketchTraces } from "../../drawing/svg-layer.js";
import { atRest } from "../../playback/animation.js";
import { purgeWithin } from "../../drawing/plotly-loader.js";
import { overlayOf, labelOffsets } from "../overlay/simplex-and-points.js";
import { FlatRenderer } from "../flat-renderer.js";
import { ContourBackdrop, contourTraces } from "./backdrop.js";
import { projection, scaleOf, backdropProjection } from "./projection.js";
import { around } from "../overlay/labels.js";
import { simplifiedIfTiny } from "../overlay/whole-run.js";
import { scalesOf } from "../scales.js";
import { LevelLabels, clearOf } from "./level-labels.js";
import { Readout } from "./readout.js";
import { DragHint } from "./drag-hint.js";
import { Minimap } from "./minimap.js";

const GAP = 8;
const VALUES_DELAY = 60;

/** The grid that gives the largest panels, none longer than its backdrop. @param {Size} size @param {number} count @returns {Panel[]} */
export function panelsIn({ width, height }, count) {
  const grids = Array.from({ length: count }, (_, index) => {
    const [columns, rows] = [index + 1, Math.ceil(count / (index + 1))];
    const [across, down] = [(width + GAP) / columns - GAP, (height + GAP) / rows - GAP];
    return { columns, rows, across: Math.min(across, REACH * down), down: Math.min(down, REACH * across) };
  });
  const { columns, rows, across, down } = grids.sort(
    (a, b) => Math.min(b.across, b.down) - Math.min(a.across, a.down),
  )[0];
  const [left, top] = [width - columns * (across + GAP) + GAP, height - rows * (down + GAP) + GAP];
  return Array.from({ length: count }, (_, index) => ({
    left: Math.floor(left / 2 + (index % columns) * (across + GAP)),
    top: Math.floor(top / 2 + Math.floor(index / columns) * (down + GAP)),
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
function legendFor({ outline, backdrops }, view) {
  const entries = [
    "numbers are values of f",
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
    backdrop: (shot, panels) => {
      if (shot.scenes[0].fog) return panels.map(() => []);
      const { backdrops, outline } = this.story();
      const samples = shot.views.map((view) => backdrops.nearest(view));
      const values = this.#valuesOn(samples, shot, panels);
      return samples.map((sampled, index) => [
        ...contourTraces(sampled, outline.bounds, backdropProjection(sampled.view, shot.views[index], panels[index])),
        ...sketchTraces(onlyTexts(values[index])),
      ]);
    },
  });
  #legend = box("sv-key");
  #dragHint = new DragHint();
  #values = new SvgLayer("sv-levels");
  element = box(
    "sv-layer",
    this.#values.element,
    this.#legend,
    this.#dragHint.element,
    this.#flat.element,
    this.#minimap.element,
  );
  /** @type {LevelLabels[]} */ #levelLabels = [];
  /** @type {Panel[]} What the ticks and the small map cover */ #taken = [];
  /** @type {{goal: Shot, panels: Panel[], key: string} | null} Null while the camera moves */ #resting = null;
  /** @type {Readout | null} */ #readout = null;
  #timer = 0;

  /** @param {() => Story} story @param {{minimap?: boolean, grid?: boolean}} [options] */
  constructor(story, { minimap = true, grid = false } = {}) {
    this.story = story;
    this.hasMinimap = minimap;
    this.hasGrid = grid;
    // A grid is for working by hand, where the values are the question.
    if (grid) return;
    this.#readout = new Readout(this.element, story);
    this.element.append(this.#readout.element);
  }

  /** @param {Frame} frame @param {Size} size */
  paint(frame, size) {
    const story = this.story();
    const panels = panelsIn(size, frame.views.length);
    this.#legend.hidden = !this.hasMinimap || panels.length > 1;
    this.#minimap.element.hidden =
      this.#legend.hidden || Boolean(frame.goal.isStill) || frame.goal.views[0][1] >= story.outline.window[1];
    const { fog = false } = frame.goal.scenes[0];
    this.element.classList.toggle("sv-fog", fog);
    const legend = fog ? "f is known only at the points tried" : legendFor(story, frame.goal.views[0]);
    if (legend !== this.#legend.textContent) this.#legend.textContent = legend;
    this.#legend.style.translate = `${panels[0].left}px ${panels[0].top}px`;
    this.#flat.paint(frame, size);
    this.#dragHint.show(placeScenes(frame, panels));
    this.#updateResting(frame, panels);
    while (this.#backdrops.length < panels.length) {
      this.#backdrops.push(new ContourBackdrop(2 * this.#backdrops.length + 2, () => this.#writeValuesSoon()));
      this.element.prepend(this.#backdrops[this.#backdrops.length - 1].element);
    }
    for (const [index, backdrop] of this.#backdrops.entries()) {
      backdrop.element.hidden = index >= panels.length;
      if (backdrop.element.hidden) continue;
      backdrop.show(frame.views[index], frame.goal.views[index], panels[index], story.backdrops, story.outline.bounds);
    }
    if (!this.#minimap.element.hidden) this.#minimap.show(story, frame, panels[0]);
  }

  /** @param {Frame} frame @param {Panel[]} panels */
  #updateResting({ goal, travelled }, panels) {
    const [old, key] = [this.#resting, travelled < 1 ? undefined : JSON.stringify([goal.views, panels])];
    if (key === old?.key && (!old || goal === old.goal)) return;
    this.#resting = key ? { goal, panels, key } : null;
    if (key !== old?.key) this.#values.draw(onlyTexts([]));
    this.#readout?.setViews(key && !goal.scenes[0].fog ? { views: goal.views, panels } : null);
    this.#writeValuesSoon();
  }

  /** The contours' values are written once for each step, after its first frame. */
  #writeValuesSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (!this.#resting || this.hasGrid) return;
      const { goal, panels } = this.#resting;
      const samples = panels.map((_, index) => this.#backdrops[index].sampled);
      this.#values.draw(onlyTexts(this.#valuesOn(samples, goal, panels).flat()));
    }, VALUES_DELAY);
  }

  /** @param {(Sampled | null)[]} samples @param {Shot} shot @param {Panel[]} panels */
  #valuesOn(samples, shot, panels) {
    const overlay = this.#overlay(atRest(shot), panels);
    const isClear = clearOf(overlay, [...this.#taken, ...this.#dragHint.covered]);
    return samples.map((sampled, index) => {
      this.#levelLabels[index] ??= new LevelLabels();
      return sampled ? this.#levelLabels[index].place(sampled, shot.views[index], panels[index], isClear) : [];
    });
  }

  /** @param {View} view @param {Panel} panel */
  #axes(view, panel) {
    const scale = scaleOf(view, panel);
    return [panel.width, panel.height].map((pixels, axis) => ({
      range: [-1, 1].map((side) => view[0][axis] + (side * pixels) / 2 / scale),
      isRuled: this.hasGrid,
      name: panel.width > 330 ? this.story().outline.variables[axis] : "",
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
      const scales = panels.map((panel, index) => scalesOf(this.#axes(frame.goal.views[index], panel), panel));
      const ticks = scales.flatMap(({ texts }) => texts.map(areaOf));
      this.#taken = this.#minimap.element.hidden ? ticks : [...ticks, this.#placeMinimap(resting, panels[0], ticks)];
      this.#offsets = resting.map((placed, index) => {
        const stars = minima.map((minimum) => around(placed.project(minimum), 14, 14));
        return labelOffsets(placed, [...this.#taken, ...stars], this.#offsets[index]);
      });
    }
    return overlayOf(placeScenes(frame, panels), this.#offsets, minima);
  }

  /** @param {import("../overlay/simplex-and-points.js").PlacedScene[]} placedScenes @param {Panel} panel @param {Panel[]} ticks */
  #placeMinimap(placedScenes, panel, ticks) {
    const points = placedScenes.flatMap(({ scene, project }) => [...scene.marks, ...scene.vertices].map(project));
    this.#minimap.keepClearOf(panel, points, ticks);
    return this.#minimap.area;
  }

  /** @param {Shot} shot @param {Size} size */
  figure(shot, size) {
    // A second renderer draws it, because this one's labels are placed for its size on screen.
    const copy = new ContourRenderer(this.story, { minimap: false });
    copy.#minimap.element.hidden = true;
    return copy.#flat.figure(shot, size);
  }

  dispose() {
    clearTimeout(this.#timer);
    this.#resting = null;
    this.#readout?.setViews(null);
    this.#flat.dispose();
    purgeWithin(this.element);
  }
}
