/**
 * The 3D backdrop: a surface, or level surfaces. It is scaled into a cube from −1 to 1, because
 * WebGL's single precision could not follow a deep zoom in the function's own numbers.
 * @import {Figure, Size, Trace, View} from "../../types.js"
 * @import {Story} from "../../playback/story.js"
 * @import {Turn} from "./perspective.js"
 */
import { inRows, unpack } from "../../playback/backdrop-store.js";
import { colours } from "../../drawing/colours.js";
import { clamp } from "../../drawing/dom.js";
import { baseLayout, plain } from "../../drawing/plotly-figures.js";
import { roundTicks } from "../../drawing/ticks.js";
import { between } from "../../playback/animation.js";
import { edgesOf } from "../../drawing/clipping.js";
import { cameraAt } from "./perspective.js";

const LONG_TICK = 10;
const LEVEL_SURFACES = { isomin: 0.04, isomax: 0.66, surface: { count: 3 } };

/** @param {number} value @param {number[]} range */
const inCube = (value, [low, high]) => (2 * (value - low)) / (high - low) - 1;

export class SpaceBackdrop {
  /** @param {Story} story @param {View} view */
  constructor(story, view) {
    const [centre, radius] = view;
    this.story = story;
    this.view = view;
    this.sampled = story.backdrops.nearest(view);
    this.ranges = centre.map((middle) => [middle - radius, middle + radius]);
    if (story.n === 2) this.ranges.push(this.#heights());
    this.traces = this.#traces();
  }

  /** The range of f stays near the run's values, because a tall peak would flatten everything else. */
  #heights() {
    const [lowest, highest] = this.story.heightsNear(this.view);
    const [low, high] = this.sampled.backdrop.range ?? [lowest, highest];
    const room = 0.25 * (highest - lowest);
    return [Math.min(lowest, Math.max(low, lowest - room)), Math.max(highest, Math.min(high, highest + room))];
  }

  /** Where f is undefined, a point is drawn at the top of the cube. @param {{at: number[], height: number}} spot */
  embed({ at, height }) {
    const place = at.map((x, axis) => inCube(x, this.ranges[axis]));
    return at.length === 3
      ? place
      : [...place, Number.isNaN(height) ? 1 : clamp(inCube(height, this.ranges[2]), -1, 1)];
  }

  /** The edges of the bounds, as far as they are in the cube. */
  boundsEdges() {
    const { bounds } = this.story.outline;
    if (!bounds) return [];
    const sides = bounds.map((side, axis) =>
      side.map((x, end) => (x === null ? 2 * end - 1 : clamp(inCube(x, this.ranges[axis]), -1, 1))),
    );
    const corner = (/** @type {number} */ bits) => [0, 1, 2].map((axis) => sides[axis]?.[(bits >> axis) & 1] ?? -1);
    const neighbours = edgesOf([...Array(2 ** bounds.length).keys()]).filter(([from, to]) =>
      Number.isInteger(Math.log2(from ^ to)),
    );
    return neighbours.map((ends) => ends.map(corner));
  }

  /** @returns {Trace[]} */
  #traces() {
    const {
      view: [centre, radius],
      backdrop,
    } = this.sampled;
    const { ground } = colours.role;
    const values = unpack(backdrop.volume ?? backdrop.heights);
    const side = Math.round(values.length ** (1 / centre.length));
    const ticks = centre.map((middle, axis) =>
      Array.from({ length: side }, (_, index) =>
        inCube(between(middle - radius, middle + radius, index / (side - 1)), this.ranges[axis]),
      ),
    );
    const look = { showscale: false, lighting: { ambient: 0.85, diffuse: 0.4, specular: 0 } };
    if (!values.length) return [{ type: "scatter3d", x: [], y: [], z: [] }];
    if (backdrop.volume) {
      const [x, y, z] = ticks.map((along, axis) =>
        values.map((_, index) => along[Math.floor(index / side ** axis) % side]),
      );
      const caps = { x: { show: false }, y: { show: false }, z: { show: false } };
      const shading = { colorscale: [0, 1].map((end) => [end, ground]), opacity: 0.14 };
      return [{ type: "isosurface", x, y, z, value: values, ...LEVEL_SURFACES, caps, ...look, ...shading }];
    }
    const [low, high] = backdrop.range ?? [0, 1];
    const z = inRows(
      values.map((share) => (Number.isNaN(share) ? null : inCube(between(low, high, share), this.ranges[2]))),
      side,
    );
    const contours = {
      z: { show: true, start: -0.9, end: 0.95, size: 0.12, color: ground, width: 1, highlight: false },
    };
    const shading = {
      colorscale: [
        [0, ground],
        [1, colours.dark ? "#39414f" : "#e3e9f2"],
      ],
      cmin: -1,
      cmax: 1,
      reversescale: this.story.outline.maximize,
    };
    return [{ type: "surface", x: ticks[0], y: ticks[1], z, contours, ...look, ...shading, opacity: 0.45 }];
  }

  /** @param {Turn} turn @param {Size} size @returns {Figure} */
  figure(turn, size) {
    const [xaxis, yaxis, zaxis] = [...this.story.outline.variables, "f"]
      .slice(0, 3)
      .map((name, axis) => axisOver(name, this.ranges[axis]));
    const scene = {
      xaxis,
      yaxis,
      zaxis,
      aspectmode: "cube",
      camera: cameraAt(turn, size),
      dragmode: false,
      hovermode: false,
    };
    return { data: this.traces, layout: { ...baseLayout(size), scene } };
  }
}

/** The ticks are round in the function's coordinates. @param {string} name @param {number[]} range */
function axisOver(name, [low, high]) {
  const within = (/** @type {number} */ reach) =>
    roundTicks([low, high], 5).filter(({ value }) => Math.abs(inCube(value, [low, high])) < reach);
  const usual = within(0.92);
  const isLong = usual.some(({ text }) => text.length > LONG_TICK);
  // Long numbers would meet at the cube's corners and cover the title, so only two are shown, with the name.
  const inner = within(0.7);
  const ticks = isLong ? inner.filter((_, index) => index === 0 || index === inner.length - 1) : usual;
  return {
    title: { text: isLong ? "" : plain(name) },
    range: [-1, 1],
    tickvals: ticks.map(({ value }) => inCube(value, [low, high])),
    ticktext: ticks.map(({ text }) => (isLong ? `${plain(name)} = ${text}` : text)),
    tickangle: 0,
    tickfont: { size: 13, color: colours.role.muted },
    gridcolor: colours.dark ? "#3a404c" : "#cfd5e0",
    zeroline: false,
    showspikes: false,
  };
}
