/** @import {Dot} from "../../drawing/svg-layer.js" */
/** @import {Point} from "../../types.js" */
/** @import {PlacedScene} from "./simplex-and-points.js" */
import { isWithin } from "../../drawing/clipping.js";
import { colours, faded } from "../../drawing/colours.js";
import { clamp } from "../../drawing/dom.js";

/**
 * A class's taps, and above them the ring in which they count. In a large class each is fainter, so a crowd is darker.
 * @param {PlacedScene} placed @param {number} letterSize @returns {Dot[]}
 */
export function tapDots({ scene: { taps = [], rightRing }, panel, project }, letterSize) {
  const pixelOf = (/** @type {Point} */ at) => project({ at, height: NaN });
  const colour = faded(colours.role.tap, clamp(5 / Math.sqrt(taps.length), 0.3, 0.85));
  const look = { symbol: "circle", size: 0.45 * letterSize, colour, edge: "none" };
  const dots = taps.map((tap) => ({ ...look, at: pixelOf(tap) })).filter(({ at }) => isWithin(panel, at));
  if (!rightRing) return dots;
  const [at, rim] = rightRing.map(pixelOf);
  const ring = { at, symbol: "circle-open", size: 2 * Math.hypot(rim[0] - at[0], rim[1] - at[1]), edge: "none" };
  const halo = { ...ring, colour: colours.role.paper, edgeWidth: 0.28 * letterSize };
  return [...dots, halo, { ...ring, colour: colours.role.good, edgeWidth: 0.16 * letterSize }];
}
