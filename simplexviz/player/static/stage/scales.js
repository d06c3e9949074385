/**
 * The numbers along a panel's left and lower edges, in pixels: Plotly's own would slant, and lose digits in a deep zoom.
 * @import {Panel} from "../types.js"
 * @import {Text} from "../drawing/svg-layer.js"
 * @import {Tick} from "../drawing/ticks.js"
 *
 * @typedef {object} Axis
 * @property {number[]} range
 * @property {string} [name] Written before one of its numbers
 * @property {Tick[]} [ticks] In place of round numbers
 * @property {boolean} [isRuled] Whether its grid is there to be tickWidth scale
 *
 * @typedef {{grid: number[][], texts: Text[]}} Scales
 */
import { colours } from "../drawing/colours.js";
import { clamp } from "../drawing/dom.js";
import { widthOf } from "../drawing/svg-layer.js";
import { roundTicks } from "../drawing/ticks.js";
import { textScale } from "./text-scale.js";

/** The strip along the top that is kept for the legend, the tools and captions. */
export const TOP_MARGIN = 38;
const [SIZE, NAME_SIZE] = [17, 20];
const [INSET, BOTTOM_MARGIN, SPACE] = [4, 11, 14];

/** @param {string} text */
const tickWidth = (text) => widthOf({ bold: "", rest: text }, SIZE);

/** @param {Axis} axis @param {number} pixels @param {number} usualGap */
function ticksOf({ range, ticks, isRuled }, pixels, usualGap) {
  const found = ticks ?? roundTicks(range, isRuled ? 16 : clamp(pixels / usualGap, 5, 9));
  return found.map(({ value, text }) => ({ text, along: (pixels * (value - range[0])) / (range[1] - range[0]) }));
}

/** @param {Axis} axis @param {string} text */
const named = ({ name }, text) => (name ? `${name} = ${text}` : text);

/** The ticks that fit side scale side, evenly spaced. @param {Axis} axis @param {{text: string, along: number}[]} ticks @param {number} width */
function inRow(axis, ticks, width) {
  const fits = (/** @type {string} */ text, /** @type {number} */ along) =>
    tickWidth(text) / 2 + INSET <= Math.min(along, width - along);
  const whole = ticks.filter(({ text, along }) => text && fits(text, along));
  const start = Math.max(
    0,
    whole.findIndex(({ text, along }) => fits(named(axis, text), along)),
  );
  const first = whole[start];
  if (first && fits(named(axis, first.text), first.along)) whole[start] = { ...first, text: named(axis, first.text) };
  for (let stride = 1; ; stride++) {
    const kept = whole.filter((_, index) => (index - start) % stride === 0);
    const isClear = kept.slice(1).every(({ text, along }, index) => {
      return along - kept[index].along >= (tickWidth(text) + tickWidth(kept[index].text)) / 2 + SPACE;
    });
    if (isClear) return kept;
  }
}

/** @param {Axis[]} axes For x and y @param {Panel} panel @returns {Scales} */
export function scalesOf(axes, { left, top, width, height }) {
  // Larger numbers are laid out as usual on a smaller panel, which is then enlarged.
  const scale = textScale();
  const { grid, texts } = unenlargedScales(axes, {
    left: left / scale,
    top: top / scale,
    width: width / scale,
    height: height / scale,
  });
  return {
    grid: grid.map((lines) => lines.map((at) => at * scale)),
    texts: texts.map((text) => ({ ...text, at: [text.at[0] * scale, text.at[1] * scale], size: text.size * scale })),
  };
}

/** @param {Axis[]} axes @param {Panel} panel @returns {Scales} */
function unenlargedScales([x, y], { left, top, width, height }) {
  const [across, up] = [ticksOf(x, width, 75), ticksOf(y, height, 60)];
  const style = { bold: "", size: SIZE, colour: colours.role.muted };
  const column = up.filter(({ along }) => along > BOTTOM_MARGIN + SIZE && along < height - TOP_MARGIN);
  /** @type {Text[]} */
  const texts = [];
  for (const { text, along } of inRow(x, across, width)) {
    texts.push({
      ...style,
      at: [left + along, top + height - BOTTOM_MARGIN],
      rest: text,
      size: x.ticks ? NAME_SIZE : SIZE,
    });
  }
  for (const [index, { text, along }] of column.entries()) {
    const rest = index === column.length - 1 ? named(y, text) : text;
    texts.push({ ...style, at: [left + INSET, top + height - along], rest, isFlushLeft: true });
  }
  return { grid: [across.map(({ along }) => left + along), up.map(({ along }) => top + height - along)], texts };
}
