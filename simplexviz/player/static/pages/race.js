/** @import {Fields, Host, Place, Shot} from "../types.js" */
/** @import {Envelope, Lineup, Race, RaceData} from "../payloads.js" */
/** @import {StartHandlers} from "../stage/contours/gestures.js" */
/** @import {ServerFile} from "../sharing/export-dialog.js" */
/** @import {Story} from "../playback/story.js" */
/** @import {RunPreview} from "../live/race-editor.js" */
import { box, button, el, menu } from "../drawing/dom.js";
import { keepDocked } from "../host/dock.js";
import { RaceEditor } from "../live/race-editor.js";
import { RaceTrack, hasRival, storiesOf } from "../playback/race-track.js";
import { Transport, placeOf } from "../playback/transport.js";
import { Masthead } from "../panels/masthead.js";
import { Notes } from "../panels/notes.js";
import { raceQuestion } from "../room/class-questions.js";
import { askButtons } from "../room/classroom.js";
import { Presenter } from "../sharing/presenter.js";
import { playerTools } from "../sharing/toolbar.js";
import { racePicture, wholeRacePicture } from "../sharing/whole-run-picture.js";
import { numbered, RaceNarration, RaceSummary } from "../panels/race-standings.js";
import { RaceOutcomes, RaceVerdict } from "../panels/race-verdict.js";
import { racePathsShot, raceShot } from "../stage/race-shots.js";
import { ContourRenderer } from "../stage/contours/contour-renderer.js";
import { Stage } from "../stage/stage.js";

const LAYOUTS = {
  "side-by-side": "Side by side",
  overlaid: "In one picture",
  unlinked: "Side by side, zoomed separately",
};
const CLOCKS = { iterations: "One iteration at a time", evaluations: "One evaluation at a time" };
const CHANGE_MILLISECONDS = 250;
const ZOOM_OUT_MILLISECONDS = 150;

/** What the server can make of a race. @param {Race} race */
function filesOf({ fields }) {
  /** @type {(label: string, suffix: string, format: string) => ServerFile} */
  const table = (label, suffix, format) => ({ label, suffix, route: "race-table", fields: { ...fields, format } });
  return [
    { label: "Page for offline use", suffix: "html", route: "race-file", fields },
    table("Results as CSV", "results.csv", "csv"),
    table("Results as LaTeX", "results.tex", "tex"),
    table("Every iteration as CSV", "iterations.csv", "iterations"),
  ];
}

/** Several runs under one player. Its job is to let the class guess which run wins, and then see why. */
export class RacePage {
  /** @type {{race: Race, stories: Story[], track: RaceTrack} | null} */ #current = null;
  #raceJson = "";
  #closed = new AbortController();
  #masthead = new Masthead();
  #screen = box("sv-screen sv-race");
  #wantsWhole = false;
  /** The paths of a dragged start stay in view until the next step. */
  #keepsPaths = false;
  #wantsVerdict = false;
  #parting = button("Show the first difference", () => this.#showParting());
  #verdict = new RaceVerdict(() => {
    this.#wantsVerdict = true;
    this.#show(this.#transport.place, 0);
  });
  #outcomes = new RaceOutcomes();
  #whole = button("Whole run", () => this.#toggleWhole(), { title: "The paths of all runs, from start to end" });
  #narration = new RaceNarration();
  #layout = menu("Layout", LAYOUTS, () => this.#show(this.#transport.place, 0));
  #clock = menu("Clock", CLOCKS, () => this.#switchClock());
  #transport = new Transport((place, milliseconds) => this.#show(place, milliseconds), this.#closed.signal);
  #summary = new RaceSummary();
  /** @type {Stage} */ #stage;
  /** @type {string} The place at which the runs' parting is explained */ #partingPlace = "";

  /** @param {HTMLElement} root @param {Host} host @param {{lineup?: Lineup}} options */
  constructor(root, host, { lineup }) {
    this.host = host;
    this.editor = lineup && host.send ? new RaceEditor(host.server, host.send, () => this.#showEdited()) : null;
    this.#stage = new Stage(
      () => this.#now.stories[0],
      () => host.remember(this.state()),
      this.editor && this.#startHandlers(this.editor),
    );
    this.#transport.beforeMove = () => (this.#keepsPaths = false);
    this.#stage.setRenderer(new ContourRenderer(() => this.#now.stories[0]));
    const options = box(
      "sv-row sv-race-options",
      this.#parting,
      this.#whole,
      el("details", {}, el("summary", {}, "View options"), box("sv-row", this.#layout, this.#clock, this.#stage.tools)),
    );
    const main = box("sv-main", this.#stage.element, this.#outcomes.element, this.#transport.element);
    const side = box("sv-side", this.#verdict.element, options, this.#narration.element, this.#summary.chart.element);
    if (this.editor) {
      const home = box("sv-undocked");
      side.append(home);
      this.#stage.element.append(this.editor.undo.element);
      // A presented race has no room for the sliders.
      keepDocked(this.editor.table.element, home, () => false, this.#closed.signal);
    }
    this.notes = new Notes();
    this.presenter = new Presenter(this.#screen, () => host.remember(this.state()));
    this.#masthead.tools.append(
      ...askButtons(host, this.presenter, this.#closed.signal, {
        story: () => this.#now.stories[0],
        questions: () => [this.#classQuestion()],
        goOn: () => this.#verdict.ask.click(),
      }),
      ...playerTools(root, host, this.presenter, {
        name: () => `${this.#now.stories[0].outline.title} race`,
        transport: this.#transport,
        picture: (place) => this.#picture(place),
        overview: () => this.#overview(),
        files: () => filesOf(this.#now.race),
      }),
    );
    this.#screen.append(this.#masthead.element, this.notes.element, main, side);
    root.append(this.#screen, this.#summary.element);
  }

  get #now() {
    if (!this.#current) throw new Error("The page has no race yet.");
    return this.#current;
  }

  get #isWhole() {
    return this.#wantsWhole || this.#keepsPaths;
  }

  /** The starts can be dragged whenever they are drawn. @param {RaceEditor} editor @returns {StartHandlers} */
  #startHandlers(editor) {
    return {
      outline: (run) => this.#now.stories[run].outline,
      ofRace: (panel) => {
        const { stories, track } = this.#now;
        const areDrawn = this.#isWhole || [0, track.last].includes(this.#transport.place.iteration);
        const isOverlaid = this.#layout.value === "overlaid";
        const isStill = !editor.preview && (!isOverlaid || this.#stage.camera.shot?.views.length === 1);
        return stories.map(({ outline }, run) =>
          areDrawn && isStill && (isOverlaid || run === panel) ? outline.start : [],
        );
      },
      preview: ([to], view, run) => editor.dragStart(run, to, view),
      commit: ([to], run) => {
        this.#keepsPaths = true;
        editor.dropStart(run, to);
      },
    };
  }

  /** @param {RaceData & Envelope} data @param {Fields | null} state */
  update(data, state) {
    this.notes.show(data);
    this.editor?.undo.show(data.undo, this.#transport.place);
    if (state) {
      this.#layout.value = state.layout || "side-by-side";
      this.#clock.value = state.clock || "iterations";
      this.#wantsWhole = Boolean(state.path);
    }
    const origin = this.#current?.stories[0].origin;
    const unit = this.#current?.track.unit;
    const wasAtEnd = this.#transport.place.iteration === this.#current?.track.last;
    // While the user edits the race, a revealed verdict stays revealed.
    if (state || (data.race !== this.#raceJson && !this.editor?.outbox.isWaiting)) this.#wantsVerdict = false;
    if (data.race !== this.#raceJson || state) this.#setRace(JSON.parse(data.race));
    this.#raceJson = data.race;
    if (data.lineup) this.editor?.show(this.#now, data.lineup, data.heard);
    // A place on one clock means nothing on the other.
    const place = unit === this.#now.track.unit ? this.#transport.place : placeOf({});
    const kept = wasAtEnd ? placeOf({ iteration: "end" }) : place;
    const isSameStart = origin === this.#now.stories[0].origin;
    if (state || !isSameStart) this.#stage.camera.restore(state ?? {});
    if (state?.present) this.presenter.set(true);
    this.#transport.setTrack(this.#now.track, state || !isSameStart ? placeOf(state ?? {}) : kept, 0);
  }

  /** @param {Race} race */
  #setRace(race) {
    const stories = storiesOf(race, this.host.server);
    this.#current?.stories[0].close();
    this.#current = { race, stories, track: new RaceTrack(race, stories, this.#clock.value) };
    stories[0].backdrops.prefetchSlowly(this.#current.track.clock.views, stories[0].closed);
    this.#parting.hidden = this.#clock.hidden = hasRival(race);
    this.#screen.classList.toggle("sv-no-operations", !this.#current.track.bands.length);
    this.#partingPlace = "";
    this.#masthead.show(stories[0].outline);
    this.#summary.setRace(race);
  }

  /** Keeps the first run where it is. */
  #switchClock() {
    const { race, stories, track } = this.#now;
    const [first] = track.places(this.#transport.place);
    this.#now.track = new RaceTrack(race, stories, this.#clock.value);
    this.#transport.setTrack(this.#now.track, this.#now.track.placeOfFirst(first), 0);
  }

  #showParting() {
    this.#clock.value = "iterations";
    this.#wantsWhole = false;
    this.#switchClock();
    const place = this.#now.track.parting();
    this.#partingPlace = JSON.stringify(place);
    this.#transport.jump(place);
  }

  #toggleWhole() {
    this.#wantsWhole = !this.#isWhole;
    this.#keepsPaths = false;
    this.#stage.camera.restore({});
    this.#show(this.#transport.place, CHANGE_MILLISECONDS);
  }

  /** It shows the race as far as it has come, or its start if the end is already in view. */
  #classQuestion() {
    const [{ race, track }, { place }] = [this.#now, this.#transport];
    this.#transport.jump(place, 0);
    const asking = this.#shot(place.iteration === track.last ? placeOf({}) : place, false);
    return raceQuestion(race, asking, this.#shot({ iteration: track.last, step: 0 }));
  }

  /** @param {Place} place @returns {Shot} */
  #shot(place, isWhole = this.#isWhole) {
    const { race, stories, track } = this.#now;
    const runs = track
      .places(place)
      .map((own, run) => ({ story: stories[run], place: own, name: numbered(race.runs[run].name, run) }));
    return raceShot(runs, track.view(place), this.#layout.value, isWhole || place.iteration === track.last);
  }

  #showEdited() {
    if (this.#transport.playing && this.editor?.preview) this.#transport.perform("toggle");
    this.#show(this.#transport.place, 0);
  }

  /** @param {RunPreview[]} preview */
  #showPreview(preview) {
    const { stories } = this.#now;
    const runs = preview.slice(0, stories.length).map((own, run) => ({
      ...own,
      name: numbered(own.name, run),
      story: stories[run],
      path: own.answer instanceof Error ? null : own.answer,
    }));
    this.#outcomes.show(runs, true);
    const shot = racePathsShot(runs, this.#layout.value, this.editor?.dragView ?? undefined);
    const isFirst = String(this.#stage.camera.shot?.views) !== String(shot.views);
    this.#stage.follow(shot, isFirst ? ZOOM_OUT_MILLISECONDS : 0);
  }

  /** Until the verdict is revealed, the chart, the timeline and the results hide what is to come. @param {Place} place */
  #showStandings(place) {
    const { race, stories, track } = this.#now;
    const { done, evaluations } = track.progress(place);
    const isRevealed = this.#wantsVerdict || this.#isWhole || place.iteration === track.last;
    this.#screen.classList.toggle("sv-unstarted", !isRevealed && place.iteration === 0);
    this.#verdict.show(race, done, isRevealed);
    this.#summary.moveTo(evaluations, isRevealed);
    const hidden = isRevealed ? 0 : 1 - (place.iteration + 0.5) / track.last;
    this.#transport.element.style.setProperty("--sv-untold", `${100 * hidden}%`);
    const outcomes = race.runs.map(({ name }, run) => ({
      name: numbered(name, run),
      answer: stories[run].outline.path,
      isLatest: true,
    }));
    this.#outcomes.show(this.#isWhole ? outcomes : [], false);
  }

  /** @param {Place} place @param {number} milliseconds */
  #show(place, milliseconds) {
    this.#screen.classList.toggle("sv-previewing", Boolean(this.editor?.preview));
    if (this.editor?.preview) return this.#showPreview(this.editor.preview);
    const { race, stories, track } = this.#now;
    const places = track.places(place);
    this.#whole.setAttribute("aria-pressed", String(this.#isWhole));
    this.#showStandings(place);
    this.#stage.show(this.#shot(place), milliseconds, "The runs of the race on the function.");
    const isParting = JSON.stringify(place) === this.#partingPlace;
    this.#narration.show(race, stories, places, isParting ? track.whyTheyPart : "", this.#transport.playing);
    if (this.#layout.value !== "unlinked") for (const view of track.viewsAhead(place)) stories[0].backdrops.fetch(view);
    this.host.remember(this.state());
  }

  /** A race that has not begun has no step worth saving, so it is saved whole, as is one that has ended. */
  #overview() {
    const { race, stories, track } = this.#now;
    if (!this.#isWhole && ![0, track.last].includes(this.#transport.place.iteration)) return null;
    const runs = stories.map((story, run) => ({ story, name: numbered(race.runs[run].name, run) }));
    return wholeRacePicture(this.#stage, runs, this.#layout.value, race.verdict);
  }

  /** @param {Place} place */
  async #picture(place) {
    const { race, stories, track } = this.#now;
    const runs = stories.map((story, run) => ({ story, name: numbered(race.runs[run].name, run) }));
    const states = track.places(place).map((own, run) => stories[run].heading(own));
    const heading = `${track.unit} ${Math.min(place.iteration, track.last - 1)}`;
    return racePicture(await this.#stage.figure(this.#shot(place)), runs, heading, states);
  }

  /** @returns {Fields} */
  state() {
    const chosen = (/** @type {HTMLSelectElement} */ select) => (select.selectedIndex ? select.value : "");
    return {
      ...this.#transport.state(false),
      ...this.#stage.camera.state(),
      layout: chosen(this.#layout),
      clock: this.#clock.hidden ? "" : chosen(this.#clock),
      path: this.#wantsWhole ? "1" : "",
      present: this.presenter.isOn ? "1" : "",
    };
  }

  dispose() {
    this.editor?.dispose();
    this.#closed.abort();
    this.#current?.stories[0].close();
    this.#stage.dispose();
  }
}
