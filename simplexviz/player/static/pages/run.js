/** @import {Fields, Host, Outline, Place, Point, Shot} from "../types.js" */
import { colours, operationColour } from "../drawing/colours.js";
import { afterPaint, box } from "../drawing/dom.js";
import { bareScene, sceneAt } from "../playback/scene.js";
import { Story } from "../playback/story.js";
import { Transport, placeOf } from "../playback/transport.js";
import { Masthead } from "../panels/masthead.js";
import { Narration, Pseudocode } from "../panels/narration.js";
import { Notes } from "../panels/notes.js";
import { Presenter } from "../sharing/presenter.js";
import { LinePlot } from "../panels/line-plot.js";
import { playerTools } from "../sharing/toolbar.js";
import { StartUndo } from "../panels/start-undo.js";
import { Summary } from "../panels/summary.js";
import { RendererChooser } from "../stage/renderer-chooser.js";
import { Stage } from "../stage/stage.js";

const START = { iteration: 0, step: 0 };
const FILES = { html: "Page for offline use", csv: "CSV", tex: "LaTeX", json: "JSON" };
const CHANGE_MILLISECONDS = 250;
const ANSWER_MILLISECONDS = 3000;

/** One run, in any number of variables: Explore, Dimensions, a lesson's stop, an exported page. */
export class RunPage {
  /** @type {Story | null} */ #story = null;
  #told = "";
  #isGuided = false;
  #patience = 0;
  #closed = new AbortController();
  #masthead = new Masthead();
  #narration = new Narration();
  #pseudocode = new Pseudocode();
  #profile = new LinePlot();
  #transport = new Transport((place, milliseconds) => this.#show(place, milliseconds), this.#closed.signal);
  #summary = new Summary((iteration) => {
    this.#transport.jump({ iteration, step: 0 });
    this.#screen.scrollIntoView({ block: "nearest" });
  });
  #screen = box("sv-screen");

  /** @param {HTMLElement} root @param {Host} host @param {{editable?: boolean}} options */
  constructor(root, host, { editable }) {
    this.host = host;
    this.editor = editable && host.send ? new StartUndo(host.send) : null;
    const start = {
      outline: () => this.story.outline,
      preview: (/** @type {Point[]} */ points) => this.#preview(points),
      commit: (/** @type {Point[]} */ points) => this.#commit(points),
    };
    this.stage = new Stage(
      () => this.story,
      () => host.remember(this.state()),
      this.editor && start,
    );
    this.renderers = new RendererChooser(
      this.stage,
      () => this.story,
      () => this.#show(this.#transport.place, 0),
      () => host.remember(this.state()),
    );
    if (this.editor) this.stage.element.append(this.editor.element);
    const side = box("sv-side", this.#narration.element, this.#pseudocode.element, this.#profile.element);
    const main = box("sv-main", this.stage.element, this.#transport.element);
    this.notes = new Notes(host, () => this.state());
    this.presenter = new Presenter(this.#screen, () => host.remember(this.state()));
    this.#masthead.tools.append(
      ...playerTools(root, host, this.presenter, {
        name: () => this.story.outline.title,
        transport: this.#transport,
        picture: (place) => this.#picture(place),
        files: () =>
          Object.entries(FILES).map(([suffix, label]) => ({
            label,
            suffix,
            route: "run-file",
            fields: { ...this.story.outline.replay, format: suffix },
          })),
      }),
    );
    this.#screen.append(this.#masthead.element, this.notes.element, main, side);
    root.append(this.#screen, this.#summary.element);
  }

  get story() {
    if (!this.#story) throw new Error("The page has no story yet.");
    return this.#story;
  }

  /** @param {{story: string, warnings?: string[]}} data @param {Fields | null} state */
  update(data, state) {
    clearTimeout(this.#patience);
    const old = this.#story;
    const isNew = data.story !== this.#told;
    this.#told = data.story;
    if (isNew) this.#adopt(JSON.parse(data.story));
    const story = this.story;
    this.notes.show(data);
    this.#isGuided = "guide" in data;
    const isSameStart = old?.origin === story.origin;
    const isSameFunction = old?.outline.formula === story.outline.formula;
    if (state || !isSameFunction) this.stage.camera.restore(state ?? {});
    if (state) this.renderers.restore(state);
    this.renderers.choose();
    const kept =
      this.#transport.place.iteration === old?.last ? { iteration: story.last, step: 0 } : this.#transport.place;
    const place = state ? placeOf(state) : isSameStart ? kept : (this.editor?.returnTo ?? START);
    if (this.editor) this.editor.returnTo = null;
    const track = {
      last: story.last,
      steps: (/** @type {number} */ index) => story.section(index).steps.length,
      load: (/** @type {number} */ index) => story.load(index),
      bands: [story.outline.operations],
      unit: "Iteration",
    };
    if (state?.present) this.presenter.set(true);
    this.#transport.setTrack(track, place, isSameFunction ? CHANGE_MILLISECONDS : 0);
  }

  /** @param {Outline} outline */
  #adopt(outline) {
    this.#story?.close();
    this.#story = new Story(outline, this.host.server);
    this.#masthead.show(outline);
    this.#pseudocode.setLines(outline.pseudocode);
    this.#summary.setStory(this.#story);
  }

  /** @param {Place} place @returns {Shot} */
  #shot(place) {
    return { scenes: [sceneAt(this.story, place)], views: [this.story.view(place.iteration)] };
  }

  /** @param {Place} place @param {number} milliseconds */
  #show(place, milliseconds) {
    const { story } = this;
    const [step, heading] = [story.step(place), story.heading(place)];
    this.stage.show(this.#shot(place), milliseconds, `The ${story.outline.shape} on the function. ${heading}.`);
    this.#narration.show(heading, step, this.#transport.playing);
    this.host.remember(this.state());
    // The picture and its sentence get the next screen frame to themselves.
    afterPaint().then(() => {
      if (story !== this.story || place !== this.#transport.place || this.#closed.signal.aborted) return;
      this.#pseudocode.show(step);
      this.#profile.show(story.outline.line, story.section(place.iteration), step);
      this.#summary.show(story, place.iteration);
      if (place.iteration > 0) story.lookAhead(place.iteration);
    });
  }

  /** @param {Place} place */
  async #picture(place) {
    const { operation, text } = this.story.step(place);
    return {
      figure: await this.stage.figure(this.#shot(place)),
      heading: this.story.heading(place),
      colour: operationColour(operation),
      text,
    };
  }

  /** @param {Point[]} points */
  #preview(points) {
    if (this.#transport.playing) this.#transport.obey("toggle");
    const scene = bareScene(points.map((at) => ({ id: String(at), at, height: NaN })));
    scene.marks = scene.corners.map((spot) => ({
      ...spot,
      name: "",
      value: "",
      kind: "vertex",
      colour: colours.role.ink,
    }));
    this.stage.show({ scenes: [scene], views: [this.story.view(this.#transport.place.iteration)] }, 0);
  }

  /** @param {Point[]} points */
  #commit(points) {
    const { place } = this.#transport;
    this.#preview(points);
    this.editor?.commit(points, { points: this.story.outline.start, place });
    // If the server never answers, the picture must not go on showing a start that is not in use.
    this.#patience = setTimeout(() => this.#transport.jump(place), ANSWER_MILLISECONDS);
  }

  /** @returns {Fields} */
  state() {
    return {
      ...this.#transport.state(this.#isGuided),
      ...this.stage.camera.state(),
      ...this.renderers.state(),
      present: this.presenter.isOn ? "1" : "",
    };
  }

  dispose() {
    clearTimeout(this.#patience);
    this.#closed.abort();
    this.#story?.close();
    this.stage.dispose();
  }
}
