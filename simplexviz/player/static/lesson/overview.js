/** @import {Card} from "../payloads.js" */
/** @import {Sketch} from "../drawing/svg-layer.js" */
import { colours, faded } from "../drawing/colours.js";
import { box, el } from "../drawing/dom.js";
import { SvgLayer } from "../drawing/svg-layer.js";
import { address } from "../host/address.js";
import { REACH, inRows, unpack } from "../playback/backdrop-store.js";
import { projection } from "../stage/contours/projection.js";
import { addRoute } from "../stage/overlay/whole-run.js";
import { finishedLessons } from "./progress.js";

const PANEL = { left: 0, top: 0, width: 240, height: 150 };

/** @param {Card["picture"]} picture */
function thumbnail(picture) {
  const layer = new SvgLayer();
  layer.element.setAttribute("viewBox", `0 0 ${PANEL.width} ${PANEL.height}`);
  /** @type {Sketch} */
  const sketch = { strokes: [], dots: [], texts: [] };
  const { ground } = colours.role;
  if (picture) {
    const { view, levels, paths } = picture;
    const project = projection(view, PANEL);
    const placed = (/** @type {number[]} */ shares) =>
      project({ at: shares.map((share, axis) => view[0][axis] + (2 * share - 1) * REACH * view[1]) });
    for (const level of levels) {
      /** @type {[number, number][][]} */
      const rings = [[]];
      for (const shares of inRows(unpack(level), 2))
        Number.isNaN(shares[0]) ? rings.push([]) : rings.at(-1)?.push(placed(shares));
      sketch.strokes.push({
        paths: rings.filter((ring) => ring.length),
        colour: faded(ground, 0.3),
        width: 0.6,
        fill: faded(ground, 0.045),
      });
    }
    for (const [run, path] of paths.entries()) {
      const colour = paths.length > 1 ? colours.runs[run] : undefined;
      addRoute(sketch, { path, reached: Infinity, isDrawn: true, colour }, PANEL, project);
    }
  }
  layer.draw({ ...sketch, texts: [] });
  return box(`sv-thumbnail${picture?.levels.length ? "" : " sv-dark"}`, layer.element);
}

/** The course at a glance. @param {Card[]} cards @param {(name: string) => void} open For a lesson with no file of its own */
export function overview(cards, open) {
  const finished = finishedLessons();
  const next = cards.find(({ name }) => !finished.includes(name));
  const items = cards.map((card, index) => {
    const link = el("a", { href: card.href ?? address.link({ lesson: card.name, stop: "", source: "" }) }, card.title);
    link.addEventListener("click", (event) => {
      if (card.href || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      open(card.name);
    });
    const isDone = finished.includes(card.name);
    const mark = isDone ? "✓ Done" : card === next ? (index ? "Next" : "Start here") : "";
    return el(
      "li",
      { class: card === next ? "sv-next" : "" },
      thumbnail(card.picture),
      el("h2", {}, `${index + 1}. `, link),
      el("p", {}, card.summary),
      mark && el("span", { class: isDone ? "sv-badge sv-done" : "sv-badge" }, mark),
    );
  });
  return el("ol", { class: "sv-cards" }, ...items);
}
