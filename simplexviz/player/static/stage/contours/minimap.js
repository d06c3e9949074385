/** @import {Frame, Panel, Pixel} from "../../types.js" */
/** @import {Story} from "../../playback/story.js" */
import { REACH } from "../../playback/backdrop-store.js";
import { afterPaint, box, clamp } from "../../drawing/dom.js";
import { SvgLayer } from "../../drawing/svg-layer.js";
import { addRouteSoFar } from "../overlay/whole-run.js";
import { textScale } from "../text-scale.js";
import { drawContours } from "./backdrop.js";
import { projection, scaleOf } from "./projection.js";
import { around, overlap } from "../overlay/labels.js";

const INSET = 8;
const ROOM_FOR_TICKS = 26;

/** A small map of the whole window, with the path so far and a frame around what the camera sees. */
export class Minimap {
  #contours = box("sv-minimap-sheet");
  #frame = box("sv-minimap-frame");
  #routes = new SvgLayer();
  element = box("sv-minimap", this.#contours, this.#routes.element, this.#frame);
  /** @type {unknown[]} */ #routesDrawn = [];
  /** @type {Panel} */ area = { left: 0, top: 0, width: 0, height: 0 };
  #corner = 0;
  #drawn = "";

  /** Moves to another corner only if it would cover one of these points. @param {Panel} panel @param {Pixel[]} points @param {Panel[]} ticks */
  keepClearOf(panel, points, ticks) {
    const side = Math.round(clamp(Math.min(panel.width, panel.height) / 4.6, 60, 170 * textScale()));
    const strip = Math.round(ROOM_FOR_TICKS * textScale());
    const [right, bottom] = [panel.left + panel.width - side - INSET, panel.top + panel.height - side - strip];
    const column = ticks.filter(({ top }) => top < panel.top + panel.height - strip);
    const left = Math.round(Math.max(panel.left, ...column.map((tick) => tick.left + tick.width))) + INSET;
    const corners = [
      [right, bottom],
      [left, bottom],
      [left, panel.top + strip + INSET],
      [right, panel.top + strip + 18],
    ];
    const areas = corners.map(([x, y]) => ({ left: x, top: y, width: side, height: side }));
    const covered = areas.map((area) => points.reduce((sum, point) => sum + overlap(area, around(point, 28, 28)), 0));
    if (covered[this.#corner] > 0) this.#corner = covered.indexOf(Math.min(...covered));
    this.area = areas[this.#corner];
    for (const [name, pixels] of Object.entries(this.area)) this.element.style.setProperty(name, `${pixels}px`);
  }

  /** @param {Story} story @param {Frame} frame @param {Panel} panel */
  show(story, { views: [view], scenes }, panel) {
    const { window, bounds, formula, maximize } = story.outline;
    const side = this.area.width;
    const key = JSON.stringify([window, side, bounds, formula, maximize]);
    if (key !== this.#drawn) {
      this.#drawn = key;
      this.#contours.style.inset = `${(side * (1 - REACH)) / 2}px`;
      const draw = () =>
        drawContours(this.#contours, story.backdrops.nearest(window), bounds, Math.round(side * REACH));
      afterPaint().then(() => this.element.isConnected && draw());
    }
    const map = { left: 0, top: 0, width: side, height: side };
    const routes = scenes.flatMap(({ route }) => route ?? []);
    const wanted = [key, ...routes.flatMap(({ path, reached }) => [path, reached])];
    if (wanted.length !== this.#routesDrawn.length || wanted.some((part, at) => part !== this.#routesDrawn[at])) {
      this.#routesDrawn = wanted;
      const sketch = { strokes: [], dots: [], texts: [] };
      for (const route of routes) addRouteSoFar(sketch, route, map, projection(window, map));
      this.#routes.draw(sketch);
    }
    const [x, y] = projection(window, map)({ at: view[0] }).map((at) => clamp(at, 0, side));
    const ratio = scaleOf(window, map) / scaleOf(view, panel);
    const [width, height] = [panel.width, panel.height].map((pixels) => clamp(pixels * ratio, 7, 3 * side));
    this.#frame.style.cssText = `left:${x - width / 2}px; top:${y - height / 2}px; width:${width}px; height:${height}px`;
  }
}
