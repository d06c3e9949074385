/** @import {Figure} from "../types.js" */
/** @import {CellMap, Maps} from "../payloads.js" */
/** @import {HeatMap} from "./heat-map.js" */
/** @import {KeyEntry} from "./map-figure.js" */
/** @import {Picture} from "../sharing/saved-picture.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el, openDialog } from "../drawing/dom.js";
import { explainError } from "../drawing/errors.js";
import { baseLayout, plain } from "../drawing/plotly-figures.js";
import { afterSaving, save } from "../sharing/download.js";
import { render } from "../sharing/saved-picture.js";
import { cellPosition } from "./map-figure.js";

/** @typedef {{name: string, title: string, question: string, lines: string[], key: KeyEntry[], maps: Maps, views: HeatMap[]}} SavedMaps */

// In pixels: the longer side of a map, and the room around it.
const [SIDE, LEFT, RIGHT, ABOVE, BELOW] = [560, 70, 110, 28, 56];

/** The maps side by side, each on its own axes. @param {HeatMap[]} views @param {string} title @returns {Figure} */
function sideBySide(views, title) {
  const { aspect } = views[0];
  const [wide, high] = [SIDE * Math.min(aspect, 1), SIDE / Math.max(aspect, 1)];
  const size = { width: Math.max(views.length * (LEFT + wide), LEFT + SIDE) + RIGHT, height: ABOVE + high + BELOW };
  /** @type {Figure["layout"]} */
  const layout = baseLayout(size);
  const data = views.flatMap((view, index) => {
    const [suffix, left] = [index ? String(index + 1) : "", LEFT + index * (LEFT + wide)];
    const [xaxis, yaxis] = [`x${suffix}`, `y${suffix}`];
    const axes = view.axes();
    if (views.length > 1) axes.xaxis.title.text = plain(`${view.map.titles[0]} (map ${index + 1})`);
    const [across, up] = [
      [left, left + wide].map((x) => x / size.width),
      [BELOW, BELOW + high].map((y) => y / size.height),
    ];
    layout[`xaxis${suffix}`] = { ...axes.xaxis, anchor: yaxis, domain: across };
    layout[`yaxis${suffix}`] = { ...axes.yaxis, anchor: xaxis, domain: up };
    const bar = { x: across[1] + 0.01, y: up[0], yanchor: "bottom", len: up[1] - up[0] };
    return view.use.traces.map((trace) => ({
      ...trace,
      xaxis,
      yaxis,
      ...(trace.showscale && { showscale: index === views.length - 1, colorbar: { ...trace.colorbar, ...bar } }),
    }));
  });
  return { data, layout, title };
}

/** @param {SavedMaps} saved @returns {Picture} */
const mapPicture = ({ views, title, question, lines, key }) => ({
  figure: sideBySide(views, title),
  heading: question,
  colour: colours.role.ink,
  text: [...lines, ...key.map(({ sign = "", words }) => `${sign} ${words}`.trim())].join("\n"),
  legend: key
    .filter(({ colour }) => colour)
    .map(({ colour, words }) => ({
      name: words.split(":")[0],
      mode: "markers",
      marker: { symbol: "square", size: 14, color: colour },
    })),
});

/** One row for each cell. Apart from the variables' names its text is ours, so none can act as a formula. @param {Maps} all */
export function mapCsv({ maps, minima }) {
  /** @type {[string, unknown, (map: CellMap, cell: number, index: number) => number | string][]} Heading, whether it is wanted, and value */
  const possible = [
    ["map", maps.length > 1, (_map, _cell, index) => index + 1],
    [maps[0].titles[0], true, (map, cell) => cellPosition(map, cell)[0]],
    [maps[0].titles[1], true, (map, cell) => cellPosition(map, cell)[1]],
    [maps[0].failures ? "median evaluations" : "evaluations", true, (map, cell) => map.evaluations[cell]],
    ["outcome", true, (map, cell) => map.endingNames[map.endings[cell]]],
    ["failed starts", maps[0].failures, (map, cell) => map.failures?.[cell] ?? ""],
    [`ends near ${maps[0].titles[0]}`, minima, (map, cell) => minima?.[map.basins?.[cell] ?? -1]?.at[0] ?? ""],
    [`ends near ${maps[0].titles[1]}`, minima, (map, cell) => minima?.[map.basins?.[cell] ?? -1]?.at[1] ?? ""],
  ];
  const columns = possible.filter(([, isWanted]) => isWanted);
  const rows = maps.flatMap((map, index) =>
    map.endings.map((_, cell) => columns.map(([, , value]) => value(map, cell, index))),
  );
  const quoted = (/** @type {number | string} */ value) => (String(value).includes(",") ? `"${value}"` : value);
  return [columns.map(([heading]) => heading), ...rows].map((row) => `${row.map(quoted).join()}\n`).join("");
}

/** @param {HTMLElement} parent @param {SavedMaps} saved */
export function openMapExport(parent, saved) {
  const status = el("p", { role: "status" });
  const choice = (/** @type {string} */ label, /** @type {() => Promise<Blob>} */ make) =>
    button(label, async () => {
      const name = `${saved.name.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.${label.toLowerCase()}`;
      status.textContent = "Working…";
      try {
        save(await make(), name);
        status.textContent = afterSaving(name);
      } catch (error) {
        status.textContent = explainError(error);
      }
    });
  const pictures = [
    choice("PNG", () => render(mapPicture(saved), "png", 2)),
    choice("SVG", () => render(mapPicture(saved), "svg", 1)),
  ];
  // Without the byte order mark, Excel misreads the Greek letters.
  const table = choice("CSV", async () => new Blob(["\ufeff", mapCsv(saved.maps)], { type: "text/csv" }));
  const groups = [
    el("h3", {}, "This picture"),
    box("sv-row", ...pictures),
    el("h3", {}, "A row for each cell"),
    box("sv-row", table),
  ];
  openDialog("Export", parent, el("fieldset", {}, ...groups), status);
}
