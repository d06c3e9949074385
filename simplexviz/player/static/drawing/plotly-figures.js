/** @import {Pixel, Size, Trace} from "../types.js" */
import { colours } from "./colours.js";
import { box } from "./dom.js";
import { drawStill, plotly } from "./plotly-loader.js";
import { cutAtSubscripts, withSubTags } from "./subscripts.js";

export const FONT = '"Source Sans", Arial, sans-serif';
const TRANSPARENT = "rgba(0,0,0,0)";
const AT_ONCE = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };

const measuring = document.createElement("canvas").getContext("2d");

/** Measured in the fallback font, which is wider and is used in saved pictures. @param {string} text @param {number} size */
export function textWidth(text, size) {
  if (!measuring) return 0.6 * size * text.length;
  if (!measuring.font.startsWith("100")) measuring.font = "100px Arial, sans-serif";
  return (measuring.measureText(cutAtSubscripts(text).join("")).width * size) / 100;
}

/** Plotly reads tags and entities in labels. This keeps a user's text as it was typed. @param {string} text */
export const plain = (text) => withSubTags(text.replace(/[&<>$]/g, (char) => `&#${char.charCodeAt(0)};`));

/** @param {Size} size */
export const baseLayout = ({ width, height }) => ({
  width: Math.max(width, 10),
  height: Math.max(height, 10),
  showlegend: false,
  margin: { l: 0, r: 0, t: 0, b: 0 },
  paper_bgcolor: TRANSPARENT,
  plot_bgcolor: TRANSPARENT,
  font: { family: FONT, color: colours.role.ink, size: 14 },
});

/** Axes on which a unit is a pixel, counted from the top left. @param {Size} size */
export const pixelAxes = ({ width, height }) => ({
  xaxis: { visible: false, range: [0, width] },
  yaxis: { visible: false, range: [height, 0] },
});

/** A labelled axis of a chart. @param {string} title @param {Record<string, unknown>} [more] */
export const chartAxis = (title, more = {}) => ({
  title: { text: title, standoff: 6 },
  gridcolor: colours.dark ? "#262c38" : "#e9ecf2",
  zeroline: false,
  exponentformat: "power",
  showexponent: "all",
  tickangle: 0,
  ...more,
});

/** Several lines as one trace. @param {Pixel[][]} paths @param {Trace} style @returns {Trace} */
export function lines(paths, style) {
  const points = paths.flatMap((path) => [...path, [null, null]]);
  const [x, y] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return { type: "scatter", mode: "lines", x, y, ...style };
}

/**
 * A Plotly figure in pixel coordinates, fast enough to be redrawn in every screen frame: with the
 * camera applied beforehand its axes never change, so only the traces are touched.
 */
export class PlotlyLayer {
  element = box("sv-layer sv-simplexes");
  #shape = "";
  #drawn = "";

  /** @param {Trace[]} traces @param {Size} size */
  draw(traces, size) {
    const shape = `${traces.length} ${size.width} ${size.height}`;
    const wanted = shape + JSON.stringify(traces);
    if (wanted === this.#drawn) return;
    this.#drawn = wanted;
    if (shape === this.#shape && this.element.classList.contains("js-plotly-plot")) {
      // Plotly rejects the promise with no error when a later frame replaces this one.
      plotly()
        .animate(this.element, { data: traces }, AT_ONCE)
        .catch((/** @type {unknown} */ error) => error && reportError(error));
    } else {
      // A figure that is resized while a frame is under way would go on clipping at its old size.
      if (this.element.classList.contains("js-plotly-plot")) plotly().purge(this.element);
      drawStill(this.element, { data: traces, layout: { ...baseLayout(size), ...pixelAxes(size) } });
    }
    this.#shape = shape;
  }
}
