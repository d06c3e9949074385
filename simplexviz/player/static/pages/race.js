/** @import {Backdrop, Fields, Host, Outline, Place, Shot, View} from "../types.js" */
import { BackdropStore } from "../playback/backdrop-store.js";
import { colours, faded } from "../drawing/colours.js";
import { box, button, el, menu } from "../drawing/dom.js";
import { RaceTrack } from "../playback/race-track.js";
import { sceneAt } from "../playback/scene.js";
import { Story } from "../playback/story.js";
import { Transport, placeOf } from "../playback/transport.js";
import { Masthead } from "../panels/masthead.js";
import { Notes } from "../panels/notes.js";
import { Presenter } from "../sharing/presenter.js";
import { playerTools } from "../sharing/toolbar.js";
import { numbered, RaceNarration, RaceSummary } from "../panels/race-standings.js";
import { ContourRenderer } from "../stage/contours/contour-renderer.js";
import { Stage } from "../stage/stage.js";

/**
 * @typedef {{name: string, method: string, story: Outline, mix: number[], evaluations: number, row: string[]}} Entry
 * @typedef {{sections: number[][], views: View[], viewOf: number[]}} Clock
 * @typedef {object} Race
 * @property {Entry[]} runs
 * @property {Record<string, Clock>} clocks
 * @property {[View, Backdrop][]} backdrops
 * @property {Fields} fields
 * @property {string} verdict
 * @property {{iteration: number, label: string, text: string} | null} parting
 */

const LAYOUTS = { "side-by-side": "Side by side", overlaid: "Overlaid", unlinked: "Each its own zoom" };
const CLOCKS = { iterations: "In step by iteration", evaluations: "In step by evaluations" };

/** Several runs under one player. */
export class RacePage {
  /** @type {{race: Race, stories: Story[], track: RaceTrack} | null} */ #current = null;
  #told = "";
  #closed = new AbortController();
  #masthead = new Masthead();
  #screen = box("sv-screen sv-race");
  #isGuided = false;
  #verdict = el("p", { class: "sv-verdict", "data-testid": "verdict" });
  #narration = new RaceNarration();
  #layout = menu("Layout", LAYOUTS, () => this.#show(this.#transport.place, 0));
  #clock = menu("Clock", CLOCKS, () => this.#switchClock());
  #transport = new Transport((place, milliseconds) => this.#show(place, milliseconds), this.#closed.signal);
  #summary = new RaceSummary();
  #stage = new Stage(
    () => this.#now.stories[0],
    () => this.host.remember(this.state()),
    null,
  );
  /** @type {string} The place at which the runs' parting is explained */ #partingPlace = "";

  /** @param {HTMLElement} root @param {Host} host */
  constructor(root, host) {
    this.host = host;
    this.#stage.setRenderer(new ContourRenderer(() => this.#now.stories[0]));
    const options = box(
      "sv-row sv-race-options",
      this.#layout,
      this.#clock,
      button("Where do they part?", () => this.#part()),
      this.#stage.tools,
    );
    const main = box("sv-main", this.#stage.element, this.#transport.element);
    const side = box("sv-side", this.#verdict, options, this.#narration.element);
    this.notes = new Notes(host, () => this.state());
    this.presenter = new Presenter(this.#screen, () => host.remember(this.state()));
    this.#masthead.tools.append(
      ...playerTools(root, host, this.presenter, {
        name: () => `${this.#now.stories[0].outline.title} race`,
        transport: this.#transport,
        picture: (place) => this.#picture(place),
        files: () => [
          { label: "Page for offline use", suffix: "html", route: "race-file", fields: this.#now.race.fields },
        ],
      }),
    );
    this.#screen.append(this.#masthead.element, this.notes.element, main, side);
    root.append(this.#screen, this.#summary.element);
  }

  get #now() {
    if (!this.#current) throw new Error("The page has no race yet.");
    return this.#current;
  }

  /** @param {{race: string, warnings?: string[]}} data @param {Fields | null} state */
  update(data, state) {
    this.notes.show(data);
    this.#isGuided = "guide" in data;
    if (state) {
      this.#layout.value = state.layout || "side-by-side";
      this.#clock.value = state.clock || "iterations";
    }
    const origin = this.#current?.stories[0].origin;
    if (data.race !== this.#told || state) this.#adopt(JSON.parse(data.race));
    this.#told = data.race;
    const isSameStart = origin === this.#now.stories[0].origin;
    if (state || !isSameStart) this.#stage.camera.restore(state ?? {});
    if (state?.present) this.presenter.set(true);
    this.#transport.setTrack(this.#now.track, state || !isSameStart ? placeOf(state ?? {}) : this.#transport.place, 0);
  }

  /** @param {Race} race */
  #adopt(race) {
    const backdrops = new BackdropStore(this.host.server, race.runs[0].story.replay);
    backdrops.add(race.backdrops);
    const stories = race.runs.map((entry) => new Story(entry.story, null, backdrops));
    this.#current?.stories[0].close();
    backdrops.fetchAtLeisure(race.clocks[this.#clock.value].views, stories[0].closed);
    this.#current = { race, stories, track: new RaceTrack(race, stories, this.#clock.value) };
    this.#partingPlace = "";
    this.#masthead.show(stories[0].outline);
    this.#verdict.textContent = race.verdict;
    this.#summary.setRace(race);
  }

  /** Keeps the first run where it is. */
  #switchClock() {
    const { race, stories, track } = this.#now;
    const [leader] = track.places(this.#transport.place);
    this.#now.track = new RaceTrack(race, stories, this.#clock.value);
    this.#transport.setTrack(this.#now.track, this.#now.track.placeOfFirst(leader), 0);
  }

  #part() {
    const { race, stories } = this.#now;
    this.#clock.value = "iterations";
    this.#switchClock();
    const { iteration, label } = race.parting ?? { iteration: this.#now.track.last, label: "" };
    const steps = stories.map((story) => story.section(Math.min(iteration, story.last)).steps);
    const tried = Math.max(...steps.map((all) => all.findIndex((step) => step.focus.includes(label))));
    const place = { iteration, step: tried < 0 ? this.#now.track.steps(iteration) - 1 : tried };
    this.#partingPlace = JSON.stringify(place);
    this.#transport.jump(place);
  }

  /** @param {Place} place @returns {Shot} */
  #shot(place) {
    const { race, stories, track } = this.#now;
    const [places, layout] = [track.places(place), this.#layout.value];
    const scenes = stories.map((story, run) => {
      const [scene, colour] = [sceneAt(story, places[run]), colours.runs[run]];
      const { name } = race.runs[run];
      if (layout !== "overlaid") return { ...scene, caption: { bold: numbered(name, run), colour } };
      // Four sets of letters would be unreadable, so each triangle bears just its run's number.
      const tag = { ...scene.marks[0], name: String(run + 1), value: "", colour, from: undefined };
      return { ...scene, outline: colour, fill: faded(colour, 0.16), marks: [tag], ghost: [], guides: [] };
    });
    const views = stories.map((story, run) =>
      layout === "unlinked" ? story.view(places[run].iteration) : track.view(place),
    );
    return { scenes, views: layout === "overlaid" ? views.slice(0, 1) : views };
  }

  /** @param {Place} place @param {number} milliseconds */
  #show(place, milliseconds) {
    const { race, stories, track } = this.#now;
    const places = track.places(place);
    this.#stage.show(this.#shot(place), milliseconds, "The triangles of the race on the function.");
    const isParting = JSON.stringify(place) === this.#partingPlace;
    const why = race.parting?.text ?? "They never part: for as long as all of them run, they make the same moves.";
    this.#narration.show(race, stories, places, isParting ? why : "", this.#transport.playing);
    this.#summary.moveTo(Math.max(...stories.map((story, run) => story.step(places[run]).evaluations)));
    if (this.#layout.value !== "unlinked") for (const view of track.viewsAhead(place)) stories[0].backdrops.fetch(view);
    this.host.remember(this.state());
  }

  /** @param {Place} place */
  async #picture(place) {
    const { race, stories, track } = this.#now;
    const text = track
      .places(place)
      .map((own, run) => `${numbered(race.runs[run].name, run)}: ${stories[run].heading(own)}.`)
      .join(" ");
    const heading = `${track.unit} ${Math.min(place.iteration, track.last - 1)}`;
    return { figure: await this.#stage.figure(this.#shot(place)), heading, colour: colours.role.ink, text };
  }

  /** @returns {Fields} */
  state() {
    const chosen = (/** @type {HTMLSelectElement} */ select) => (select.selectedIndex ? select.value : "");
    return {
      ...this.#transport.state(this.#isGuided),
      ...this.#stage.camera.state(),
      layout: chosen(this.#layout),
      clock: chosen(this.#clock),
      present: this.presenter.isOn ? "1" : "",
    };
  }

  dispose() {
    this.#closed.abort();
    this.#current?.stories[0].close();
    this.#stage.dispose();
  }
}
