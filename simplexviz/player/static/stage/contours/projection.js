/** @import {Panel, Pixel, View} from "../../types.js" */
import { REACH } from "../../playback/backdrop-store.js";

/** Pixels to one unit, the same on both axes. @param {View} view @param {Panel} panel */
export const scaleOf = ([, radius], { width, height }) => Math.min(width, height) / 2 / radius;

/** @param {View} view @param {Panel} panel @returns {(spot: {at: number[]}) => Pixel} */
export function projection(view, panel) {
  const [[x, y], scale] = [view[0], scaleOf(view, panel)];
  const [across, down] = [panel.left + panel.width / 2, panel.top + panel.height / 2];
  return ({ at }) => [across + (at[0] - x) * scale, down - (at[1] - y) * scale];
}

/** From shares of a backdrop's width to pixels. @param {View} sampled @param {View} view @param {Panel} panel @returns {(shares: number[]) => Pixel} */
export function backdropProjection([at, radius], view, panel) {
  const [[x, y], side] = [projection(view, panel)({ at }), 2 * REACH * radius * scaleOf(view, panel)];
  return ([across, up]) => [x + (across - 0.5) * side, y - (up - 0.5) * side];
}

/** @param {View} view @param {Panel} panel @param {Pixel} pixel */
export function unproject(view, panel, [across, down]) {
  const [[x, y], scale] = [view[0], scaleOf(view, panel)];
  return [x + (across - panel.left - panel.width / 2) / scale, y - (down - panel.top - panel.height / 2) / scale];
}
