/** @import {Trace} from "../types.js" */
/** @import {CellMap} from "../payloads.js" */
import { box, clamp, el, sizeOf } from "../drawing/dom.js";
import { baseLayout, chartAxis, plain } from "../drawing/plotly-figures.js";
import { drawStill } from "../drawing/plotly-loader.js";

const MARGIN = { l: 56, r: 80, t: 6, b: 46 };
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @param {number[]} ticks */
const rangeOf = (ticks) => [
  1.5 * ticks[0] - 0.5 * ticks[1],
  1.5 * ticks[ticks.length - 1] - 0.5 * ticks[ticks.length - 2],
];

/** A map whose cells can be pointed at and chosen, by mouse, touch or keyboard. */
export class HeatMap {
  #plot = box("sv-layer");
  #cursor = box("sv-map-cursor");
  #area = el(
    "div",
    { class: "sv-map-area", tabindex: 0, role: "application", "data-testid": "map" },
    this.#plot,
    this.#cursor,
  );
  #readout = el("p", { class: "sv-readout", "aria-live": "polite" });
  #frame = { left: 0, top: 0, width: 1, height: 1 };
  #isTouched = false;
  #observer = new ResizeObserver(() => this.#draw());

  /**
   * @param {CellMap} map
   * @param {{title: string, hint: string, traces: Trace[], isToScale: boolean, describe: (cell: number) => string, point: (at: number[], where: string) => void, choose: (at: number[]) => void}} use
   */
  constructor(map, use) {
    this.map = map;
    this.use = use;
    this.cell = [map.across.length >> 1, map.up.length >> 1];
    this.element = box("sv-map", el("p", { class: "sv-map-caption" }, use.title), this.#area, this.#readout);
    this.#readout.textContent = use.hint;
    this.#cursor.hidden = true;
    this.#area.setAttribute("aria-label", `${use.title}. Arrow keys move between cells, and Enter chooses one.`);
    this.#area.addEventListener("pointermove", (event) => this.#pointAt(event));
    // A finger cannot hover, so its tap only points.
    this.#area.addEventListener("pointerdown", (event) => (this.#isTouched = event.pointerType === "touch"));
    this.#area.addEventListener("click", (event) => this.#pointAt(event) && !this.#isTouched && this.#choose());
    this.#area.addEventListener("keydown", (event) => this.#press(event));
    this.#observer.observe(this.#area);
  }

  /** The map's width divided by its height. */
  get aspect() {
    const [x, y] = [this.map.across, this.map.up].map(rangeOf);
    return this.use.isToScale ? clamp((x[1] - x[0]) / (y[1] - y[0]), 0.4, 2.5) : 1.15;
  }

  axes() {
    const { across, up, titles } = this.map;
    const [xaxis, yaxis] = [across, up].map((ticks, axis) =>
      chartAxis(plain(titles[axis]), { range: rangeOf(ticks), showgrid: false }),
    );
    return { xaxis, yaxis };
  }

  #draw() {
    const { aspect } = this;
    const size = sizeOf(this.#area);
    if (!size.width) return;
    const margin = { ...MARGIN, r: this.use.traces.some((trace) => trace.showscale) ? MARGIN.r : 10 };
    const height = Math.floor(Math.min(size.height - margin.t - margin.b, (size.width - margin.l - margin.r) / aspect));
    this.#frame = { left: margin.l, top: margin.t, width: Math.floor(height * aspect), height };
    const layout = {
      ...baseLayout({ width: this.#frame.width + margin.l + margin.r, height: height + margin.t + margin.b }),
      margin: { ...margin, autoexpand: false },
      ...this.axes(),
    };
    drawStill(this.#plot, { data: this.use.traces, layout });
  }

  /** @param {MouseEvent} event */
  #pointAt({ clientX, clientY }) {
    const [origin, { left, top, width, height }] = [this.#area.getBoundingClientRect(), this.#frame];
    const shares = [(clientX - origin.left - left) / width, 1 - (clientY - origin.top - top) / height];
    if (shares.some((share) => share < 0 || share >= 1)) return false;
    this.#select(shares.map((share) => Math.floor(share * this.map.across.length)));
    return true;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const arrow = ARROWS[event.key];
    const last = this.map.across.length - 1;
    if (arrow)
      this.#select(this.cell.map((index, axis) => clamp(index + arrow[axis] * (event.shiftKey ? 10 : 1), 0, last)));
    else if (event.key === "Enter") this.#choose();
    else return;
    event.preventDefault();
  }

  /** @param {number[]} cell */
  #select(cell) {
    this.cell = cell;
    const [{ across, up, titles }, { left, top, width, height }] = [this.map, this.#frame];
    const count = across.length;
    const [x, y] = [left + ((cell[0] + 0.5) * width) / count, top + height - ((cell[1] + 0.5) * height) / count];
    this.#cursor.hidden = false;
    this.#cursor.style.cssText = `left:${x}px; top:${y}px; width:${Math.max(9, width / count)}px; height:${Math.max(9, height / count)}px`;
    const where = [across[cell[0]], up[cell[1]]].map(
      (value, axis) => `${titles[axis].split(" ")[0]} = ${String(Number(value.toPrecision(6))).replace("-", "−")}`,
    );
    this.#readout.textContent = `${where.join(", ")}: ${this.use.describe(cell[1] * count + cell[0])}`;
    this.use.point([across[cell[0]], up[cell[1]]], where.join(", "));
  }

  #choose() {
    this.use.choose([this.map.across[this.cell[0]], this.map.up[this.cell[1]]]);
  }

  dispose() {
    this.#observer.disconnect();
  }
}
