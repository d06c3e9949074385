/** @import {Panel, Pixel, Point, Sampled, View} from "../../types.js" */
/** @import {Story} from "../../playback/story.js" */
import { isWithin } from "../../drawing/clipping.js";
import { el } from "../../drawing/dom.js";
import { decimal, inFull } from "../../drawing/ticks.js";
import { REACH, inRows, unpack } from "../../playback/backdrop-store.js";
import { textScale } from "../text-scale.js";
import { TOP_MARGIN } from "../scales.js";
import { scaleOf, unproject } from "./projection.js";

/** The pause between requests keeps a whole class from overloading the server. */
const PAUSE_MILLISECONDS = 90;

/** @param {string | undefined} packed @param {number[]} shares */
function encloses(packed, [x, y]) {
  const points = inRows(unpack(packed), 2);
  const crossings = points.slice(1).filter(([bx, by], index) => {
    const [ax, ay] = points[index];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossings.length % 2 === 1;
}

/** Says which two contours a point lies between, for when there is no server. @param {Sampled} sampled @param {Point} at @param {boolean} maximize */
function bandAt({ view: [centre, radius], backdrop }, at, maximize) {
  const { levels = [], values = [] } = backdrop;
  const shares = at.map((x, axis) => 0.5 + (x - centre[axis]) / (2 * REACH * radius));
  if (shares.some((share) => share <= 0 || share >= 1)) return "";
  if (encloses(backdrop.undefined, shares)) return "f is undefined about here";
  const inner = levels.findIndex((level) => encloses(level, shares));
  const ends = inner < 0 ? [values.at(-1), undefined] : [values[inner - 1], values[inner]];
  const [low, high] = maximize ? ends.reverse() : ends;
  if (low && high) return `between the contours f = ${low} and ${high}`;
  return low || high ? `${low ? "above" : "below"} the contour f = ${low ?? high}` : "";
}

/** Shows f under the pointer, in place of the legend. */
export class Readout {
  element = el("div", { class: "sv-key sv-value-readout", "data-testid": "readout", hidden: "" });
  /** @type {Pixel | null} */ #pointer = null;
  /** @type {{views: View[], panels: Panel[]} | null} */ #shown = null;
  #isBusy = false;
  #isStale = false;

  /** @param {HTMLElement} surface @param {() => Story} story */
  constructor(surface, story) {
    this.story = story;
    const point = (/** @type {Pixel | null} */ pixel) => {
      this.#pointer = pixel;
      this.#refresh();
    };
    surface.addEventListener("pointermove", ({ clientX, clientY, buttons, target }) => {
      const { left, top } = surface.getBoundingClientRect();
      const isOnMap = target instanceof Element && target.closest(".sv-minimap");
      point(buttons || isOnMap ? null : [clientX - left, clientY - top]);
    });
    surface.addEventListener("pointerleave", () => point(null));
  }

  /** @param {{views: View[], panels: Panel[]} | null} shown Null while the camera moves */
  setViews(shown) {
    this.#shown = shown;
    this.#refresh();
  }

  /** Sends one request at a time, for the latest position. */
  async #refresh() {
    const [pixel, shown] = [this.#pointer, this.#shown];
    const index = pixel && shown ? shown.panels.findIndex((panel) => isWithin(panel, pixel)) : -1;
    if (index < 0) this.element.hidden = true;
    this.#isStale = this.#isBusy;
    if (!pixel || !shown || index < 0 || this.#isBusy) return;
    this.#isBusy = true;
    const panel = shown.panels[index];
    const text = await this.#textAt(shown.views[index], panel, pixel);
    if (this.#pointer && shown === this.#shown) {
      Object.assign(this.element, { textContent: text, hidden: !text });
      const top = panel.top + (shown.panels.length > 1 ? (TOP_MARGIN - 10) * textScale() : 0);
      this.element.style.translate = `${panel.left}px ${top}px`;
    }
    setTimeout(() => {
      this.#isBusy = false;
      if (this.#isStale) this.#refresh();
    }, PAUSE_MILLISECONDS);
  }

  /** The point is rounded first, so that f belongs to the coordinates shown. @param {View} view @param {Panel} panel @param {Pixel} pixel */
  async #textAt(view, panel, pixel) {
    const { backdrops, outline } = this.story();
    const exponent = Math.floor(Math.log10(2 / scaleOf(view, panel)));
    const at = unproject(view, panel, pixel).map((x) => decimal(Math.round(x / decimal(1, exponent)), exponent));
    const value = await backdrops.valueAt(at, view);
    if (value === null) return bandAt(backdrops.nearest(view), at, outline.maximize);
    return `f(${at.map((x) => inFull(x)).join(", ")}) ${value === "undefined" ? "is" : "="} ${value}`;
  }
}
