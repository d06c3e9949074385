/** @import {Fields, Host, Place, Server} from "../types.js" */
/** @import {Picture} from "./saved-picture.js" */
/** @import {Transport} from "../playback/transport.js" */
import { ExpectedError, explainError } from "../drawing/errors.js";
import { box, button, el, openDialog } from "../drawing/dom.js";
import { afterSaving, save } from "./download.js";
import { address, query } from "../host/address.js";
import { joined, linesInSeries, render } from "./saved-picture.js";

/**
 * @typedef {{label: string, suffix: string, route: string, fields: Fields}} ServerFile
 *
 * @typedef {object} Exportable
 * @property {() => string} name
 * @property {Transport} transport
 * @property {(place: Place) => Promise<Picture>} picture
 * @property {() => Promise<Picture> | null} [overview] What to save in place of the step, if the whole run is in view
 * @property {() => ServerFile[]} files Those that the server makes. One with the suffix "tex" stands for all the tables.
 */

const USUAL_TABLE_LENGTH = 3;
const LONGEST_STEM = 48;
/** The title of every function that was typed. */
const TYPED = "Your formula";

/** A name that any system can save, made from the title or the formula: x^2 + 3y^2 gives x2+3y2. @param {Exportable} source */
function fileStem(source) {
  const formula = (source.files()[0]?.fields.function ?? TYPED).replace(
    /^\s*\w+\([^)]*\)\s*=(?!=)|\s|\^|\*\*|\*(?=\D)/g,
    "",
  );
  const words = source
    .name()
    .replace(TYPED, () => formula.replaceAll("−", "-"))
    .normalize("NFKC")
    .toLowerCase();
  const stem = [...words.replace(/\s+/g, "-").replace(/[^\p{L}\p{M}\p{N}+().-]+/gu, "_")]
    .slice(0, LONGEST_STEM)
    .join("");
  // A name that starts with a dot is hidden, and one that starts with a minus sign looks like an option.
  return stem.replace(/^-/, "minus-").replace(/^[._]+|[._-]+$/g, "") || "nelder-mead";
}

/** Nothing, if there are no controls. @param {string} title @param {Node[]} controls */
const group = (title, ...controls) => (controls.length ? [el("h3", {}, title), box("sv-row", ...controls)] : []);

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
    this.#choices.append(
      ...group("This picture", this.#choice("PNG", "png", still("png")), this.#choice("SVG", "svg", still("svg"))),
    );
    if (server) this.#addFiles(server);
    this.#progress.hidden = true;
    this.dialog = openDialog("Export", parent, this.#choices, this.#progress, this.#status);
  }

  /** What is handed in or handed out stays in view. Slides and data are one click away. @param {Server} server */
  #addFiles(server) {
    const opening = query({ ...address.state, present: "", source: "" });
    const files = this.source.files();
    const choices = (/** @type {ServerFile[]} */ chosen) =>
      chosen.map(({ label, suffix, route, fields }) =>
        this.#choice(label, suffix, async () => (await server.request(route, { ...fields, opening })).blob()),
      );
    const table = files.find(({ suffix }) => suffix === "tex");
    const pages = files.filter(({ suffix }) => suffix === "html");
    const data = files.filter((file) => file !== table && !pages.includes(file));
    const more = el(
      "details",
      { style: "margin-top: 14px" },
      el("summary", {}, data.length ? "Animation, slides and data" : "Animation and slides"),
    );
    more.append(...this.#series(server), ...group("Data of the whole run", ...choices(data)));
    this.#choices.append(
      ...(table ? this.#tables(server, table) : []),
      ...group("The player, with every step", ...choices(pages)),
      more,
    );
  }

  /** The first iterations as a calculation by hand. @param {Server} server @param {ServerFile} file */
  #tables(server, { route, fields }) {
    const last = this.#lastIteration;
    const length = el("input", { type: "number", min: 1, max: last, value: Math.min(USUAL_TABLE_LENGTH, last) });
    const blank = el("input", { type: "checkbox" });
    const choice = (/** @type {string} */ label, /** @type {string} */ format, /** @type {string} */ ending) =>
      this.#choice(
        label,
        () => `${blank.checked ? "blank-" : ""}table.${ending}`,
        async () => {
          const amount = length.valueAsNumber;
          if (!(Number.isInteger(amount) && 1 <= amount && amount <= last))
            throw new ExpectedError(`Choose a whole number of iterations from 1 to ${last}.`);
          const asked = { format: blank.checked ? `blank-${format}` : format, "max-iterations": String(amount) };
          return (await server.request(route, { ...fields, ...asked })).blob();
        },
      );
    return group(
      "A table of the calculation",
      choice("Page to print", "table", "html"),
      choice("LaTeX", "tex", "tex"),
      el("label", {}, "Iterations: ", length),
      el("label", {}, blank, " Leave it blank"),
    );
  }

  get #lastIteration() {
    return Math.max(1, (this.source.transport.track?.last ?? 1) - 1);
  }

  /** @param {string} label @param {string | (() => string)} suffix @param {() => Promise<Blob>} make */
  #choice(label, suffix, make) {
    const control = button(label, async () => {
      const name = `${fileStem(this.source)}.${typeof suffix === "string" ? suffix : suffix()}`;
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
  #series(server) {
    const { place, track } = this.source.transport;
    const [last, unit] = [this.#lastIteration, track?.unit ?? ""];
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
    return group(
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
      const picture = await this.source.picture(place);
      pictures.push(await render(picture, "png", scale, linesInSeries(picture)));
    }
    return pictures;
  }
}

/** @param {HTMLElement} parent @param {Host} host @param {Exportable} source */
export const exportButton = (parent, host, source) =>
  button("Export", () => new ExportDialog(parent, host, source), { class: "sv-outside-show" });
