/**
 * Loads Plotly, whose 5 MB take a second to start. Until then, filled outlines are drawn as plain SVG.
 * @import {Figure} from "../types.js"
 */
import { afterPaint, el, pause, svg } from "./dom.js";

const STATIC_PLOT = { staticPlot: true };
/** @type {Map<HTMLElement, Figure>} */
const waiting = new Map();
/** @type {(library: any) => void} */
let resolveStarted = () => {};
let isRequested = false;

/** Undefined until the library has started. */
export const plotly = () => /** @type {any} */ (globalThis).Plotly;

/** @type {Promise<any>} */
export const plotlyStarted = new Promise((resolve) => {
  resolveStarted = resolve;
  if (plotly()) resolve(plotly());
});

/** Tries until the library has started. @param {string} src */
export async function startPlotly(src) {
  if (isRequested || plotly()) return;
  isRequested = true;
  await afterPaint();
  const notice = el("p", { class: "sv-retrying", role: "status" }, "Part of the picture did not load. Trying again…");
  await runScript(src);
  for (let failures = 1; !plotly(); failures++) {
    if (!notice.isConnected) document.body.append(notice);
    await pause(1000 * Math.min(failures, 10));
    // A new address, or the browser may answer with the failure that it remembers.
    await runScript(`${src}${src.includes("?") ? "&" : "?"}retry=${failures}`);
  }
  notice.remove();
  for (const [element, figure] of waiting) {
    element.replaceChildren();
    if (element.isConnected) drawStill(element, figure);
  }
  waiting.clear();
  resolveStarted(plotly());
}

/** Resolves whether or not it arrives. @param {string} src */
async function runScript(src) {
  const script = el("script", { src });
  await new Promise((done) => document.head.append(Object.assign(script, { onload: done, onerror: done })));
  script.remove();
}

/** Draws a figure that takes no clicks. @param {HTMLElement} element @param {Figure} figure */
export function drawStill(element, figure) {
  if (plotly()) {
    if (waiting.delete(element)) element.replaceChildren();
    plotly().react(element, figure.data, figure.layout, STATIC_PLOT);
  } else {
    waiting.set(element, figure);
    if (figure.layout.xaxis?.visible === false) element.replaceChildren(asPlainSvg(figure));
  }
}

/** @param {Figure} figure */
function asPlainSvg({ data, layout: { width, height, xaxis, yaxis } }) {
  const share = (/** @type {number} */ value, /** @type {number[]} */ [low, high]) => (value - low) / (high - low);
  const paths = data.map(({ x, y, fillcolor = "none", line }) => {
    const moves = /** @type {(number | null)[]} */ (x).map((across, index) => {
      if (across === null) return "";
      const command = index === 0 || x[index - 1] === null ? "M" : "L";
      return `${command}${width * share(across, xaxis.range)} ${height * (1 - share(y[index], yaxis.range))}`;
    });
    return svg("path", {
      d: moves.join(""),
      fill: fillcolor,
      stroke: line.color ?? "none",
      "stroke-width": line.width,
    });
  });
  return svg("svg", { width, height }, ...paths);
}

/** Frees every figure inside an element. @param {HTMLElement} element */
export function purgeWithin(element) {
  for (const figure of element.querySelectorAll(".js-plotly-plot")) plotly().purge(figure);
}
