/** @import {Path} from "../types.js" */
import { box, el } from "../drawing/dom.js";

/** @typedef {{path: Path, differences: string}} Pinned */

/** @param {Path} path */
export function outcomeOf({ evaluations, ending, failure }) {
  const spent = el("b", {}, `${evaluations.toLocaleString("en")} evaluation${evaluations === 1 ? "" : "s"}`);
  return [...(failure ? [el("b", { class: "sv-failed" }, `✕ ${failure}`), " · "] : []), spent, ` · ${ending}`];
}

/** How the run on screen ends, and the pinned one. */
export class OutcomeLine {
  #own = el("p", { "data-testid": "outcome", role: "status" });
  #pinned = el("p", { class: "sv-pinned" });
  #lines = box("sv-outcome-lines", this.#own, this.#pinned);
  element = box("sv-outcome", this.#lines);

  /** @param {Path | null} own @param {Pinned | null} [pinned] */
  show(own, pinned) {
    this.element.style.height = `${1.4 * (Number(Boolean(own)) + Number(Boolean(pinned)))}em`;
    this.preview(own, pinned, true);
  }

  /** Takes no more room than before, so that the picture holds still during a drag. @param {Path | Error | null} own @param {Pinned | null | undefined} pinned @param {boolean} isLatest */
  preview(own, pinned, isLatest) {
    this.#lines.hidden = !own;
    this.#own.classList.toggle("sv-outdated", !isLatest);
    this.#pinned.hidden = !pinned;
    if (own instanceof Error) this.#own.replaceChildren(el("span", { class: "sv-failed" }, own.message));
    else this.#own.replaceChildren(...(own ? outcomeOf(own) : []));
    if (pinned) this.#pinned.replaceChildren(`╌ Pinned${pinned.differences}: `, ...outcomeOf(pinned.path));
  }
}
