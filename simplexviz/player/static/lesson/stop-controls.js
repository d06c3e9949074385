/** @import {Fields, Point, Server} from "../types.js" */
/** @import {ControlPayload as Control, StopPayload as Stop, Variant} from "../payloads.js" */
import { box, button, el } from "../drawing/dom.js";
import { PathSource } from "../live/path-source.js";
import { distance } from "../question/marking.js";

/** @param {string} value */
const shown = (value) => value.replace(/^\w+=/, "").replace(/e-0?/, "e−").replace(/^-/, "−");

/** A stop's one or two controls. Their runs came with the stop; only a freely dragged start needs the server. */
export class StopControls {
  /** @type {Point[] | null} */ #freeStart = null;
  /** @type {(() => void)[]} */ #refreshers = [];

  /**
   * @param {Stop} stop @param {Server | null} server @param {Fields} identity Of the lesson and the stop
   * @param {(variant: Variant | Error, isSettled: boolean, heldStart: Point[] | null) => void} onChange
   */
  constructor(stop, server, identity, onChange) {
    this.stop = stop;
    this.identity = identity;
    this.onChange = onChange;
    this.position = [...stop.initialPosition];
    /** @type {PathSource<Variant>} */
    this.source = new PathSource(server, "lesson-variant");
    this.hasStart = stop.controls.some(({ name }) => name === "start");
    this.hasServer = server !== null;
    const made = stop.controls.map((control, index) =>
      control.name === "start" ? this.#starts(control, index) : this.#slider(control, index),
    );
    this.element = box("sv-live sv-stop-controls", ...made);
    for (const refresh of this.#refreshers) refresh();
  }

  /** @returns {Fields} */
  get chosen() {
    return Object.fromEntries(
      this.stop.controls.map(({ name, values }, index) => [name, values[this.position[index]]]),
    );
  }

  /** @param {Control} control @param {number} index */
  #slider({ label, values }, index) {
    const range = el("input", { type: "range", min: 0, max: values.length - 1, "aria-label": label });
    const output = el("b", { class: "sv-value" });
    const usual = el("i", {
      class: "sv-usual",
      style: `left:${(100 * this.stop.initialPosition[index]) / (values.length - 1)}%`,
    });
    range.addEventListener("input", () => this.#choose(index, range.valueAsNumber, false));
    range.addEventListener("change", () => this.#choose(index, range.valueAsNumber, true));
    this.#refreshers.push(() => {
      range.valueAsNumber = this.position[index];
      range.ariaValueText = output.textContent = shown(values[this.position[index]]);
    });
    return box(
      "sv-slider",
      el("span", { class: "sv-slider-name" }, label),
      box("sv-track", box("sv-behind", usual), range),
      output,
    );
  }

  /** @param {Control} control @param {number} index */
  #starts({ values }, index) {
    const buttons = values.map((_, at) =>
      button(
        String(at + 1),
        () => {
          this.#freeStart = null;
          this.#choose(index, at, true);
        },
        { "aria-label": `Start ${at + 1}` },
      ),
    );
    this.#refreshers.push(() => {
      for (const [at, one] of buttons.entries())
        one.ariaPressed = String(!this.#freeStart && at === this.position[index]);
    });
    const words = this.hasServer
      ? "Drag the triangle, or choose a start:"
      : "Drag the triangle to the nearest of these starts:";
    return box("sv-row", words, ...buttons);
  }

  /** @param {number} index @param {number} at @param {boolean} isSettled */
  #choose(index, at, isSettled) {
    this.position[index] = at;
    this.#announce(isSettled);
  }

  /** @param {number[]} position */
  moveTo(position) {
    [this.position, this.#freeStart] = [[...position], null];
    this.#announce(true);
  }

  /** @param {Point[]} points @param {boolean} isSettled */
  drag(points, isSettled) {
    if (this.hasServer) this.#freeStart = points;
    else this.#pickNearestStart(points);
    this.#announce(isSettled);
  }

  /** With no server, only the prepared starts have runs. @param {Point[]} points */
  #pickNearestStart(points) {
    const index = this.stop.controls.findIndex(({ name }) => name === "start");
    const middle = (/** @type {Point[]} */ start) =>
      [0, 1].map((axis) => start.reduce((sum, at) => sum + at[axis] / 3, 0));
    const distances = this.stop.controls[index].values.map((_, at) => {
      const { start } = this.stop.variants[String(this.position.with(index, at))].story;
      return distance({ point: middle(points) }, { point: middle(start) });
    });
    this.position[index] = distances.indexOf(Math.min(...distances));
  }

  /** @param {boolean} isSettled */
  #announce(isSettled) {
    for (const refresh of this.#refreshers) refresh();
    const start = this.#freeStart;
    if (!start) {
      this.source.forget();
      this.onChange(this.stop.variants[String(this.position)], isSettled, null);
      return;
    }
    const chosen = this.stop.controls.map(({ name, values }, index) => [
      `with.${name}`,
      name === "start" ? start.join(";") : values[this.position[index]],
    ]);
    this.source.want({ ...this.identity, ...Object.fromEntries(chosen) }, (answer, isLatest) =>
      this.onChange(answer, isSettled && isLatest, isLatest ? null : this.#freeStart),
    );
  }
}
