/** @import {Figure, Frame, Panel, Shot, Size, Trace, View} from "../types.js" */
/** @import {Axis, Scales} from "./scales.js" */
import { colours, faded } from "../drawing/colours.js";
import { box } from "../drawing/dom.js";
import { atRest } from "../playback/animation.js";
import { PlotlyLayer, baseLayout, pixelAxes } from "../drawing/plotly-figures.js";
import { drawStill, purgeWithin } from "../drawing/plotly-loader.js";
import { SvgLayer, onlyTexts, sketchTraces } from "../drawing/svg-layer.js";
import { scalesOf } from "./scales.js";

/**
 * @typedef {object} Drawing What makes one flat stage differ from another.
 * @property {(size: Size, count: number) => Panel[]} panels
 * @property {(view: View, panel: Panel) => Axis[]} axes For x and y
 * @property {(frame: Frame, panels: Panel[]) => import("./overlay/simplex-and-points.js").Overlay} overlay
 * @property {(shot: Shot, panels: Panel[]) => Trace[][]} [backdrop] For each panel of a saved picture, in pixels
 */

const AXES_DELAY = 40;

/** @param {Size} size @returns {Panel[]} */
export const wholePanel = (size) => [{ left: 0, top: 0, ...size }];

/** @param {Scales[]} scales */
const numbersOn = (scales) => onlyTexts(scales.flatMap(({ texts }) => texts));

/** An overlay that is redrawn in every frame, over axes that are drawn only when the camera rests. */
export class FlatRenderer {
  #grid = box("sv-layer sv-axes");
  #numbers = new SvgLayer("sv-ticks");
  #axes = box("sv-layer", this.#grid, this.#numbers.element);
  #simplexes = new PlotlyLayer();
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
    const axes = frame.travelled < 1 ? null : this.#axesOf(frame.views, panels);
    const wanted = JSON.stringify([axes, panels, size]);
    if (wanted === this.#axesDrawn) return;
    this.#axesDrawn = wanted;
    this.#axes.style.visibility = "hidden";
    clearTimeout(this.#timer);
    if (!axes) return;
    // The axes are drawn a moment later, so that they do not slow down a drag.
    this.#timer = setTimeout(() => {
      const scales = panels.map((panel, index) => scalesOf(axes[index], panel));
      drawStill(this.#grid, gridFigure(axes, scales, panels, size));
      this.#numbers.draw(numbersOn(scales));
      this.#axes.style.visibility = "";
    }, AXES_DELAY);
  }

  /** @param {View[]} views @param {Panel[]} panels */
  #axesOf(views, panels) {
    return panels.map((panel, index) => this.drawing.axes(views[index], panel));
  }

  /** The same layers as one figure. @param {Shot} shot @param {Size} size */
  figure(shot, size) {
    const panels = this.drawing.panels(size, shot.views.length);
    const axes = this.#axesOf(shot.views, panels);
    const scales = panels.map((panel, index) => scalesOf(axes[index], panel));
    const { data, layout } = gridFigure(axes, scales, panels, size);
    for (const [index, traces] of (this.drawing.backdrop?.(shot, panels) ?? []).entries()) {
      data.push(...traces.map((trace) => ({ ...trace, xaxis: `x${index + 2}`, yaxis: `y${index + 2}` })));
    }
    const { xaxis, yaxis } = pixelAxes(size);
    const { simplexes, sketch } = this.drawing.overlay(atRest(shot), panels);
    const drawn = [...sketchTraces(numbersOn(scales)), ...simplexes, ...sketchTraces(sketch)];
    data.push(...drawn.map((trace) => ({ ...trace, xaxis: "x9", yaxis: "y9" })));
    return { data, layout: { ...layout, xaxis9: { ...xaxis, anchor: "y9" }, yaxis9: { ...yaxis, anchor: "x9" } } };
  }

  dispose() {
    clearTimeout(this.#timer);
    purgeWithin(this.element);
  }
}

/** A pair of axes in pixels for each panel. @param {Axis[][]} axes @param {Scales[]} scales @param {Panel[]} panels @param {Size} size @returns {Figure} */
function gridFigure(axes, scales, panels, size) {
  /** @type {Figure} */
  const figure = { data: [], layout: baseLayout(size) };
  for (const [index, { left, top, width, height }] of panels.entries()) {
    const [x, y] = axes[index].map(({ isRuled }, axis) => ({
      tickmode: "array",
      tickvals: scales[index].grid[axis],
      showticklabels: false,
      gridcolor: faded(colours.role.muted, isRuled ? 0.2 : 0.1),
      zeroline: false,
    }));
    const suffix = index + 2;
    const [across, up] = [
      [left, left + width],
      [top + height, top],
    ];
    const [wide, tall] = [across.map((at) => at / size.width), up.map((at) => 1 - at / size.height)];
    figure.layout[`xaxis${suffix}`] = { ...x, range: across, domain: wide, anchor: `y${suffix}` };
    figure.layout[`yaxis${suffix}`] = { ...y, range: up, domain: tall, anchor: `x${suffix}` };
    figure.data.push({ type: "scatter", x: [], y: [], xaxis: `x${suffix}`, yaxis: `y${suffix}` });
  }
  return figure;
}
