/** @import {Fields, Host, Place, Server} from "../types.js" */
/** @import {Picture} from "./saved-picture.js" */
/** @import {Transport} from "../playback/transport.js" */
import { ExpectedError, explainError } from "../drawing/errors.js";
import { box, button, el, openDialog } from "../drawing/dom.js";
import { address, query } from "../host/address.js";
import { LINES_IN_SERIES, joined, render } from "./saved-picture.js";

/**
 * @typedef {object} Exportable
 * @property {() => string} name
 * @property {Transport} transport
 * @property {(place: Place) => Promise<Picture>} picture
 * @property {() => Promise<Picture> | null} [overview] What to save in place of the step, if the whole run is in view
 * @property {() => {label: string, suffix: string, route: string, fields: Fields}[]} files Those that the server makes
 */

/** @param {Blob} content @param {string} name */
function save(content, name) {
  const href = URL.createObjectURL(content);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A page cannot see whether its download arrived, and Chrome holds back most from a plain http:// address. @param {string} name */
const afterSaving = (name) =>
  isSecureContext
    ? `Saved ${name}.`
    : `Your browser may block ${name}, because this address is not https. ` +
      "If it does, open the browser’s list of downloads and press Keep.";

class ExportDialog {
  #status = el("p", { role: "status" });
  #progress = el("progress", { "aria-label": "Progress" });
  #choices = el("fieldset");

  /** @param {HTMLElement} parent @param {Host} host @param {Exportable} source */
  constructor(parent, { server, mostFrames }, source) {
    this.source = source;
    this.mostFrames = mostFrames;
    source.transport.jump(source.transport.place, 0);
    const still = (/** @type {"png" | "svg"} */ format) => async () =>
      render(await (source.overview?.() ?? source.picture(source.transport.place)), format, format === "png" ? 2 : 1);
    this.#group("This picture", this.#choice("PNG", "png", still("png")), this.#choice("SVG", "svg", still("svg")));
    if (server) {
      this.#addRange(server);
      const opening = query({ ...address.state, present: "", source: "" });
      const fetched = source
        .files()
        .map(({ label, suffix, route, fields }) =>
          this.#choice(label, suffix, async () => (await server.request(route, { ...fields, opening })).blob()),
        );
      this.#group("From start to end", ...fetched);
    }
    this.#progress.hidden = true;
    this.dialog = openDialog("Export", parent, this.#choices, this.#progress, this.#status);
  }

  /** @param {string} title @param {(Node | string)[]} controls */
  #group(title, ...controls) {
    this.#choices.append(el("h3", {}, title), box("sv-row", ...controls));
  }

  /** @param {string} label @param {string} suffix @param {() => Promise<Blob>} make */
  #choice(label, suffix, make) {
    const control = button(label, async () => {
      const name = `${this.source
        .name()
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, "-")}.${suffix}`;
      this.#setBusy(true, "Working…");
      try {
        save(await make(), name);
        this.#setBusy(false, afterSaving(name));
      } catch (error) {
        this.#setBusy(false, explainError(error));
      }
      control.focus();
    });
    return control;
  }

  /** @param {boolean} isBusy @param {string} words */
  #setBusy(isBusy, words) {
    this.#choices.disabled = isBusy;
    this.#progress.hidden = !isBusy;
    this.#progress.removeAttribute("value");
    this.#status.textContent = words;
  }

  /** @param {Server} server */
  #addRange(server) {
    const { place, track } = this.source.transport;
    const [last, unit] = [Math.max(1, (track?.last ?? 1) - 1), track?.unit ?? ""];
    const first = Math.min(Math.max(1, place.iteration), last);
    const [from, to] = [first, Math.min(first + 4, last)].map((value) =>
      el("input", { type: "number", min: 1, max: last, value }),
    );
    const series = (/** @type {string} */ format, /** @type {number} */ scale) => async () => {
      const [low, high] = [from.valueAsNumber, to.valueAsNumber];
      if (!(Number.isInteger(low) && Number.isInteger(high) && 1 <= low && low <= high && high <= last)) {
        throw new ExpectedError(`Choose whole numbers from 1 to ${last}, the lower one first.`);
      }
      const pictures = await this.#draw(await this.#places(low, high), scale);
      this.#setBusy(true, "Putting them together…");
      return (await server.request("pictures", { format }, joined(pictures))).blob();
    };
    const range = [el("label", {}, "From ", from), el("label", {}, "to ", to)];
    this.#group(
      `${unit}s, a picture for each step`,
      ...range,
      this.#choice("Animated GIF", "gif", series("gif", 1)),
      this.#choice("Slides (ZIP)", "zip", series("zip", 1.5)),
    );
  }

  /** @param {number} low @param {number} high */
  async #places(low, high) {
    const { track } = this.source.transport;
    /** @type {Place[]} */
    const places = [];
    for (let iteration = low; track && iteration <= high; iteration++) {
      await track.load(iteration);
      places.push(...Array.from({ length: track.steps(iteration) }, (_, step) => ({ iteration, step })));
      if (places.length > this.mostFrames)
        throw new ExpectedError(
          `That is over ${this.mostFrames} pictures, the limit. End at ${iteration - 1} or sooner.`,
        );
    }
    return places;
  }

  /** @param {Place[]} places @param {number} scale */
  async #draw(places, scale) {
    const pictures = [];
    for (const place of places) {
      if (!this.dialog.open) throw new ExpectedError("Cancelled.");
      Object.assign(this.#progress, { max: places.length, value: pictures.length });
      this.#status.textContent = `Drawing ${places.length} pictures…`;
      pictures.push(await render(await this.source.picture(place), "png", scale, LINES_IN_SERIES));
    }
    return pictures;
  }
}

/** @param {HTMLElement} parent @param {Host} host @param {Exportable} source */
export const exportButton = (parent, host, source) =>
  button("Export", () => new ExportDialog(parent, host, source), { class: "sv-outside-show" });
