/** @import {Frame, Outline, Panel, Pixel, Point, View} from "../../types.js" */
import { clamp, sizeOf } from "../../drawing/dom.js";
import { isInTriangle, isWithin } from "../../drawing/clipping.js";
import { finishTyping } from "../../host/pending-edits.js";
import { projection, scaleOf, unproject } from "./projection.js";
import { zoomed } from "../camera.js";
import { extentOf, iterationAt } from "../overlay/whole-run.js";
import { panelsIn } from "./contour-renderer.js";

/**
 * @typedef {object} Handlers
 * @property {() => Frame | null} frame Null while the stage takes no gestures
 * @property {() => boolean} isFree Whether the camera is the user's to move
 * @property {(view: View) => void} look
 * @property {(at: Point) => void} [click]
 * @property {(iteration: number) => void} [seek] Called for a click on a triangle of the whole run
 * @property {StartHandlers | null} start
 *
 * @typedef {object} StartHandlers
 * @property {(run: number) => Outline} outline
 * @property {(points: Point[], view: View, run: number) => void} preview
 * @property {(points: Point[], run: number) => void} commit
 * @property {boolean} [keepsView]
 * @property {(panel: number) => Point[][]} [ofRace] For each run, its start if that can be dragged in this panel. It moves whole, and not by a click.
 */

const GRAB_RADIUS = { mouse: 14, touch: 26 };
const DRAG_THRESHOLD = 5;
const SMALLEST_DRAGGED = 36;

/** Rounds to about a pixel, so that the numbers are short enough to calculate with. @param {number} x @param {number} scale */
const rounded = (x, scale) => Number(x.toFixed(clamp(Math.ceil(Math.log10(scale / 3)), 0, 100)));

/** Moves the chosen points together, as far as the bounds allow. @type {(points: Point[], chosen: number[], by: Point, bounds: Outline["bounds"], scale: number) => Point[]} */
function shifted(points, chosen, by, bounds, scale) {
  const sides = by.map((_, axis) => [bounds?.[axis][0] ?? -Infinity, bounds?.[axis][1] ?? Infinity]);
  const allowed = by.map((distance, axis) => {
    const along = chosen.map((index) => points[index][axis]);
    return clamp(distance, sides[axis][0] - Math.min(...along), sides[axis][1] - Math.max(...along));
  });
  return points.map((point, index) =>
    chosen.includes(index)
      ? point.map((x, axis) => clamp(rounded(x + allowed[axis], scale), sides[axis][0], sides[axis][1]))
      : point,
  );
}

/**
 * Zooms out about the pointer, until the run's end is in view or the triangle would be too small to handle.
 * @param {{from: Pixel, view: View, panel: Panel, points: Point[]}} drag @param {Outline} outline @returns {View}
 */
function viewForDrag({ from, view, panel, points }, { path, window }) {
  const project = projection(view, panel);
  const end = project({ at: path.points[path.triangles[path.triangles.length - 1][0]] });
  const room = [
    end[0] > from[0] ? panel.left + panel.width - from[0] : from[0] - panel.left,
    end[1] > from[1] ? panel.top + panel.height - from[1] : from[1] - panel.top,
  ];
  const wanted = 1.15 * Math.max(...room.map((pixels, axis) => Math.abs(end[axis] - from[axis]) / pixels));
  const extent = points.length > 1 ? extentOf(points.map((at) => project({ at }))) : Infinity;
  const most = Math.min(extent / SMALLEST_DRAGGED, (1.3 * window[1]) / view[1]);
  const factor = Math.min(wanted, most);
  return factor > 1 && String(view) !== String(window) ? zoomed(view, factor, unproject(view, panel, from)) : view;
}

/** The nearest vertex within reach, or else all three if the pointer is between them. @param {Pixel[]} drawn @param {Pixel} pixel @param {number} reach */
function verticesUnder(drawn, pixel, reach) {
  const distances = drawn.map(([x, y]) => Math.hypot(x - pixel[0], y - pixel[1]));
  const nearest = Math.min(...distances);
  return nearest < reach ? [distances.indexOf(nearest)] : isInTriangle(drawn, pixel) ? [0, 1, 2] : [];
}

/** Mouse and touch on the contours: dragging and clicking set the start; a free camera pans and zooms. */
export class Gestures {
  /** @type {Map<number, Pixel>} */ #pointers = new Map();
  /** @type {{from: Pixel, view: View, panel: Panel, points: Point[], held: number[], run: number, moved: boolean, iteration: number | null} | null} */
  #drag = null;

  /** @param {HTMLElement} element @param {Handlers} handlers */
  constructor(element, handlers) {
    this.element = element;
    this.handlers = handlers;
    element.classList.toggle("sv-draggable", Boolean(handlers.start));
    element.addEventListener("pointerdown", (event) => this.#press(event));
    element.addEventListener("pointermove", (event) => this.#move(event));
    element.addEventListener("pointerup", (event) => this.#release(event, true));
    element.addEventListener("pointercancel", (event) => this.#release(event, false));
    element.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    // A finger that holds nothing scrolls the page, as it does everywhere else.
    const holds = () => this.#drag && (this.#drag.held.length > 0 || handlers.isFree());
    element.addEventListener("touchmove", (event) => holds() && event.preventDefault(), { passive: false });
  }

  /** @param {MouseEvent} event */
  #locate(event) {
    const frame = this.handlers.frame();
    const pixel = this.#pixel(event);
    if (!frame || (event.target instanceof Element && event.target.closest("button, .sv-minimap, .sv-toast")))
      return null;
    const panels = panelsIn(sizeOf(this.element), frame.views.length);
    const index = panels.findIndex((panel) => isWithin(panel, pixel));
    if (index < 0) return null;
    const [view, panel, { vertices, route }] = [frame.views[index], panels[index], frame.goal.scenes[0]];
    const project = projection(view, panel);
    // On the whole run the first triangle can be dragged, and otherwise the current one.
    const { start } = this.handlers;
    const starts = start?.ofRace?.(index) ?? [
      route?.isDrawn ? route.path.triangles[0].map((at) => route.path.points[at]) : vertices.map(({ at }) => at),
    ];
    const iteration = route?.isDrawn && this.handlers.seek ? iterationAt(route.path, project, pixel) : null;
    const reach =
      event instanceof PointerEvent && event.pointerType === "touch" ? GRAB_RADIUS.touch : GRAB_RADIUS.mouse;
    const under = starts.map((own) =>
      verticesUnder(
        own.map((at) => project({ at })),
        pixel,
        reach,
      ),
    );
    const run = Math.max(
      0,
      under.findIndex((own) => own.length),
    );
    const held = start?.ofRace && under[run].length ? [...starts[run].keys()] : under[run];
    return { pixel, view, panel, points: starts[run], run, iteration, held: start ? held : [] };
  }

  /** @param {PointerEvent} event */
  #press(event) {
    const found = event.button === 0 ? this.#locate(event) : null;
    // A press that leaves a field only applies what was typed there, which a new start would replace.
    if (!found || (this.handlers.start && finishTyping())) return;
    this.element.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, found.pixel);
    const isPinch = this.#pointers.size > 1;
    this.#drag = { ...found, from: found.pixel, held: isPinch ? [] : found.held, moved: isPinch };
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const [drag, last] = [this.#drag, this.#pointers.get(event.pointerId)];
    const { start, isFree, look, frame } = this.handlers;
    if (!drag || !last) {
      const found = this.#locate(event);
      const idle = isFree() ? "grab" : (start && !start.ofRace) || this.handlers.click ? "crosshair" : "";
      const elsewhere = found?.iteration === null ? idle : "pointer";
      this.element.style.cursor = !found ? "" : found.held.length ? "move" : elsewhere;
      return;
    }
    const pixel = this.#pixel(event);
    this.#pointers.set(event.pointerId, pixel);
    const begins = !drag.moved && Math.hypot(pixel[0] - drag.from[0], pixel[1] - drag.from[1]) > DRAG_THRESHOLD;
    if (begins && drag.held.length && start && !start.keepsView && !isFree())
      drag.view = viewForDrag(drag, start.outline(drag.run));
    drag.moved ||= begins;
    const view = frame()?.views[0];
    if (!drag.moved || !view) return;
    if (drag.held.length) start?.preview(this.#dragged(pixel), drag.view, drag.run);
    else if (isFree()) look(this.#panned(view, drag.panel, last, pixel));
  }

  /** @param {MouseEvent} event @returns {Pixel} */
  #pixel(event) {
    const { left, top } = this.element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** @param {View} view @param {Panel} panel @param {Pixel} last @param {Pixel} pixel @returns {View} */
  #panned(view, panel, last, pixel) {
    const other = [...this.#pointers.values()].find((at) => at !== pixel);
    if (other) {
      const [before, now] = [last, pixel].map(([x, y]) => Math.hypot(x - other[0], y - other[1]) + 1);
      return zoomed(view, before / now, unproject(view, panel, other));
    }
    const [from, to] = [last, pixel].map((at) => unproject(view, panel, at));
    return [view[0].map((x, axis) => x + from[axis] - to[axis]), view[1]];
  }

  /** Where the start would be, with the pointer here. @param {Pixel} pixel */
  #dragged(pixel) {
    if (!this.#drag || !this.handlers.start) return [];
    const { view, panel, points, held, from, run } = this.#drag;
    const { bounds, start } = this.handlers.start.outline(run);
    const to = unproject(view, panel, pixel);
    // With nothing held this is a click, which brings the middle of the starting triangle here.
    const origin = held.length
      ? unproject(view, panel, from)
      : [0, 1].map((axis) => start.reduce((sum, at) => sum + at[axis] / 3, 0));
    const by = to.map((x, axis) => x - origin[axis]);
    return shifted(held.length ? points : start, held.length ? held : [0, 1, 2], by, bounds, scaleOf(view, panel));
  }

  /** @param {PointerEvent} event @param {boolean} isCompleted */
  #release(event, isCompleted) {
    const [drag, last] = [this.#drag, this.#pointers.get(event.pointerId)];
    this.#pointers.delete(event.pointerId);
    if (!drag || !last) return;
    const wasDragged = drag.moved && drag.held.length > 0;
    const wasClicked = isCompleted && !drag.moved && !drag.held.length;
    if (isCompleted && !drag.moved && drag.iteration !== null) this.handlers.seek?.(drag.iteration);
    else if (wasDragged || (wasClicked && !this.handlers.start?.ofRace))
      this.handlers.start?.commit(this.#dragged(last), drag.run);
    if (wasClicked) this.handlers.click?.(unproject(drag.view, drag.panel, last));
    if (!this.#pointers.size) this.#drag = null;
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    const found = this.handlers.isFree() ? this.#locate(event) : null;
    if (!found) return;
    event.preventDefault();
    const factor = Math.exp(clamp(event.deltaY, -100, 100) / 300);
    this.handlers.look(zoomed(found.view, factor, unproject(found.view, found.panel, found.pixel)));
  }
}
