/** @import {Trace} from "../types.js" */
import { afterPaint, box, clamp, el, onResize, sizeOf } from "../drawing/dom.js";
import { baseLayout, chartAxis } from "../drawing/plotly-figures.js";
import { valueAxis } from "../drawing/value-axis.js";
import { drawStill } from "../drawing/plotly-loader.js";

const MARGIN = { l: 62, r: 12, t: 6, b: 42 };

/** An axis that is logarithmic however little its positive values differ. @param {(number | null)[]} values */
export function logAxis(values) {
  const highest = values.reduce((/** @type {number} */ most, value) => Math.max(most, value ?? 0), 0) || 1;
  // A span of over two powers of ten is what makes `valueAxis` choose a log scale.
  return valueAxis([...values, highest, highest / 101]);
}

/** Curves with a cursor that moves with the player. It is drawn only once it is scrolled into view. */
export class Chart {
  #plot = box("sv-layer");
  #cover = box("sv-chart-curtain");
  #cursor = box("sv-chart-cursor");
  #area = el("div", { class: "sv-chart-area", role: "img" }, this.#plot, this.#cover, this.#cursor);
  #heading = el("h3");
  element = box("sv-chart", this.#heading, this.#area);
  #end = 1;
  #at = 0;
  #left = MARGIN.l;
  #isSeen = false;
  #isStale = false;
  #draw = () => {};

  /** @param {((x: number) => void) | null} seek */
  constructor(seek) {
    this.#cursor.hidden = true;
    this.#cover.hidden = true;
    this.#area.addEventListener("click", ({ clientX }) => {
      const { left, width } = this.#area.getBoundingClientRect();
      seek?.(Math.round(clamp((clientX - left - this.#left) / (width - this.#left - MARGIN.r), 0, 1) * this.#end));
    });
    onResize(this.#area, () => this.#refresh(true));
    new IntersectionObserver((entries) => {
      this.#isSeen = entries[entries.length - 1].isIntersecting;
      this.#refresh(this.#isStale);
    }).observe(this.#area);
  }

  /**
   * @param {string} title @param {Trace[]} traces
   * @param {{x: string, end: number, legend?: "left" | "right", key?: Node[], isLog?: boolean}} axes
   */
  setCurves(title, traces, { x, end, legend, key = [], isLog = false }) {
    this.#heading.replaceChildren(title, ...key);
    this.#area.setAttribute("aria-label", `${title}, against ${x}`);
    this.#end = Math.max(end, 1);
    const values = traces.flatMap((trace) => /** @type {(number | null)[]} */ (trace.y));
    const { axis, margin } = (isLog ? logAxis : valueAxis)(values);
    this.#left = margin;
    this.#draw = () => {
      const base = baseLayout(sizeOf(this.#area));
      // A chart that fills the screen is read from the back of a room.
      const scale = base.height > 480 ? 1.5 : 1;
      this.#left = scale * margin;
      const layout = {
        ...base,
        font: { ...base.font, size: scale * base.font.size },
        margin: { ...MARGIN, l: this.#left, b: scale * MARGIN.b },
        showlegend: Boolean(legend),
        legend: { x: legend === "left" ? 0.02 : 1, xanchor: legend, y: 1 },
        xaxis: chartAxis(x, { range: [0, this.#end], exponentformat: "none" }),
        yaxis: axis,
      };
      for (const part of [this.#cursor, this.#cover]) part.style.bottom = `${layout.margin.b}px`;
      this.#placeCursor();
      drawStill(this.#plot, { data: traces.map((trace) => ({ type: "scatter", mode: "lines", ...trace })), layout });
    };
    this.#isStale = true;
    afterPaint().then(() => this.#refresh(this.#isStale));
  }

  /** @param {boolean} isStale */
  #refresh(isStale) {
    this.#isStale = isStale && !this.#isSeen;
    if (isStale && this.#isSeen) this.#draw();
  }

  /** @param {number} x @param {boolean} [hidesLater] */
  moveTo(x, hidesLater = false) {
    this.#cover.hidden = !hidesLater;
    this.#cursor.hidden = false;
    this.#at = x;
    this.#placeCursor();
  }

  #placeCursor() {
    const share = clamp(this.#at / this.#end, 0, 1);
    this.#cursor.style.left = `calc(${this.#left}px + ${share} * (100% - ${this.#left + MARGIN.r}px))`;
    this.#cover.style.left = this.#cursor.style.left;
  }
}
