/** @import {Figure, Frame, Panel, Shot, Size, Trace, View} from "../types.js" */
import { colours, faded } from "../drawing/colours.js";
import { box } from "../drawing/dom.js";
import { atRest } from "../playback/animation.js";
import { Layer, baseLayout, pixelAxes } from "../drawing/plotly-figures.js";
import { drawStill, purgeWithin } from "../drawing/plotly-loader.js";
import { SvgLayer, sketchTraces } from "../drawing/svg-layer.js";

/**
 * @typedef {object} Drawing What makes one flat stage differ from another.
 * @property {(size: Size, count: number) => Panel[]} panels
 * @property {(view: View, panel: Panel) => Record<string, any>[]} axes For x and y
 * @property {(frame: Frame, panels: Panel[]) => import("./overlay/simplex-and-points.js").Overlay} overlay
 * @property {(view: View, panel: Panel) => Trace[]} [ground] In the units of the axes, for a saved picture
 */

const AXES_DELAY = 40;

/** @param {Size} size @returns {Panel[]} */
export const wholePanel = (size) => [{ left: 0, top: 0, ...size }];

/** Overlay that are redrawn in every frame, over axes that are drawn only when the camera rests. */
export class FlatRenderer {
  #axes = box("sv-layer sv-axes");
  #simplexes = new Layer();
  #sketch = new SvgLayer();
  element = box("sv-layer", this.#axes, this.#simplexes.element, this.#sketch.element);
  #axesDrawn = "";
  #timer = 0;

  /** @param {Drawing} drawing */
  constructor(drawing) {
    this.drawing = drawing;
  }

  /** @param {Frame} frame @param {Size} size */
  paint(frame, size) {
    const panels = this.drawing.panels(size, frame.views.length);
    const { simplexes, sketch } = this.drawing.overlay(frame, panels);
    this.#simplexes.draw(simplexes, size);
    this.#sketch.draw(sketch);
    const axes = frame.travelled < 1 ? null : this.#axesFigure(frame.views, panels, size);
    const wanted = JSON.stringify(axes);
    if (wanted === this.#axesDrawn) return;
    this.#axesDrawn = wanted;
    this.#axes.style.visibility = "hidden";
    clearTimeout(this.#timer);
    if (!axes) return;
    // A moment later, so that a drag by hand is not held up by tick labels.
    this.#timer = setTimeout(() => {
      drawStill(this.#axes, axes);
      this.#axes.style.visibility = "";
    }, AXES_DELAY);
  }

  /** @param {View[]} views @param {Panel[]} panels @param {Size} size @returns {Figure} */
  #axesFigure(views, panels, size) {
    /** @type {Figure} */
    const figure = { data: [], layout: baseLayout(size) };
    const look = {
      showgrid: true,
      gridcolor: faded(colours.role.muted, 0.1),
      zeroline: false,
      // A tick beside a number would read as its minus sign.
      ticks: "",
      ticklabelposition: "inside",
      nticks: 6,
      exponentformat: "power",
      tickfont: { size: 13, color: colours.role.muted },
    };
    for (const [index, panel] of panels.entries()) {
      const [x, y] = this.drawing.axes(views[index], panel);
      const { left, top, width, height } = panel;
      const suffix = index + 2;
      const across = [left / size.width, (left + width) / size.width];
      const up = [1 - (top + height) / size.height, 1 - top / size.height];
      figure.layout[`xaxis${suffix}`] = { ...look, ...x, domain: across, anchor: `y${suffix}` };
      figure.layout[`yaxis${suffix}`] = { ...look, ...y, domain: up, anchor: `x${suffix}` };
      figure.data.push({ type: "scatter", x: [], y: [], xaxis: `x${suffix}`, yaxis: `y${suffix}` });
    }
    return figure;
  }

  /** The same layers as one figure. @param {Shot} shot @param {Size} size */
  figure(shot, size) {
    const panels = this.drawing.panels(size, shot.views.length);
    const { data, layout } = this.#axesFigure(shot.views, panels, size);
    for (const [index, panel] of panels.entries()) {
      const ground = this.drawing.ground?.(shot.views[index], panel) ?? [];
      data.push(...ground.map((trace) => ({ ...trace, xaxis: `x${index + 2}`, yaxis: `y${index + 2}` })));
    }
    const { xaxis, yaxis } = pixelAxes(size);
    const { simplexes, sketch } = this.drawing.overlay(atRest(shot), panels);
    const drawn = [...simplexes, ...sketchTraces(sketch)];
    data.push(...drawn.map((trace) => ({ ...trace, xaxis: "x9", yaxis: "y9" })));
    return { data, layout: { ...layout, xaxis9: { ...xaxis, anchor: "y9" }, yaxis9: { ...yaxis, anchor: "x9" } } };
  }

  dispose() {
    clearTimeout(this.#timer);
    purgeWithin(this.element);
  }
}
