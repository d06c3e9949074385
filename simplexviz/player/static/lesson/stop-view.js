/** @import {Host, Mark, Place, Point, Shot} from "../types.js" */
/** @import {StopFigure, Moment, Stop} from "./types.js" */
import { ExpectedError } from "../drawing/errors.js";
import { box, button, el, prefersReducedMotion } from "../drawing/dom.js";
import { ConvergencePlot } from "../panels/convergence.js";
import { LinePlot } from "../panels/line-plot.js";
import { Pseudocode } from "../panels/narration.js";
import { inFog, probeMarks } from "../playback/fog.js";
import { bareScene } from "../playback/scene.js";
import { GLIDE_MILLISECONDS, Transport, placeOf } from "../playback/transport.js";
import { RendererChooser } from "../stage/renderer-chooser.js";
import { Stage } from "../stage/stage.js";
import { withoutAnswer } from "../question/question-scene.js";
import { sidesOf, partOf, withValues, withoutUnnamed } from "./stop-scene.js";

const UNFOLD_MILLISECONDS = 1800;

/** A stop's picture, and the panels that go with it. */
export class StopView {
  /** @type {{stop: Stop, figure: StopFigure} | null} */ #current = null;
  /** @type {Moment | null} */ #moment = null;
  #isAsking = false;
  /** @type {Mark[]} The reader's own */ marks = [];
  /** @type {Point[] | null} A dragged start whose run has yet to come */ heldStart = null;
  #unfolded = 1;
  #unfolding = 0;
  #describedPlace = "";
  #pseudocode = new Pseudocode();
  #linePlot = new LinePlot();
  #convergence = new ConvergencePlot();
  #sentence = box("sv-sentence");
  #outcomes = el("div", { class: "sv-outcomes", "data-testid": "outcome", role: "status" });
  #return = button("↩ Back to what the text describes", () => this.#goToDescribedPlace(GLIDE_MILLISECONDS), {
    class: "sv-toast",
  });
  panels = box("sv-panels", this.#sentence, this.#pseudocode.element, this.#linePlot.element);

  /** @param {Host} host @param {AbortSignal} signal @param {() => void} onMove */
  constructor(host, signal, onMove) {
    this.host = host;
    this.onMove = onMove;
    const story = () => this.figure.stories[0];
    this.stage = new Stage(story, onMove, null);
    this.transport = new Transport((_, milliseconds) => this.draw(milliseconds), signal, false);
    this.renderers = new RendererChooser(this.stage, story, () => this.draw(0), onMove);
    this.stage.element.append(this.#return);
    this.#convergence.element.hidden = true;
    this.element = box(
      "sv-main",
      this.stage.element,
      this.#convergence.element,
      this.#outcomes,
      this.transport.element,
    );
    signal.addEventListener("abort", () => {
      cancelAnimationFrame(this.#unfolding);
      this.#current?.figure.stories[0].close();
      this.stage.dispose();
    });
  }

  get #now() {
    if (!this.#current || !this.#moment) throw new Error("No stop is open yet.");
    return { ...this.#current, moment: this.#moment };
  }

  get figure() {
    return this.#now.figure;
  }

  /** Whether the run may be stepped through. That would give an open question away. */
  get isSteppable() {
    return Boolean(this.#current?.stop.panels.includes("timeline")) && !this.#isAsking;
  }

  /** Whether the convergence plot stands in place of the picture. */
  get isPlotted() {
    return this.#moment?.frame === "convergence";
  }

  get isAway() {
    return this.#describedPlace !== JSON.stringify(this.transport.place);
  }

  /** @param {Stop} stop @param {StopFigure} figure */
  setFigure(stop, figure) {
    if (this.#current?.figure.stories !== figure.stories) this.#current?.figure.stories[0].close();
    this.#current = { stop, figure };
    if (figure.convergence) this.#convergence.show(figure.convergence);
    this.#sentence.replaceChildren(figure.narration);
    this.#pseudocode.setLines(figure.stories[0].outline.pseudocode);
  }

  /** @param {Moment} moment @param {boolean} isAsking @param {{milliseconds?: number, unfolds?: boolean}} [how] */
  showMoment(moment, isAsking, { milliseconds = GLIDE_MILLISECONDS, unfolds = false } = {}) {
    [this.#moment, this.#isAsking] = [moment, isAsking];
    cancelAnimationFrame(this.#unfolding);
    this.#unfolded = unfolds && moment.frame === "run" && !prefersReducedMotion() ? 0 : 1;
    this.stage.element.hidden = this.isPlotted;
    this.#convergence.element.hidden = !this.isPlotted;
    this.stage.camera.restore({});
    this.renderers.restore(moment.place);
    this.renderers.choose();
    this.#goToDescribedPlace(milliseconds);
    if (!this.#unfolded) this.#unfold(performance.now() + milliseconds);
  }

  /** @param {number} milliseconds */
  #goToDescribedPlace(milliseconds) {
    const place = this.#placeOf(this.#now.moment);
    this.#describedPlace = JSON.stringify(place);
    if (this.transport.playing) this.transport.perform("toggle");
    this.transport.setTrack(this.figure.track, place, milliseconds);
  }

  /** @param {Moment} moment @returns {Place} */
  #placeOf(moment) {
    const { figure, stop } = this.#now;
    const wanted = placeOf(moment.place);
    const iteration = Math.min(wanted.iteration, figure.track.last);
    // A triangle that is to be dragged must not have moved yet.
    const isHeld = stop.controls.some(({ name }) => name === "start") && moment.frame !== "run";
    const step = Math.max(0, Math.min(wanted.step, figure.track.steps(iteration) - (isHeld ? 2 : 1)));
    return { iteration, step };
  }

  /** Draws the whole run triangle by triangle. @param {number} begins */
  #unfold(begins) {
    this.#unfolding = requestAnimationFrame(() => {
      this.#unfolded = Math.max(1e-6, (performance.now() - begins) / UNFOLD_MILLISECONDS);
      if (performance.now() > begins) this.stage.follow(this.shot(this.transport.place), 0);
      if (this.#unfolded < 1) this.#unfold(begins);
    });
  }

  /** @param {Place} place @returns {Shot} */
  shot(place) {
    if (this.isPlotted) throw new ExpectedError("To save this plot, use Save above it.");
    return this.#shotOf(this.#now.moment, this.#isAsking, place, this.#unfolded);
  }

  /** The stop's picture at a moment, whatever is on screen. @param {Moment} moment @param {boolean} isAsking */
  still(moment, isAsking) {
    return this.#shotOf(moment, isAsking, this.#placeOf(moment), 1);
  }

  /** @param {Moment} moment @param {boolean} isAsking @param {Place} place @param {number} unfolded @returns {Shot} */
  #shotOf(moment, isAsking, place, unfolded) {
    const { stop, figure } = this.#now;
    const isFramed = moment.view && (moment.frame !== "move" || place.iteration === this.#placeOf(moment).iteration);
    const shot = figure.shot(place, moment, (plain, story, own) => {
      let scene = withValues(plain, story, own, stop.named);
      if (isAsking && !stop.ask?.goal) scene = withoutAnswer(scene, story, own, stop.ask?.hiddenPoint);
      scene = withoutUnnamed(scene, stop, moment);
      if (stop.ask?.search) scene = { ...bareScene([]), fog: moment.fog, guides: sidesOf(story.outline.window) };
      else if (moment.fog) scene = inFog(scene, story, own);
      else if (stop.panels.includes("search")) scene = { ...scene, marks: [...probeMarks(story, own), ...scene.marks] };
      if (scene.route?.isDrawn)
        scene = { ...scene, route: { ...scene.route, path: partOf(scene.route.path, unfolded) } };
      if (this.heldStart)
        scene = { ...scene, vertices: this.heldStart.map((at) => ({ id: String(at), at, height: NaN })) };
      return { ...scene, marks: [...scene.marks, ...this.marks] };
    });
    const { view } = moment;
    if (!isFramed || !view) return shot;
    return { ...shot, views: shot.views.map(() => view), isStill: view[1] > figure.stories[0].outline.window[1] / 8 };
  }

  /** @param {number} milliseconds */
  draw(milliseconds) {
    const { stop, figure, moment } = this.#now;
    const { place, playing } = this.transport;
    const [story] = figure.stories;
    const tells = !this.#isAsking || Boolean(stop.ask?.goal);
    const shows = (/** @type {string} */ panel) => tells && stop.panels.includes(panel);
    const isSingle = figure.stories.length === 1;
    this.transport.element.hidden = !stop.panels.includes("timeline");
    // Its room is kept, so that the picture holds still when the answer comes.
    this.transport.element.style.visibility = this.isSteppable ? "" : "hidden";
    this.#sentence.hidden = !shows("sentence");
    this.#pseudocode.element.hidden = !shows("pseudocode") || !isSingle;
    this.#linePlot.element.hidden = !shows("line") || !isSingle || moment.fog;
    this.#return.hidden = !this.isAway;
    this.#outcomes.hidden = !stop.moments.some(
      ({ frame, place }) => frame === "convergence" || (frame === "run" && (stop.ask || !Number(place.iteration))),
    );
    this.#outcomes.style.visibility = tells && (moment.frame === "run" || this.isPlotted) ? "" : "hidden";
    this.#outcomes.replaceChildren(...figure.outcomes().map((line) => el("p", {}, ...line)));
    this.#convergence.element.classList.toggle("sv-untold", !tells);
    if (this.isPlotted) this.#convergence.moveTo(tells ? Infinity : 0, !tells);
    else this.stage.show(this.shot(place), milliseconds, `The ${story.outline.shape} on the function.`);
    figure.narrate(place, playing);
    if (isSingle) {
      this.#pseudocode.show(story.step(place));
      this.#linePlot.show(story.outline, story.section(place.iteration), story.step(place));
    }
    this.onMove();
  }
}
