/** @import {Fields, Host, Mark, Place, Scene, Shot} from "../types.js" */
/** @import {CheckedData, WrongStep} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { box, button, el } from "../drawing/dom.js";
import { LogView } from "../panels/log-view.js";
import { Masthead } from "../panels/masthead.js";
import { Narration, Pseudocode } from "../panels/narration.js";
import { Story } from "../playback/story.js";
import { Transport } from "../playback/transport.js";
import { RendererChooser } from "../stage/renderer-chooser.js";
import { stepShot } from "../stage/run-shots.js";
import { Stage } from "../stage/stage.js";

const CHANGE_MILLISECONDS = 250;
const CHAPTER_LEFT_OUT = "Of so long a log, only the start and the end can be stepped through.";

/** A verdict, and the player on the run that was checked. It asks nothing of a server, so a notebook shows it too. */
export class CheckReplay {
  #wantsWhole = false;
  #closed = new AbortController();
  #masthead = new Masthead();
  #narration = new Narration();
  #pseudocode = new Pseudocode();
  #transport = new Transport((place, milliseconds) => this.#show(place, milliseconds), this.#closed.signal);
  #whole = button("Whole run", () => this.#setWhole(!(this.#wantsWhole && this.stage.showsContours)));
  tools = this.#masthead.tools;

  /** @param {HTMLElement} root @param {Host} _host @param {CheckedData} data */
  constructor(root, _host, { checked }) {
    this.checked = checked;
    const { verdict, headline, notes, log } = checked;
    const story = new Story({ ...checked.story, chapters: Object.assign([], checked.chapters) }, null);
    this.story = story;
    this.stage = new Stage(
      () => story,
      () => {},
      null,
      undefined,
      (iteration) => this.#transport.jump({ iteration, step: Infinity }),
    );
    this.renderers = new RendererChooser(
      this.stage,
      () => story,
      () => this.#show(this.#transport.place, 0),
      () => {},
    );
    this.log = log && new LogView(log);
    this.verdict = el(
      "div",
      { class: `sv-notes sv-check-verdict sv-${verdict}`, "data-testid": "verdict", tabindex: 0 },
      el("p", {}, el("b", {}, verdict === "follows" ? "✓ " : "✕ "), headline),
      el("p", {}, notes.join(" ")),
    );
    this.#masthead.show(story.outline);
    this.#pseudocode.setLines(story.outline.pseudocode);
    this.#whole.hidden = story.n !== 2;
    this.stage.tools.prepend(this.#whole);
    if (checked.wrong) this.tools.append(button("Wrong step", () => this.#returnToWrongStep()));
    const code = this.#pseudocode.element;
    const beside = this.log ? [this.log.element, el("details", {}, el("summary", {}, "Pseudocode"), code)] : [code];
    this.screen = box(
      "sv-screen sv-check",
      this.#masthead.element,
      this.verdict,
      box("sv-main", this.stage.element, this.#transport.element),
      box("sv-side", this.#narration.element, ...beside),
    );
    root.append(this.screen);
  }

  update() {
    const { story } = this;
    this.renderers.choose();
    const track = {
      last: story.last,
      steps: (/** @type {number} */ index) => story.section(index).steps.length,
      load: (/** @type {number} */ index) =>
        story.has(Math.min(index, story.last)) ? null : Promise.reject(new Error(CHAPTER_LEFT_OUT)),
      bands: [story.outline.operations],
      unit: "Iteration",
    };
    this.#transport.setTrack(track, this.#opening(), 0);
  }

  /** @returns {Place} */
  #opening() {
    const { wrong, verdict } = this.checked;
    return { iteration: wrong?.iteration ?? (verdict === "follows" ? this.story.last : 0), step: Infinity };
  }

  #returnToWrongStep() {
    this.#wantsWhole = false;
    this.stage.camera.restore({});
    this.#transport.jump(this.#opening());
  }

  /** @param {boolean} wanted */
  #setWhole(wanted) {
    this.#wantsWhole = wanted;
    this.renderers.showContours();
    this.stage.camera.restore({});
    this.#show(this.#transport.place, CHANGE_MILLISECONDS);
  }

  /** @param {Place} place */
  #isWrongStep({ iteration, step }) {
    return iteration === this.checked.wrong?.iteration && step === this.story.section(iteration).steps.length - 1;
  }

  /** @param {Scene} scene @param {WrongStep} wrong @returns {Scene} */
  #withBothPoints(scene, { iteration, marks, showsMove }) {
    const { story } = this;
    const { good, bad, muted } = colours.role;
    /** @type {Mark[]} */
    const both = marks.map(({ point, name, isRight }) => {
      const whose = isRight ? "right" : "yours";
      const quoted = scene.marks.find((mark) => mark.name === name)?.value;
      const value = quoted ? `${quoted} (${whose})` : whose;
      const label = name ? { name, value, names: story.outline.names } : { name: whose, value: "" };
      return { ...story.spot(iteration, point), ...label, kind: "guess", colour: isRight ? good : bad };
    });
    const others = scene.marks
      .filter(({ name }) => !both.some((mark) => mark.name === name))
      .map((mark) => (mark.kind === "vertex" ? mark : { ...mark, colour: muted }));
    const ghost = showsMove ? story.section(iteration).after.map((point) => story.spot(iteration, point)) : [];
    return { ...scene, marks: [...others, ...both], ghost, ghostColour: good, trail: [] };
  }

  /** @param {Place} place @returns {Shot} */
  #shot(place) {
    const { wrong, onward } = this.checked;
    const { showsContours } = this.stage;
    const isWhole = showsContours && (this.#wantsWhole || place.iteration === this.story.last);
    const isWrong = this.#isWrongStep(place);
    const shot = stepShot(this.story, place, isWhole, showsContours && (isWhole || isWrong) ? onward : null);
    return wrong && isWrong ? { ...shot, scenes: [this.#withBothPoints(shot.scenes[0], wrong)] } : shot;
  }

  /** @param {Place} place */
  #highlightLines(place) {
    const { wrong, wrongLine, log } = this.checked;
    const spans = log?.spans ?? [];
    const isPast = place.iteration >= (wrong?.iteration ?? Infinity);
    const [first, last] = isPast
      ? [Math.min((spans.at(-1)?.[1] ?? wrongLine) + 1, wrongLine), wrongLine]
      : (spans[Math.min(place.iteration, spans.length - 1)] ?? [0, 0]);
    this.log?.highlight(first, last, (wrong ? this.#isWrongStep(place) : place.iteration === 0) ? wrongLine : 0);
  }

  /** @param {Place} place @param {number} milliseconds */
  #show(place, milliseconds) {
    const { story } = this;
    const [step, heading] = [story.step(place), story.heading(place)];
    const isDashed = this.#isWrongStep(place) && this.checked.onward && this.stage.showsContours;
    const text = isDashed ? `${step.text} The grey dashes follow your best point from here.` : step.text;
    this.#whole.setAttribute("aria-pressed", String(this.#wantsWhole && this.stage.showsContours));
    this.stage.show(this.#shot(place), milliseconds, `The ${story.outline.shape} on the function. ${heading}.`);
    this.#narration.show(heading, { ...step, text }, this.#transport.playing);
    this.#pseudocode.show(step);
    this.#highlightLines(place);
  }

  /** @returns {Fields} */
  state() {
    return {};
  }

  dispose() {
    this.#closed.abort();
    this.log?.observer.disconnect();
    this.story.close();
    this.stage.dispose();
  }
}
