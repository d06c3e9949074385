/** @import {Panel, Pixel, Point, Sampled, View} from "../../types.js" */
/** @import {Story} from "../../playback/story.js" */
import { isWithin } from "../../drawing/clipping.js";
import { el } from "../../drawing/dom.js";
import { decimal, inFull } from "../../drawing/ticks.js";
import { REACH, inRows, unpack } from "../../playback/backdrop-store.js";
import { growth } from "../growth.js";
import { HEADROOM } from "../scales.js";
import { scaleOf, unproject } from "./projection.js";

/** So that a class of moving pointers does not flood the server. */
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

/** All that the contours alone can tell: which two a point lies between. @param {Sampled} sampled @param {Point} at @param {boolean} maximize */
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

/** f under the pointer, in the place of the key. */
export class Readout {
  element = el("div", { class: "sv-key sv-pointed", "data-testid": "readout", hidden: "" });
  /** @type {Pixel | null} */ #pointer = null;
  /** @type {{views: View[], panels: Panel[]} | null} */ #seen = null;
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

  /** @param {{views: View[], panels: Panel[]} | null} seen Null while the camera moves */
  look(seen) {
    this.#seen = seen;
    this.#refresh();
  }

  /** One question at a time, always about the latest place. */
  async #refresh() {
    const [pixel, seen] = [this.#pointer, this.#seen];
    const index = pixel && seen ? seen.panels.findIndex((panel) => isWithin(panel, pixel)) : -1;
    if (index < 0) this.element.hidden = true;
    this.#isStale = this.#isBusy;
    if (!pixel || !seen || index < 0 || this.#isBusy) return;
    this.#isBusy = true;
    const panel = seen.panels[index];
    const words = await this.#wordsAt(seen.views[index], panel, pixel);
    if (this.#pointer && seen === this.#seen) {
      Object.assign(this.element, { textContent: words, hidden: !words });
      const top = panel.top + (seen.panels.length > 1 ? (HEADROOM - 10) * growth() : 0);
      this.element.style.translate = `${panel.left}px ${top}px`;
    }
    setTimeout(() => {
      this.#isBusy = false;
      if (this.#isStale) this.#refresh();
    }, PAUSE_MILLISECONDS);
  }

  /** The place is rounded to about a pixel first, so that the value is that of the numbers shown. @param {View} view @param {Panel} panel @param {Pixel} pixel */
  async #wordsAt(view, panel, pixel) {
    const { backdrops, outline } = this.story();
    const exponent = Math.floor(Math.log10(2 / scaleOf(view, panel)));
    const at = unproject(view, panel, pixel).map((x) => decimal(Math.round(x / decimal(1, exponent)), exponent));
    const value = await backdrops.valueAt(at, view);
    if (value === null) return bandAt(backdrops.nearest(view), at, outline.maximize);
    return `f(${at.map((x) => inFull(x)).join(", ")}) ${value === "undefined" ? "is" : "="} ${value}`;
  }
}
