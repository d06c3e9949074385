/** @import {Fields, Host, Outline, Place, Point, Scene, Shot, View} from "../types.js" */
/** @import {Preview} from "../live/run-editor.js" */
/** @import {Part} from "../live/demonstration.js" */
/** @import {Envelope, RunData} from "../payloads.js" */
import { operationColour } from "../drawing/colours.js";
import { afterPaint, box, button } from "../drawing/dom.js";
import { dropdown } from "../drawing/dropdown.js";
import { keepDocked } from "../host/dock.js";
import { demonstrationButtons } from "../live/demonstration.js";
import { OutcomeLine } from "../live/outcome-line.js";
import { RunEditor } from "../live/run-editor.js";
import { inFog } from "../playback/fog.js";
import { Story } from "../playback/story.js";
import { Transport, placeOf } from "../playback/transport.js";
import { Masthead } from "../panels/masthead.js";
import { Narration, Pseudocode } from "../panels/narration.js";
import { Notes } from "../panels/notes.js";
import { nextStepQuestions } from "../room/class-questions.js";
import { askButtons } from "../room/classroom.js";
import { BesideMenu, Presenter } from "../sharing/presenter.js";
import { LinePlot } from "../panels/line-plot.js";
import { playerTools } from "../sharing/toolbar.js";
import { wholeRunPicture } from "../sharing/whole-run-picture.js";
import { Summary } from "../panels/summary.js";
import { welcome } from "../panels/welcome.js";
import { FogSwitch } from "../stage/fog-switch.js";
import { RendererChooser } from "../stage/renderer-chooser.js";
import { pathShot, stepShot } from "../stage/run-shots.js";
import { Stage } from "../stage/stage.js";

const START = { iteration: 0, step: 0 };
const FILES = { html: "Page for offline use", csv: "CSV", tex: "LaTeX", json: "JSON" };
const CHANGE_MILLISECONDS = 250;
const PULL_BACK_MILLISECONDS = 150;

/** One run, in any number of variables: Explore, Dimensions, an exported page. */
export class RunPage {
  /** @type {Story | null} */ #story = null;
  #storyJson = "";
  #wantsWhole = false;
  /** The path that a slider has drawn stays until the next step. */
  #keepsPath = false;
  /** @type {View | null} What is in view while the start is dragged */ #dragView = null;
  #whole = button("Whole run", () => this.#toggleWhole(), {
    title: "Show all the triangles. Click one to go to its iteration.",
  });
  #fog = new FogSwitch(() => {
    this.#chooseRenderer();
    this.#show(this.#transport.place, 0);
  });
  #outcome = new OutcomeLine();
  #redock = () => {};
  #closed = new AbortController();
  #masthead = new Masthead();
  #narration = new Narration();
  #pseudocode = new Pseudocode();
  #linePlot = new LinePlot();
  #transport = new Transport((place, milliseconds) => this.#show(place, milliseconds), this.#closed.signal);
  #summary = new Summary((iteration) => {
    this.#transport.jump({ iteration, step: 0 });
    this.#screen.scrollIntoView({ block: "nearest" });
  });
  #screen = box("sv-screen");

  /** @param {HTMLElement} root @param {Host} host @param {RunData} data */
  constructor(root, host, { live, welcomes = false }) {
    this.host = host;
    this.welcomes = welcomes;
    this.editor = live && host.send ? new RunEditor(host.server, host.send, () => this.#showEdited()) : null;
    const start = {
      outline: () => this.story.outline,
      preview: (/** @type {Point[]} */ points, /** @type {View} */ view) => {
        this.#dragView = view;
        this.editor?.dragStart(points);
      },
      commit: (/** @type {Point[]} */ points) => {
        this.#dragView ??= this.#shot(this.#transport.place).views[0];
        this.editor?.dropStart(points);
      },
    };
    this.stage = new Stage(
      () => this.story,
      () => host.remember(this.state()),
      this.editor && start,
      undefined,
      (iteration) => this.#transport.jump({ iteration, step: Infinity }),
    );
    this.renderers = new RendererChooser(
      this.stage,
      () => this.story,
      () => this.#show(this.#transport.place, 0),
      () => host.remember(this.state()),
    );
    this.#transport.beforeMove = () => (this.#keepsPath = false);
    const side = box("sv-side", this.#narration.element, this.#pseudocode.element, this.#linePlot.element);
    if (welcomes) side.append(welcome(() => host.send?.({ begin: true })));
    const main = box("sv-main", this.stage.element, this.#outcome.element, this.#transport.element);
    this.notes = new Notes();
    this.presenter = new Presenter(this.#screen, () => {
      this.#redock();
      this.#showWelcome(this.#transport.place);
      host.remember(this.state());
    });
    if (this.editor) {
      const home = box("sv-undocked");
      side.append(home);
      this.stage.element.append(this.editor.undo.element);
      this.#redock = keepDocked(this.editor.controls, home, () => this.presenter.isOn, this.#closed.signal);
    }
    this.beside = new BesideMenu(this.#screen, Boolean(this.editor));
    if (welcomes && this.editor) side.append(demonstrationButtons((part) => this.#demonstrate(part)));
    const views = [this.#whole, ...this.stage.camera.buttons.slice(-1), this.renderers.toggle];
    this.#masthead.tools.append(
      ...askButtons(host, this.presenter, this.#closed.signal, {
        story: () => this.story,
        questions: (server) => {
          this.#transport.jump(this.#transport.place, 0);
          return nextStepQuestions(server, this.story, this.#transport.place, (scene, at) => this.#fogged(scene, at));
        },
        goOn: ({ answeredAt = START }) => this.#transport.jump(answeredAt),
      }),
      this.beside.element,
      dropdown("View", ...views, ...(this.editor ? [this.#fog.element, this.editor.pin.toggle] : [])),
      ...playerTools(root, host, this.presenter, {
        name: () => this.story.outline.title,
        transport: this.#transport,
        picture: (place) => this.#picture(place),
        overview: () =>
          this.#shot(this.#transport.place).scenes[0].route?.isDrawn
            ? wholeRunPicture(this.stage, this.editor?.pin.beside(this.editor.sliders.fields)).then((picture) =>
                this.#fog.trimLegend(picture),
              )
            : null,
        files: () =>
          Object.entries(FILES).flatMap(([suffix, label]) => {
            const { replay, letters } = this.story.outline;
            const file = { label, suffix, route: "run-file", fields: { ...replay, format: suffix } };
            if (suffix !== "csv" || !letters) return [file];
            return [
              {
                ...file,
                label: `CSV, letters of ${letters}`,
                suffix: `${replay.letters}.csv`,
                fields: { ...replay, format: "book-csv" },
              },
              { ...file, label: "CSV, letters A (worst), B, C (best)" },
            ];
          }),
      }),
    );
    this.#screen.append(this.#masthead.element, this.notes.element, main, side);
    root.append(this.#screen, this.#summary.element);
  }

  get story() {
    if (!this.#story) throw new Error("The page has no story yet.");
    return this.#story;
  }

  /** @param {Envelope & RunData} data @param {Fields | null} state */
  update(data, state) {
    const old = this.#story;
    const isNew = data.story !== this.#storyJson;
    this.#storyJson = data.story;
    if (isNew) this.#setStory(JSON.parse(data.story));
    const story = this.story;
    if (data.live) this.editor?.show(story.outline, data.live, data.heard);
    this.editor?.undo.show(data.undo, this.#transport.place);
    this.notes.show({ warnings: data.warnings });
    const isSameStart = old?.origin === story.origin;
    const isSameFunction = old?.outline.formula === story.outline.formula;
    if (state || !isSameFunction) this.stage.camera.restore(state ?? {});
    if (state) this.renderers.restore(state);
    if (state) [this.#wantsWhole, this.#keepsPath] = [Boolean(state.path), false];
    this.#fog.update(story.n, state);
    this.#chooseRenderer();
    const kept =
      this.#transport.place.iteration === old?.last ? { iteration: story.last, step: 0 } : this.#transport.place;
    const place = state ? placeOf(state) : isSameStart ? kept : (this.editor?.undo.returnTo ?? START);
    if (this.editor && !this.editor.outbox.isWaiting) this.editor.undo.returnTo = null;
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
  #setStory(outline) {
    this.#story?.close();
    this.#story = new Story(outline, this.host.server);
    this.#masthead.show(outline);
    this.#pseudocode.setLines(outline.pseudocode);
    this.#summary.setStory(this.#story);
  }

  /** @param {Place} place @returns {Shot} */
  #shot(place) {
    const isWhole = this.#showsWhole || (this.stage.showsContours && place.iteration === this.story.last);
    const shot = stepShot(this.story, place, isWhole, (this.stage.showsContours && this.editor?.pin.path) || null);
    return { ...shot, scenes: shot.scenes.map((scene) => this.#fogged(scene, place)) };
  }

  /** @param {Scene} scene @param {Place} place */
  #fogged(scene, place) {
    return this.#fog.isOn ? inFog(scene, this.story, place) : scene;
  }

  get #showsWhole() {
    return (this.#wantsWhole || this.#keepsPath) && this.stage.showsContours;
  }

  /** @param {Part} part */
  #demonstrate(part) {
    this.editor?.demonstrate(part);
    this.beside.choose(part === "coefficient" ? "sliders" : "pseudocode");
    this.#wantsWhole = false;
    this.renderers.showContours();
    this.stage.camera.restore({});
    this.#transport.jump(START, 0);
    this.#keepsPath = part === "coefficient";
    this.#show(START, 0);
  }

  #chooseRenderer() {
    this.stage.isFoggy = this.#fog.isOn;
    this.renderers.choose();
  }

  /** @param {Place} place */
  #showWelcome({ iteration }) {
    this.#screen.classList.toggle("sv-at-start", iteration === 0);
    this.#screen.classList.toggle("sv-welcoming", this.welcomes && iteration === 0 && !this.presenter.isOn);
  }

  #toggleWhole() {
    [this.#wantsWhole, this.#keepsPath] = [!this.#showsWhole, false];
    this.renderers.showContours();
    this.stage.camera.restore({});
    this.#show(this.#transport.place, CHANGE_MILLISECONDS);
  }

  #showEdited() {
    if (this.#transport.playing && this.editor?.preview) this.#transport.perform("toggle");
    this.#show(this.#transport.place, 0);
  }

  /** @param {Preview} preview */
  #showPreview({ fields, start, answer, isLatest, movesStart }) {
    const { stage, story, editor } = this;
    this.#keepsPath = !movesStart;
    this.#outcome.preview(answer, editor?.pin.beside(fields), isLatest);
    if (!stage.showsContours) return;
    const view = (movesStart && this.#dragView) || story.outline.window;
    const isFirst = String(stage.camera.shot?.views[0]) !== String(view);
    const shot = pathShot(start, answer instanceof Error ? null : answer, view, editor?.pin.path);
    shot.scenes[0].isHeld = movesStart;
    stage.follow(shot, isFirst ? PULL_BACK_MILLISECONDS : 0);
  }

  /** @param {Place} place @param {number} milliseconds */
  #show(place, milliseconds) {
    const { story, editor } = this;
    this.#screen.classList.toggle("sv-previewing", Boolean(editor?.preview));
    if (editor?.preview) return this.#showPreview(editor.preview);
    this.#dragView = null;
    const isWhole = this.#showsWhole;
    this.#whole.hidden = story.n !== 2;
    this.#whole.setAttribute("aria-pressed", String(isWhole));
    const pinned = editor?.pin.beside(editor.sliders.fields);
    this.#outcome.show(isWhole || this.#keepsPath || pinned ? story.outline.path : null, pinned);
    const [step, heading] = [story.step(place), story.heading(place)];
    this.stage.show(this.#shot(place), milliseconds, `The ${story.outline.shape} on the function. ${heading}.`);
    this.#showWelcome(place);
    this.#narration.show(heading, step, this.#transport.playing);
    this.host.remember(this.state());
    // The other panels wait one frame, so that the picture and its sentence appear sooner.
    afterPaint().then(() => {
      if (story !== this.story || place !== this.#transport.place || this.#closed.signal.aborted) return;
      this.#pseudocode.show(step);
      this.#linePlot.show(story.outline, story.section(place.iteration), step, this.#fog.isOn);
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

  /** @returns {Fields} */
  state() {
    return {
      ...this.#transport.state(false),
      ...this.stage.camera.state(),
      ...this.renderers.state(),
      ...this.#fog.state(),
      path: this.#wantsWhole ? "1" : "",
      present: this.presenter.isOn ? "1" : "",
    };
  }

  dispose() {
    this.editor?.dispose();
    this.#closed.abort();
    this.#story?.close();
    this.stage.dispose();
  }
}
