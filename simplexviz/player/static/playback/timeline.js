/** @import {Track} from "./transport.js" */
import { colours } from "../drawing/colours.js";
import { box, clamp, el, onResize, sizeOf } from "../drawing/dom.js";
import { FONT } from "../drawing/plotly-figures.js";

/** A bar for each iteration, in its operation's colour, height and sign, under a slider. */
export class Timeline {
  #canvas = el("canvas", { "aria-hidden": "true" });
  #cursor = box("sv-timeline-cursor");
  /** In a presentation it covers the operations that the class has not seen yet. */
  #cover = box("sv-timeline-cover");
  #slider = el("input", { type: "range", class: "sv-scrubber", "aria-label": "Timeline", min: 0, step: 1 });
  #bars = box("sv-bars", this.#canvas, this.#cover, this.#cursor, this.#slider);
  #legend = el("ul", { class: "sv-legend", "aria-label": "Operations" });
  element = box("sv-timeline", this.#bars, this.#legend);
  /** @type {Track | null} */ #track = null;

  /** @param {(index: number) => void} seek */
  constructor(seek) {
    this.#slider.addEventListener("input", () => seek(this.#slider.valueAsNumber));
    onResize(this.#bars, () => this.#draw());
  }

  /** @param {Track} track */
  setTrack(track) {
    this.#track = track;
    this.#slider.max = String(track.last);
    this.#bars.style.height = `${Math.max(26, 15 * track.bands.length)}px`;
    const listed = colours.operations.filter(
      ({ name }, digit) => name !== "restart" || track.bands.join("").includes(String(digit)),
    );
    this.#legend.replaceChildren(
      ...listed.map(({ sign, colour, words }) =>
        el("li", {}, el("b", { style: `background:${colour}`, "aria-hidden": "true" }, sign), words),
      ),
    );
    this.#draw();
  }

  /** @param {number} index @param {boolean} [isDecided] Whether this iteration's operation has been shown */
  moveTo(index, isDecided = false) {
    if (!this.#track) return;
    this.#slider.value = String(index);
    this.#cursor.style.left = `${(100 * index) / this.#track.last}%`;
    this.#cover.style.left = `${clamp((100 * (index + (isDecided ? 0.5 : -0.5))) / this.#track.last, 0, 100)}%`;
  }

  #draw() {
    const [track, context] = [this.#track, this.#canvas.getContext("2d")];
    if (!track || !context) return;
    const { width, height } = sizeOf(this.#bars);
    // A presentation enlarges the bars with CSS zoom.
    const density = devicePixelRatio * (this.#bars.currentCSSZoom ?? 1);
    Object.assign(this.#canvas, { width: width * density, height: height * density });
    context.scale(density, density);
    Object.assign(context, { font: `bold 11px ${FONT}`, textAlign: "center" });
    const [slot, row] = [width / track.last, height / track.bands.length];
    const stride = Math.ceil(1 / slot);
    for (const [run, digits] of track.bands.entries()) {
      for (let index = 0; index < digits.length; index += stride) {
        const operation = colours.operations[Number(digits[index])];
        if (!operation) continue;
        const [middle, bottom, tall] = [(index + 1) * slot, (run + 1) * row, (row - 1) * operation.height];
        context.fillStyle = operation.colour;
        context.fillRect(middle - slot / 2, bottom - tall, slot * stride - Number(slot > 4), tall);
        context.fillStyle = colours.role.paper;
        if (slot >= 11 && tall >= 10) context.fillText(operation.sign, middle - 0.5, bottom - 1.5, slot - 2);
      }
    }
  }
}
