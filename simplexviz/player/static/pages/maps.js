/** @import {Host} from "../types.js" */
/** @import {CellMap, Envelope, Maps, MapsPageData, Outline} from "../payloads.js" */
/** @import {SavedMaps} from "../panels/map-export.js" */
import { box, button, el } from "../drawing/dom.js";
import { dropdown } from "../drawing/dropdown.js";
import { withTerms } from "../drawing/glossary.js";
import { purgeWithin } from "../drawing/plotly-loader.js";
import { UndoOffer } from "../live/undo-offer.js";
import { CellRun } from "../panels/cell-run.js";
import { HeatMap } from "../panels/heat-map.js";
import { openMapExport } from "../panels/map-export.js";
import { mapFigures } from "../panels/map-figure.js";
import { Masthead } from "../panels/masthead.js";
import { Notes } from "../panels/notes.js";
import { placeOf } from "../playback/transport.js";
import { shareButtons } from "../sharing/link-dialog.js";

/** @param {CellMap} map @param {number} cell @param {string} goal */
function describe({ evaluations, endings, endingNames, failures, basins }, cell, goal) {
  const spent = `${failures ? "a median of " : ""}${evaluations[cell].toLocaleString("en")} evaluations`;
  const basin =
    basins && !endings[cell] ? (basins[cell] < 0 ? " somewhere else" : ` at ${goal} ${basins[cell] + 1}`) : "";
  const failed = failures?.[cell] ? `; ${failures[cell]} of the starts failed` : "";
  return `${endingNames[endings[cell]]}${basin}, ${spent}${failed}`;
}

/** A coefficient map, or one or two basin maps. Its job is to show which choices, or which starts, do well. */
export class MapsPage {
  /** @type {HeatMap[]} */ #maps = [];
  /** @type {CellRun | null} */ #cellRun = null;
  /** @type {SavedMaps | null} */ #saved = null;
  #shown = "";
  #question = el("h2");
  #answer = el("p", { "data-testid": "map-summary" });
  #undo = new UndoOffer((undo) => this.host.send?.({ undo }));
  #masthead = new Masthead();
  #advice = el("p", { class: "sv-warning", role: "status" });
  #row = box("sv-maps");
  #legend = el("ul", { class: "sv-legend", "aria-label": "Key" });
  #remark = el("p", { class: "sv-remark" });

  /** @param {HTMLElement} root @param {Host} host */
  constructor(root, host) {
    this.host = host;
    this.notes = new Notes();
    const exporter = button("Export", () => this.#saved && openMapExport(root, this.#saved));
    this.#masthead.tools.append(dropdown("Share", ...shareButtons(root, host, false), exporter));
    root.append(
      box(
        "sv-screen sv-single",
        this.#masthead.element,
        this.notes.element,
        box("sv-map-question", this.#question, this.#answer),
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
    this.#undo.show(data.undo, placeOf({}));
    this.host.remember({});
    const shown = JSON.stringify([data.captions, data.byCost, data.fields]) + data.maps;
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.dispose();
    /** @type {Maps} */
    const { maps, minima } = JSON.parse(data.maps);
    this.#advice.textContent = maps[0].advice ?? "";
    this.#advice.hidden = !maps[0].advice;
    /** @type {Outline} */
    const outline = JSON.parse(data.story);
    const goal = outline.maximize ? "maximum" : "minimum";
    const sampled = { view: data.view, backdrop: JSON.parse(data.backdrop) };
    const { traces, key } = mapFigures({ maps, minima }, data.byCost, sampled, goal);
    const numbered = (/** @type {string} */ text, /** @type {number} */ index) =>
      maps.length > 1 ? `Map ${index + 1}: ${text}` : text;
    const summaries = maps.map(({ summary }, index) => numbered(summary, index));
    this.#question.textContent = data.question;
    this.#answer.replaceChildren(...withTerms(summaries.join("\n")));
    const cellRun = new CellRun(
      this.host.server,
      outline,
      sampled,
      minima ? "Open in Explore" : "Add to the race",
      maps[0].starts ?? [],
    );
    this.#cellRun = cellRun;
    this.#maps = maps.map((map, index) => {
      const choose = (/** @type {number[]} */ at) => this.host.send?.({ map: index, at });
      return new HeatMap(map, {
        title: numbered(data.captions[index], index),
        hint: minima
          ? "Each cell is a start. Click one to open its run in Explore."
          : "Click a cell to add its run to the race.",
        traces: traces[index],
        isToScale: Boolean(minima),
        describe: (cell) => describe(map, cell, goal),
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
    this.#row.replaceChildren(...this.#maps.map((map) => map.element), cellRun.element, this.#undo.element);
    cellRun.open();
    const entries = key.map(({ colour, sign, words }) =>
      el(
        "li",
        {},
        colour ? el("b", { style: `background:${colour}` }, "\u00a0") : "",
        sign ? `${sign} ${words}` : words,
      ),
    );
    this.#legend.replaceChildren(...entries);
    this.#saved = {
      name: `${data.title} ${minima ? "basin" : "coefficient"} map`,
      // The start of the run beside the map is not the map's own, if the map has many.
      title: minima || maps[0].failures ? outline.caption.replace(/\nStart: [^·]*/, " ") : outline.caption,
      question: data.question,
      lines: [...summaries, ...data.captions.map(numbered), data.remark],
      key,
      maps: { maps, minima },
      views: this.#maps,
    };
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
