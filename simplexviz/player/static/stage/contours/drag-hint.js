/** @import {Panel} from "../../types.js" */
/** @import {PlacedScene} from "../overlay/simplex-and-points.js" */
import { isWithin } from "../../drawing/clipping.js";
import { box, clamp, cover } from "../../drawing/dom.js";
import { textWidth } from "../../drawing/plotly-figures.js";
import { around } from "../overlay/labels.js";
import { letterSize } from "../overlay/simplex-and-points.js";
import { textScale } from "../text-scale.js";

const WORDS = "Drag the triangle or a vertex";
const TEXT_SIZE = 15;

/** Before the first step, a ring around each vertex and a few words show that the triangle can be dragged. */
export class DragHint {
  #rings = [0, 1, 2].map(() => box("sv-handle"));
  #words = box("sv-drag-words", WORDS);
  element = box("sv-layer sv-drag-hint", ...this.#rings, this.#words);
  /** @type {Panel[]} What the words cover */ covered = [];

  /** @param {PlacedScene[]} placedScenes */
  show([{ scene, panel, project }, ...others]) {
    const isWanted = scene.isStart && !scene.isHeld && !others.length && this.element.closest(".sv-draggable");
    const vertices = isWanted ? scene.vertices.map(project).filter((at) => isWithin(panel, at)) : [];
    this.element.hidden = vertices.length !== 3;
    this.covered = [];
    if (this.element.hidden) return;
    // The words would lie across the path of a whole run.
    this.#words.hidden = Boolean(scene.route?.isDrawn);
    const [letter, size] = [letterSize(panel), TEXT_SIZE * textScale()];
    for (const [index, at] of vertices.entries()) cover(this.#rings[index], around(at, 1.15 * letter, 1.15 * letter));
    if (this.#words.hidden) return;
    const [width, height] = [textWidth(WORDS, size) + 2 * size, 1.7 * size];
    const [xs, ys] = [0, 1].map((axis) => vertices.map((at) => at[axis]));
    // The gap leaves room for a vertex's label.
    const gap = 1.7 * letter + height / 2;
    const fitsBelow = Math.max(...ys) + gap + 1.5 * height < panel.top + panel.height;
    const middle = (Math.min(...xs) + Math.max(...xs)) / 2;
    const x = clamp(middle, panel.left + width / 2 + 2 * size, panel.left + panel.width - width / 2);
    this.covered = [around([x, fitsBelow ? Math.max(...ys) + gap : Math.min(...ys) - gap], width, height)];
    this.#words.style.fontSize = `${size}px`;
    cover(this.#words, this.covered[0]);
  }
}
