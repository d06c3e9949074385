/** @import {Point, View} from "../types.js" */
import { box, clamp, el, svg } from "../drawing/dom.js";

/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STEP = 0.04;
// The marks are drawn in these units, from the picture's centre to its edge.
const HALF = 100;

/** The server's picture of a question, on which a student places a point by a tap or with the arrow keys. */
export class TapPicture {
  /** @type {Point | undefined} */ #own;
  #marks = svg("svg", { viewBox: `${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`, "aria-hidden": "true" });

  /** @param {string} drawing As SVG @param {View} view @param {((at: Point) => void) | null} place Null if the picture is only looked at */
  constructor(drawing, view, place) {
    this.view = view;
    const src = `data:image/svg+xml,${encodeURIComponent(drawing)}`;
    this.element = box("sv-phone-picture", el("img", { src, alt: "The triangle on the function" }), this.#marks);
    if (!place) return;
    const label = "Your point. Tap the picture, or move the point with the arrow keys.";
    for (const [name, value] of Object.entries({ tabindex: "0", role: "application", "aria-label": label }))
      this.element.setAttribute(name, value);
    this.element.addEventListener("click", ({ clientX, clientY }) => {
      const { left, top, width, height } = this.element.getBoundingClientRect();
      place(this.#pointAt([(2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height]));
    });
    this.element.addEventListener("keydown", (event) => {
      if (!Object.hasOwn(ARROWS, event.key)) return;
      event.preventDefault();
      const from = this.#sharesOf(this.#own ?? view[0]);
      place(this.#pointAt(from.map((share, axis) => share + STEP * ARROWS[event.key][axis])));
    });
  }

  /** @param {Point} shares From −1 to 1 along each axis */
  #pointAt(shares) {
    return this.view[0].map((middle, axis) => middle + clamp(shares[axis], -1, 1) * this.view[1]);
  }

  /** @param {Point} point */
  #sharesOf(point) {
    return point.map((x, axis) => (x - this.view[0][axis]) / this.view[1]);
  }

  /** @param {Point | undefined} own @param {{at: Point, radius: number}} [right] With the ring in which a tap counts */
  show(own, right) {
    this.#own = own;
    /** @param {Point} point @param {string} name @param {number} radius */
    const circle = (point, name, radius) => {
      const [x, y] = this.#sharesOf(point);
      return svg("circle", { class: name, cx: HALF * x, cy: -HALF * y, r: radius });
    };
    this.#marks.replaceChildren(
      ...(right
        ? [circle(right.at, "sv-ring", (HALF * right.radius) / this.view[1]), circle(right.at, "sv-right", 3)]
        : []),
      ...(own ? [circle(own, "sv-own", 4)] : []),
    );
  }
}
