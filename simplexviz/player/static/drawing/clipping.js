/** @import {Panel, Pixel} from "../types.js" */

/** How far inside each of a panel's four sides a pixel is. @param {Panel} panel @param {Pixel} pixel */
const depths = ({ left, top, width, height }, [x, y]) => [x - left, left + width - x, y - top, top + height - y];

/** @param {Pixel} from @param {Pixel} to @param {number} share @returns {Pixel} */
const partWay = (from, to, share) => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];

/** @param {Panel} panel @param {Pixel} pixel */
export const isWithin = (panel, pixel) =>
  pixel[0] >= panel.left &&
  pixel[0] <= panel.left + panel.width &&
  pixel[1] >= panel.top &&
  pixel[1] <= panel.top + panel.height;

/** The part of a segment inside the panel: one segment, or none. @param {Panel} panel @param {Pixel[]} segment @returns {Pixel[][]} */
export function clipSegment(panel, [from, to]) {
  if (![...from, ...to].every(Number.isFinite)) return [];
  let [first, last] = [0, 1];
  const ends = depths(panel, to);
  for (const [side, start] of depths(panel, from).entries()) {
    const crossing = start / (start - ends[side]);
    if (start < 0 && ends[side] < 0) return [];
    if (start < 0) first = Math.max(first, crossing);
    else if (ends[side] < 0) last = Math.min(last, crossing);
  }
  return first <= last ? [[partWay(from, to, first), partWay(from, to, last)]] : [];
}

/** The part of a polygon inside the panel. @param {Panel} panel @param {Pixel[]} polygon */
export function clipPolygon(panel, polygon) {
  return [0, 1, 2, 3].reduce(
    (corners, side) =>
      corners.flatMap((corner, index) => {
        const next = corners[(index + 1) % corners.length];
        const [here, there] = [depths(panel, corner)[side], depths(panel, next)[side]];
        const crossing = here < 0 !== there < 0 ? [partWay(corner, next, here / (here - there))] : [];
        return here < 0 ? crossing : [corner, ...crossing];
      }),
    polygon,
  );
}

/** Evenly spaced pixels on a segment, at most `gap` apart. @param {Pixel[]} segment @param {number} gap */
export function pixelsAlong([from, to], gap) {
  const count = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / gap);
  return Array.from({ length: count }, (_, index) => partWay(from, to, index / count));
}

/** Every pair of corners. @template T @param {T[]} corners */
export const edgesOf = (corners) => corners.flatMap((from, index) => corners.slice(index + 1).map((to) => [from, to]));

/** @param {Pixel[]} triangle @param {Pixel} pixel */
export function isInTriangle(triangle, [x, y]) {
  if (triangle.length !== 3) return false;
  const sides = triangle.map(([ax, ay], index) => {
    const [bx, by] = triangle[(index + 1) % 3];
    return Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
  });
  return sides[0] !== 0 && sides.every((side) => side === sides[0]);
}
