/** @import {Outline, Panel, Sampled, Trace, View} from "../../types.js" */
/** @import {BackdropStore} from "../../playback/backdrop-store.js" */
import { REACH, inRows, unpack } from "../../playback/backdrop-store.js";
import { colours, faded } from "../../drawing/colours.js";
import { afterPaint, box, clamp, cover, pause } from "../../drawing/dom.js";
import { baseLayout, lines } from "../../drawing/plotly-figures.js";
import { drawStill } from "../../drawing/plotly-loader.js";
import { isPresenting } from "../text-scale.js";
import { scaleOf, backdropProjection } from "./projection.js";

/**
 * The contours: each level's region is filled faintly, so the shade deepens toward the goal.
 * @param {Sampled} sampled @param {Outline["bounds"]} bounds
 * @param {(shares: number[]) => number[]} place From shares of the backdrop's width
 * @returns {Trace[]}
 */
export function contourTraces({ view: [centre, radius], backdrop }, bounds, place = (shares) => shares) {
  const { ground, muted, ink } = colours.role;
  /** @param {number[][]} points @param {Trace} style */
  const region = (points, style) => {
    const [x, y] = [0, 1].map((axis) => points.map((at) => (Number.isNaN(at[axis]) ? null : place(at)[axis])));
    return { ...lines([], { fill: "toself", ...style }), x, y };
  };
  // A projector washes out faint shades and thin lines.
  const [fill, line, width] = isPresenting() ? [0.062, 0.8, 1.8] : [0.042, 0.42, 1];
  const shade = { fillcolor: faded(ground, fill), line: { color: faded(ground, line), width } };
  const traces = (backdrop.levels ?? []).map((level) => region(inRows(unpack(level), 2), shade));
  const hatched = (/** @type {string} */ shape) => ({
    shape,
    fgcolor: faded(muted, 0.5),
    bgcolor: "rgba(0,0,0,0)",
    size: 10,
    solidity: 0.12,
  });
  if (backdrop.undefined) {
    traces.push(region(inRows(unpack(backdrop.undefined), 2), { fillpattern: hatched("x"), line: { width: 0 } }));
  }
  if (bounds) {
    const [[left, right], [bottom, top]] = bounds.map((side, axis) =>
      side.map((x, end) => (x === null ? end : clamp(0.5 + (x - centre[axis]) / (2 * REACH * radius), 0, 1))),
    );
    const path = (/** @type {number[]} */ xs, /** @type {number[]} */ ys) => xs.map((x, index) => [x, ys[index]]);
    const outside = path([0, 1, 1, 0, 0, NaN], [0, 0, 1, 1, 0, NaN]);
    const inside = path([left, left, right, right, left], [bottom, top, top, bottom, bottom]);
    traces.push(region([...outside, ...inside], { fillcolor: faded(colours.role.paper, 0.6), line: { width: 0 } }));
    traces.push(
      region([...outside, ...inside], { fillpattern: hatched("/"), line: { color: faded(ink, 0.7), width: 2 } }),
    );
  }
  return traces;
}

/** @param {HTMLElement} element @param {Sampled} sampled @param {Outline["bounds"]} bounds @param {number} side */
export function drawContours(element, sampled, bounds, side) {
  const axis = () => ({ visible: false, range: [0, 1] });
  const layout = { ...baseLayout({ width: side, height: side }), xaxis: axis(), yaxis: axis() };
  drawStill(element, { data: contourTraces(sampled, bounds), layout });
}

/**
 * The contours of one panel. Redrawing them takes longer than a screen frame, so while the camera moves
 * the drawn layer is only shifted and scaled, and a second layer fades in with the new samples.
 */
export class ContourBackdrop {
  /** @type {{element: HTMLElement, sampled: Sampled | null, side: number, key: string}[]} */
  #layers = [0, 1].map(() => ({ element: box("sv-sheet"), sampled: null, side: 0, key: "" }));
  element = box("sv-ground", ...this.#layers.map(({ element }) => element));
  #wanted = "";
  /** @type {BackdropStore | null} */ #source = null;
  #place = () => {};

  /** @param {number} framesToWait So that panels redraw one after another @param {() => void} onDrawn */
  constructor(framesToWait, onDrawn) {
    this.onDrawn = onDrawn;
    this.framesToWait = framesToWait;
  }

  /** The samples that are on screen. */
  get sampled() {
    return this.#layers[0].sampled;
  }

  /** @param {View} view @param {View} goal @param {Panel} panel @param {BackdropStore} backdrops @param {Outline["bounds"]} bounds */
  show(view, goal, panel, backdrops, bounds) {
    cover(this.element, panel);
    this.#place = () => this.#transform(view, { ...panel, left: 0, top: 0 });
    const wanted = `${goal} ${panel.width} ${panel.height}`;
    if (wanted !== this.#wanted || backdrops !== this.#source) {
      [this.#wanted, this.#source] = [wanted, backdrops];
      this.#redraw(goal, panel, backdrops, bounds);
    }
    this.#place();
  }

  /** @param {View} goal @param {Panel} panel @param {BackdropStore} backdrops @param {Outline["bounds"]} bounds */
  async #redraw(goal, panel, backdrops, bounds) {
    const wanted = this.#wanted;
    const isWanted = () => wanted === this.#wanted && backdrops === this.#source && this.element.isConnected;
    const draw = () => {
      const sampled = backdrops.nearest(goal);
      const side = Math.round(clamp((sampled.view[1] / goal[1]) * REACH, 1, 4) * Math.min(panel.width, panel.height));
      const key = JSON.stringify([sampled.view, side, bounds, isPresenting(), sampled.backdrop.levels?.[0]]);
      if (key === this.#layers[0].key) return;
      const [fresh, stale] = this.#layers.reverse();
      Object.assign(fresh, { sampled, side, key });
      drawContours(fresh.element, sampled, bounds, side);
      fresh.element.classList.remove("sv-faded");
      stale.element.classList.add("sv-faded");
      this.#place();
      this.onDrawn();
    };
    if (this.#layers[0].sampled) for (let frame = 0; frame < this.framesToWait; frame++) await afterPaint();
    if (!isWanted()) return;
    if (backdrops.lacks(goal)) {
      // While the user pans, the goal changes in every frame. Only where it comes to rest is sampled.
      if (this.#layers[0].sampled) await pause(80);
      if (isWanted()) await backdrops.fetch(goal);
    }
    if (isWanted()) draw();
  }

  /** @param {View} view @param {Panel} panel */
  #transform(view, panel) {
    for (const { element, sampled, side } of this.#layers) {
      if (!sampled) continue;
      const radius = sampled.view[1];
      const [left, top] = backdropProjection(sampled.view, view, panel)([0, 1]);
      const scale = (2 * REACH * radius * scaleOf(view, panel)) / side;
      element.hidden = scale > 100;
      element.style.transform = `translate(${left}px, ${top}px) scale(${scale})`;
    }
  }
}
