import { chartAxis, textWidth } from "./plotly-figures.js";
import { decimal, inFull, roundTicks } from "./ticks.js";

const LEAST_MARGIN = 62;
const MOST_GAPS = 6;
/** Over less than this ratio, a log scale would have too few powers of ten to be read by. */
const LEAST_RATIO = 100;

/** @param {number} low @param {number} high Both as powers of ten */
function powerTicks(low, high) {
  const stride = Math.ceil((high - low) / MOST_GAPS);
  const first = Math.ceil(low / stride);
  const powers = Array.from({ length: Math.floor(high / stride) - first + 1 }, (_, index) => (first + index) * stride);
  return powers.map((power) => {
    const value = decimal(1, power);
    return { value, text: inFull(value, Math.abs(power) > 2).replace("1×", "") };
  });
}

/** The vertical axis of a chart, and the left margin in which its numbers fit whole. @param {(number | null)[]} values */
export function valueAxis(values) {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  const [lowest, highest] = [sorted[0] ?? 0, sorted.at(-1) ?? 0];
  // A value of exactly 0 is left out, so that a log scale is still possible.
  const least = sorted.find((value) => value > 0) ?? Infinity;
  const isLog = lowest >= 0 && highest > LEAST_RATIO * least;
  const [low, high] = isLog ? [least, highest].map(Math.log10) : [lowest, highest];
  const room = Math.max(0.06 * (high - low), 1e-14 * Math.abs(high)) || 1;
  const range = [low - room, high + room];
  const ticks = isLog ? powerTicks(range[0], range[1]) : roundTicks(range, MOST_GAPS);
  const [tickvals, ticktext] = [ticks.map(({ value }) => value), ticks.map(({ text }) => text)];
  return {
    axis: chartAxis("", { type: isLog ? "log" : "linear", range, tickvals, ticktext }),
    margin: Math.max(LEAST_MARGIN, ...ticktext.map((text) => Math.ceil(textWidth(text, 14)) + 6)),
  };
}
