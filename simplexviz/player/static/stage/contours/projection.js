/** @import {Panel, Pixel, View} from "../../types.js" */

/** Pixels to one unit, the same on both axes. @param {View} view @param {Panel} panel */
export const scaleOf = ([, radius], { width, height }) => Math.min(width, height) / 2 / radius;

/** @param {View} view @param {Panel} panel @returns {(spot: {at: number[]}) => Pixel} */
export function projection(view, panel) {
  const [[x, y], scale] = [view[0], scaleOf(view, panel)];
  const [middle, centre] = [panel.left + panel.width / 2, panel.top + panel.height / 2];
  return ({ at }) => [middle + (at[0] - x) * scale, centre - (at[1] - y) * scale];
}

/** @param {View} view @param {Panel} panel @param {Pixel} pixel */
export function unproject(view, panel, [across, down]) {
  const [[x, y], scale] = [view[0], scaleOf(view, panel)];
  return [x + (across - panel.left - panel.width / 2) / scale, y - (down - panel.top - panel.height / 2) / scale];
}
