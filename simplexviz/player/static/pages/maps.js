/** @import {Host, Sampled, Trace} from "../types.js" */
/** @import {CellMap, Envelope, MapMinimum, Maps, MapsPageData} from "../payloads.js" */
import { REACH, inRows } from "../playback/backdrop-store.js";
import { colours } from "../drawing/colours.js";
import { box, el } from "../drawing/dom.js";
import { purgeWithin } from "../drawing/plotly-loader.js";
import { CellRun } from "../panels/cell-run.js";
import { HeatMap } from "../panels/heat-map.js";
import { Masthead } from "../panels/masthead.js";
import { Notes } from "../panels/notes.js";
import { shareButtons } from "../sharing/link-dialog.js";
import { contourTraces } from "../stage/contours/backdrop.js";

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
  const colorbar = { thickness: 12, outlinewidth: 0, title: { text: "evaluations", side: "right" } };
  return { zmin, zmax: Math.max(zmax, zmin + 6), colorscale: "Viridis", reversescale: true, showscale: true, colorbar };
}

/** @param {CellMap} map @returns {Trace[]} */
function coefficientMarks(map) {
  const { across, up, endings, endingNames, usual = [] } = map;
  const failed = endings.flatMap((ending, cell) => (ending ? [cell] : []));
  const symbol = failed.map((cell) => (endings[cell] === endingNames.length - 1 ? "circle-open" : "x-thin-open"));
  const [x, y] = [
    failed.map((cell) => across[cell % across.length]),
    failed.map((cell) => up[Math.floor(cell / across.length)]),
  ];
  return [
    { type: "scatter", mode: "markers", x, y, marker: { symbol, size: 8, color: colours.role.ink } },
    {
      type: "scatter",
      mode: "markers",
      x: [usual[0]],
      y: [usual[1]],
      marker: { symbol: "star", size: 20, color: "#fff", line: { color: "#000", width: 1.5 } },
    },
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

/** @param {CellMap} map @param {number} cell */
function describe({ evaluations, endings, endingNames, failures, basins }, cell) {
  const spent = `${failures ? "a median of " : ""}${evaluations[cell].toLocaleString("en")} evaluations`;
  const basin =
    basins && !endings[cell] ? (basins[cell] < 0 ? " at no listed minimum" : ` at minimum ${basins[cell] + 1}`) : "";
  const failed = failures?.[cell] ? `; ${failures[cell]} of the starts failed` : "";
  return `${endingNames[endings[cell]]}${basin}, ${spent}${failed}`;
}

/** A coefficient map, or one or two basin maps. */
export class MapsPage {
  /** @type {HeatMap[]} */ #maps = [];
  /** @type {CellRun | null} */ #cellRun = null;
  #shown = "";
  #masthead = new Masthead();
  #advice = el("p", { class: "sv-warning", role: "status" });
  #row = box("sv-maps");
  #legend = el("ul", { class: "sv-legend", "aria-label": "Key" });
  #remark = el("p", { class: "sv-remark" });

  /** @param {HTMLElement} root @param {Host} host */
  constructor(root, host) {
    this.host = host;
    this.notes = new Notes();
    this.#masthead.tools.append(...shareButtons(root, host, false));
    root.append(
      box(
        "sv-screen sv-single",
        this.#masthead.element,
        this.notes.element,
        this.#advice,
        this.#row,
        this.#legend,
        this.#remark,
      ),
    );
  }

  /** @param {MapsPageData & Envelope} data */
  update(data) {
    this.#masthead.show(data);
    this.notes.show(data);
    this.#remark.textContent = data.remark;
    this.host.remember({});
    const shown = JSON.stringify([data.captions, data.byCost, data.fields]) + data.maps;
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.dispose();
    /** @type {Maps} */
    const { maps, minima } = JSON.parse(data.maps);
    this.#advice.textContent = maps[0].advice ?? "";
    this.#advice.hidden = !maps[0].advice;
    const [failure, elsewhere] = colours.dark ? ["#3a3f4a", "#8a909c"] : ["#dfe2e8", "#7d8492"];
    const scale = costScale(maps);
    const sampled = { view: data.view, backdrop: JSON.parse(data.backdrop) };
    const cellRun = new CellRun(
      this.host.server,
      JSON.parse(data.story),
      sampled,
      minima ? "Open in Explore" : "Add to the race",
      maps[0].starts ?? [],
    );
    this.#cellRun = cellRun;
    this.#maps = maps.map((map, index) => {
      const { endings, evaluations, basins = [] } = map;
      const converged = data.byCost
        ? heatTrace(map, (cell) => (endings[cell] ? null : evaluations[cell]), scale)
        : heatTrace(
            map,
            (cell) => (endings[cell] ? null : basins[cell] + 1),
            discreteScale([elsewhere, ...colours.areas]),
          );
      const failed = heatTrace(map, (cell) => (endings[cell] ? 0 : null), discreteScale([failure]));
      const choose = (/** @type {number[]} */ at) => this.host.send?.({ map: index, at });
      return new HeatMap(map, {
        title: data.captions[index],
        hint: minima ? "Click a start to open its run in Explore." : "Click a cell to add that choice to the race.",
        traces: [
          failed,
          converged,
          ...(minima ? [...contourLines(sampled), minimumMarks(minima)] : coefficientMarks(map)),
        ],
        isToScale: Boolean(minima),
        describe: (cell) => describe(map, cell),
        point: (at, where) => {
          const own = data.varied
            ? Object.fromEntries(data.varied.map((name, axis) => [name, String(at[axis])]))
            : { start: String(at) };
          const title = minima ? `From ${where}` : `${where}${map.failures ? ", from the race's own start" : ""}`;
          const side = maps.length > 1 ? `, on map ${index + 1}` : "";
          cellRun.show(title + side, { ...data.fields[index], ...own }, () => choose(at));
        },
        choose,
      });
    });
    this.#row.replaceChildren(...this.#maps.map((map) => map.element), cellRun.element);
    cellRun.open();
    const swatch = (/** @type {string} */ colour) => el("b", { style: `background:${colour}` }, "\u00a0");
    const entries = minima
      ? [
          ...minima.map(({ text }, index) => [
            data.byCost ? "" : swatch(colours.areas[index]),
            `${index + 1}: ${text}`,
          ]),
          ...(data.byCost ? [] : [[swatch(elsewhere), `${maps[0].endingNames[0]} anywhere else`]]),
          [swatch(failure), "failed"],
        ]
      : [
          ["☆ the usual coefficients"],
          ["✕ did not converge"],
          [`○ ${maps[0].endingNames.at(-1)}`],
          ["Yellow is cheap; the darkest may be off the scale."],
        ];
    this.#legend.replaceChildren(...entries.map((parts) => el("li", {}, ...parts)));
  }

  state() {
    return {};
  }

  dispose() {
    for (const map of this.#maps) map.dispose();
    this.#cellRun?.dispose();
    purgeWithin(this.#row);
  }
}
