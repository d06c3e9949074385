/** @import {Sampled, Trace} from "../types.js" */
/** @import {CellMap, MapMinimum, Maps} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { REACH, inRows } from "../playback/backdrop-store.js";
import { contourTraces } from "../stage/contours/backdrop.js";

/** @typedef {{words: string, sign?: string, colour?: string}} KeyEntry A line of a map's key */

// As on the contours, lower is darker on a light page and brighter on a dark one.
const FEW_TO_MANY = {
  light: ["#12436b", "#2f8fa3", "#9bd4c0", "#eef6d5"],
  dark: ["#e6f7cf", "#62c3b2", "#2a7590", "#1c3350"],
};
// The shades change fastest among the cheap cells, which are the ones worth telling apart.
const SHADE_STOPS = [0, 0.15, 0.42, 1];

const greys = () =>
  colours.dark ? { failure: "#2b2d33", elsewhere: "#8a909c" } : { failure: "#e4e4e7", elsewhere: "#7d8492" };

/** @param {CellMap} map @param {number} cell */
export const cellPosition = ({ across, up }, cell) => [
  across[cell % across.length],
  up[Math.floor(cell / across.length)],
];

/** @param {CellMap} map @param {(cell: number) => number | null} value @param {Trace} style @returns {Trace} */
const heatTrace = ({ across, up, endings }, value, style) => ({
  type: "heatmap",
  x: across,
  y: up,
  z: inRows(
    endings.map((_, cell) => value(cell)),
    across.length,
  ),
  showscale: false,
  ...style,
});

/** @param {string[]} list */
const discreteScale = (list) => ({
  colorscale: list.flatMap((colour, index) => [index, index + 1].map((edge) => [edge / list.length, colour])),
  zmin: -0.5,
  zmax: list.length - 0.5,
});

/** One scale for all maps on the page, which a few very costly cells cannot stretch. @param {CellMap[]} maps */
function costScale(maps) {
  const costs = Float64Array.from(
    maps.flatMap((map) => map.evaluations.filter((_, cell) => !map.endings[cell])),
  ).sort();
  const [zmin = 0, zmax = 1] = [costs[Math.floor(0.002 * costs.length)], costs[Math.floor(0.9 * costs.length)]];
  const shades = FEW_TO_MANY[colours.dark ? "dark" : "light"];
  return {
    zmin,
    zmax: Math.max(zmax, zmin + 6),
    colorscale: shades.map((shade, index) => [SHADE_STOPS[index], shade]),
    showscale: costs.length > 0,
    colorbar: { thickness: 12, outlinewidth: 0, title: { text: "evaluations", side: "right" } },
  };
}

/** @param {CellMap} map @param {number[]} cells @param {Trace} style @returns {Trace} */
function marksAt(map, cells, style) {
  const [x, y] = [0, 1].map((axis) => cells.map((cell) => cellPosition(map, cell)[axis]));
  return { type: "scatter", mode: "markers", x, y, cliponaxis: false, ...style };
}

/** A cell's label leans towards the middle of the map, and away from the other label. @param {CellMap} map @param {number} cell @param {number} other */
function labelSide({ across, up }, cell, other) {
  const [row, otherRow] = [cell, other].map((own) => Math.floor(own / across.length));
  const isAbove = row < 2 || (row < up.length - 2 && (row === otherRow ? cell > other : row > otherRow));
  const share = (cell % across.length) / (across.length - 1);
  return `${isAbove ? "top" : "bottom"} ${share < 0.25 ? "right" : share > 0.75 ? "left" : "center"}`;
}

/** @param {CellMap} map @returns {Trace[]} */
function coefficientMarks(map) {
  const { endings, endingNames, usual, cheapest } = map;
  const { ink, paper, muted } = colours.role;
  const failed = endings.flatMap((ending, cell) => (ending ? [cell] : []));
  const symbol = failed.map((cell) => (endings[cell] === endingNames.length - 1 ? "circle-open" : "x-thin-open"));
  const named = [...new Set([usual, cheapest])].filter((cell) => typeof cell === "number");
  const words = (/** @type {number} */ cell) =>
    [cell === usual && "usual", cell === cheapest && "cheapest"].filter(Boolean).join(" and ");
  return [
    marksAt(map, failed, { marker: { symbol, size: 6, color: muted } }),
    marksAt(map, named, {
      mode: "markers+text",
      text: named.map((cell) => `<b>${words(cell)}</b>`),
      textposition: named.map((cell, index) => labelSide(map, cell, named[1 - index] ?? cell)),
      textfont: { size: 16, color: ink, shadow: Array(12).fill(`0 0 3px ${paper}`).join() },
      marker: {
        symbol: named.map((cell) => (cell === cheapest ? "triangle-down" : "square")),
        size: 15,
        color: paper,
        line: { color: ink, width: 2.5 },
      },
    }),
  ];
}

/** The contours as bare lines, which leave the colours under them as they are. @param {Sampled} sampled @returns {Trace[]} */
function contourLines({ view, backdrop: { levels } }) {
  const toPoint = (/** @type {number[]} */ shares) =>
    shares.map((share, axis) => view[0][axis] + (2 * share - 1) * REACH * view[1]);
  const line = { color: "rgba(0,0,0,0.4)", width: 1 };
  return contourTraces({ view, backdrop: { levels } }, null, toPoint).map((trace) => ({
    ...trace,
    fill: "none",
    line,
  }));
}

/** @param {MapMinimum[]} minima @returns {Trace} */
const minimumMarks = (minima) => ({
  type: "scatter",
  mode: "markers+text",
  x: minima.map(({ at }) => at[0]),
  y: minima.map(({ at }) => at[1]),
  text: minima.map((_, index) => `<b>${index + 1}</b>`),
  textfont: { color: "#000" },
  marker: { size: 20, color: "#fff", line: { color: "#000", width: 1.5 } },
});

/** Each map's traces, and the key to them all. @param {Maps} all @param {boolean} byCost @param {Sampled} sampled @param {string} goal "minimum" or "maximum" */
export function mapFigures({ maps, minima }, byCost, sampled, goal) {
  const { failure, elsewhere } = greys();
  const scale = byCost ? costScale(maps) : null;
  const traces = maps.map((map) => {
    const { endings, evaluations, basins = [] } = map;
    const value = (/** @type {number} */ cell) => (scale ? evaluations[cell] : basins[cell] + 1);
    return [
      heatTrace(map, (cell) => (endings[cell] ? 0 : null), discreteScale([failure])),
      heatTrace(
        map,
        (cell) => (endings[cell] ? null : value(cell)),
        scale ?? discreteScale([elsewhere, ...colours.areas]),
      ),
      ...(minima ? [...contourLines(sampled), minimumMarks(minima)] : coefficientMarks(map)),
    ];
  });

  const endings = new Set(maps.flatMap((map) => map.endings).filter(Boolean));
  const { endingNames } = maps[0];
  /** @type {KeyEntry[]} The key lists only what the maps have. */
  const key = (minima ?? []).map(({ text }, index) => ({
    words: `${goal} ${index + 1}: ${text}`,
    colour: byCost ? undefined : colours.areas[index],
  }));
  if (!byCost && maps.some((map) => map.basins?.some((basin, cell) => basin < 0 && !map.endings[cell])))
    key.push({ colour: elsewhere, words: `${endingNames[0]} somewhere else` });
  if (minima && endings.size) key.push({ colour: failure, words: "failed" });
  if (minima) key.push({ words: "The thin lines are contours of f." });
  if (!minima && endings.delete(endingNames.length - 1))
    key.push({ sign: "○", words: `failed: ${endingNames.at(-1)}` });
  if (!minima && endings.size) key.push({ sign: "✕", words: "failed: did not converge" });
  if (scale?.showscale) {
    const [few, many] = colours.dark ? ["Brighter", "darkest"] : ["Darker", "palest"];
    key.push({
      words: `${few} cells need fewer evaluations. The ${many} need ${scale.zmax.toLocaleString("en")} or more.`,
    });
  }
  return { traces, key };
}
