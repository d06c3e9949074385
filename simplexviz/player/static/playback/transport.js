/** @import {Fields, Place} from "../types.js" */
/** @import {Command} from "./keys.js" */
import { Timeline } from "./timeline.js";
import { box, button, clamp, el, icon, menu } from "../drawing/dom.js";
import { explainError, reportUnexpected } from "../drawing/errors.js";
import { listenToKeys } from "./keys.js";

/**
 * @typedef {object} Track What is played: one run, or several in step.
 * @property {number} last
 * @property {(index: number) => number} steps
 * @property {(index: number) => Promise<unknown> | null} load Null if that section is loaded
 * @property {string[]} bands For each run, the digit of its operation in sections 1, 2, …
 * @property {string} unit
 */

const STEP_MILLISECONDS = 1200;
export const GLIDE_MILLISECONDS = 420;
const SPEEDS = ["0.5", "1", "2", "4", "8", "16"];
const LAST = Infinity;
const ICONS = {
  previousIteration: "M2 3h2v10H2zM14 3v10L5 8z",
  previous: "M10.5 2.5 12 4 8 8l4 4-1.5 1.5L5 8z",
  next: "M5.5 2.5 4 4l4 4-4 4 1.5 1.5L11 8z",
  nextIteration: "M12 3h2v10h-2zM2 3v10l9-5z",
  Play: "M4 2v12l10-6z",
  Pause: "M3 2h4v12H3zM9 2h4v12H9z",
};

/** The place in the run, and every way of changing it: buttons, keys, timeline and play. */
export class Transport {
  /** @type {Place} */ place = { iteration: 0, step: 0 };
  /** @type {Track | null} */ track = null;
  playing = false;
  /** Called before each move that the user asks for. A new track is not such a move. */
  beforeMove = () => {};
  #timer = 0;
  #latestMove = 0;
  #status = el("span", { class: "sv-position" });
  #play = button("", () => this.perform("toggle"), { class: "sv-primary sv-play" });
  #speed = menu(
    "Speed",
    SPEEDS.map((speed) => [speed, `${speed}×`]),
    () => this.#setPlaying(this.playing),
  );
  #timeline = new Timeline((iteration) => this.jump({ iteration, step: LAST }, 0));

  /** @param {(place: Place, milliseconds: number) => void} show @param {AbortSignal} signal @param {boolean} [takesKeys] */
  constructor(show, signal, takesKeys = true) {
    this.show = show;
    /** @param {Command & keyof ICONS} command @param {string} name @param {string} key */
    const control = (command, name, key) =>
      button(icon(ICONS[command]), () => this.perform(command), { "aria-label": name, title: `${name} (${key})` });
    const controls = box(
      "sv-controls",
      control("previous", "Previous step", "←"),
      this.#play,
      control("next", "Next step", "→"),
      box(
        "sv-further-controls",
        control("previousIteration", "Previous iteration", "Shift + ←"),
        control("nextIteration", "Next iteration", "Shift + →"),
        this.#speed,
      ),
      this.#status,
    );
    this.element = box("sv-transport", controls, this.#timeline.element);
    this.#speed.value = "1";
    this.#setPlaying(false);
    if (takesKeys) listenToKeys((command) => this.perform(command), signal);
    signal.addEventListener("abort", () => {
      this.#setPlaying(false);
      this.#latestMove++;
    });
  }

  /** @param {Track} track @param {Place} place @param {number} milliseconds */
  setTrack(track, place, milliseconds) {
    this.track = track;
    this.#timeline.setTrack(track);
    this.#go(place, milliseconds);
  }

  /** Pauses, and goes there. @param {Place} place */
  jump(place, milliseconds = GLIDE_MILLISECONDS) {
    this.beforeMove();
    this.#setPlaying(false);
    this.#go(place, milliseconds);
  }

  /** @param {Command} command */
  perform(command) {
    const track = this.track;
    if (!track) return;
    const { iteration, step } = this.place;
    if (command === "toggle") {
      this.#setPlaying(!this.playing);
      if (this.playing) this.#advance(iteration === track.last ? { iteration: 0, step: 0 } : this.#following(track));
      return;
    }
    // From the end of one iteration to the end of the next, or else from start to start.
    const phase = !track.load(iteration) && step >= track.steps(iteration) - 1 ? LAST : 0;
    const places = {
      next: this.#following(track),
      previous: step > 0 ? { iteration, step: step - 1 } : { iteration: iteration - 1, step: LAST },
      nextIteration: { iteration: iteration + 1, step: phase },
      previousIteration: { iteration: iteration - 1, step: phase },
      first: { iteration: 0, step: 0 },
      last: { iteration: track.last, step: 0 },
    };
    this.jump(places[command]);
  }

  /** @param {Track} track */
  #following(track) {
    const { iteration, step } = this.place;
    const hasMore = track.load(iteration) || step + 1 < track.steps(iteration);
    return hasMore ? { iteration, step: step + 1 } : { iteration: iteration + 1, step: 0 };
  }

  /** @param {Place} place @param {number} milliseconds */
  #go(place, milliseconds) {
    const track = this.track;
    if (!track) return;
    const iteration = clamp(place.iteration, 0, track.last);
    const move = ++this.#latestMove;
    const loading = track.load(iteration);
    this.#timeline.moveTo(iteration);
    if (loading) {
      this.#status.textContent = "Loading this part of the run…";
      loading.then(
        () => move === this.#latestMove && this.#go(place, milliseconds),
        (error) => {
          this.#setPlaying(false);
          this.#status.textContent = explainError(error);
        },
      );
      return;
    }
    this.place = { iteration, step: clamp(place.step, 0, track.steps(iteration) - 1) };
    this.#timeline.moveTo(iteration, this.place.step === track.steps(iteration) - 1);
    const [done, all] = [Math.min(iteration, track.last - 1), track.last - 1];
    this.#status.textContent = `${track.unit} ${done.toLocaleString("en")} of ${all.toLocaleString("en")}`;
    if (iteration === track.last) this.#setPlaying(false);
    this.show(this.place, milliseconds);
    track.load(iteration + 60)?.catch(reportUnexpected);
  }

  /** @param {Place} place */
  #advance(place) {
    this.beforeMove();
    this.#setPlaying(true);
    this.#go(place, Math.min(GLIDE_MILLISECONDS, 0.7 * this.#interval()));
  }

  #interval() {
    return STEP_MILLISECONDS / Number(this.#speed.value);
  }

  /** @param {boolean} playing */
  #setPlaying(playing) {
    clearTimeout(this.#timer);
    const track = this.track;
    if (playing && track) this.#timer = setTimeout(() => this.#advance(this.#following(track)), this.#interval());
    if (playing === this.playing && this.#play.firstElementChild) return;
    this.playing = playing;
    const name = playing ? "Pause" : "Play";
    this.#play.replaceChildren(icon(ICONS[name]), name);
    this.#play.title = `${name} (Space)`;
  }

  /** The place as link parameters. @param {boolean} namesStart A lesson's link does not imply the start @returns {Fields} */
  state(namesStart) {
    const { iteration, step } = this.place;
    const position = iteration === this.track?.last ? "end" : String(iteration || (namesStart ? 0 : ""));
    return { iteration: position, step: step ? String(step + 1) : "" };
  }
}

/** The place that link parameters name. @param {Fields} state @returns {Place} */
export const placeOf = ({ iteration, step }) => ({
  iteration: iteration === "end" ? LAST : Number(iteration) || 0,
  step: (Number(step) || 1) - 1,
});
