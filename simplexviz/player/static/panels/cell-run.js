/** @import {Fields, Outline, Path, Point, Sampled, Server} from "../types.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { outcomeOf } from "../live/outcome-line.js";
import { PathSource } from "../live/path-source.js";
import { BackdropStore } from "../playback/backdrop-store.js";
import { Story } from "../playback/story.js";
import { ContourRenderer } from "../stage/contours/contour-renderer.js";
import { pathShot } from "../stage/run-shots.js";
import { Stage } from "../stage/stage.js";

/** Beside a map: the whole run of the cell that is pointed at. */
export class CellRun {
  #heading = el("p", { class: "sv-map-caption" });
  #outcome = el("p", { "data-testid": "outcome" });
  #choose = () => {};

  /** @param {Server | null} server @param {Outline} outline The run shown at first @param {Sampled} sampled @param {string} action @param {Point[]} starts Those of a median map */
  constructor(server, outline, { view, backdrop }, action, starts) {
    const backdrops = new BackdropStore(server, outline.replay);
    backdrops.add([[view, backdrop]]);
    const story = new Story({ ...outline, window: view }, null, backdrops);
    this.starts = starts;
    this.outline = story.outline;
    this.source = new PathSource(server);
    this.stage = new Stage(
      () => story,
      () => {},
      null,
    );
    this.stage.setRenderer(new ContourRenderer(() => story, { minimap: false }));
    this.action = button(action, () => this.#choose());
    this.action.hidden = true;
    // A map never restarts.
    const signs = colours.operations
      .filter(({ name }) => name !== "restart")
      .map(({ sign, words, colour }) => el("li", {}, el("b", { style: `background:${colour}` }, sign), words));
    if (outline.minima.length) signs.push(el("li", {}, `☆ ${outline.maximize ? "highest" : "lowest"} point of f`));
    if (starts.length) signs.push(el("li", {}, `◆ the map's ${starts.length} starts`));
    const key = el("ul", { class: "sv-legend", "aria-label": "Operations" }, ...signs);
    this.element = box(
      "sv-cell-run",
      this.#heading,
      this.stage.element,
      box("sv-cell-outcome", this.#outcome, this.action),
      key,
    );
  }

  /** To be called once it is on the page. */
  open() {
    this.#draw("Point at a cell to see its run", this.outline.path, true);
  }

  /** @param {string} title @param {Fields} fields @param {() => void} choose */
  show(title, fields, choose) {
    this.#choose = choose;
    this.action.hidden = false;
    this.#outcome.classList.add("sv-outdated");
    this.source.want(fields, (answer, isLatest) => this.#draw(title, answer, isLatest));
  }

  /** @param {string} title @param {Path | Error} answer @param {boolean} isLatest */
  #draw(title, answer, isLatest) {
    this.#heading.textContent = title;
    this.#outcome.classList.toggle("sv-outdated", !isLatest);
    this.stage.element.style.opacity = answer instanceof Error ? "0" : "";
    if (answer instanceof Error)
      return this.#outcome.replaceChildren(el("span", { class: "sv-failed" }, answer.message));
    this.#outcome.replaceChildren(...outcomeOf(answer));
    const start = answer.triangles[0].map((number) => answer.points[number]);
    const shot = pathShot(start, answer, this.outline.window);
    const colour = colours.role.muted;
    for (const at of this.starts)
      shot.scenes[0].marks.push({ id: `start ${at}`, at, height: NaN, name: "", value: "", kind: "guess", colour });
    this.stage.show(shot, 0, "Every triangle of the run.");
  }

  dispose() {
    this.source.forget();
    this.stage.dispose();
  }
}
