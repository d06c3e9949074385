/** @import {Envelope} from "../payloads.js" */
import { box, el } from "../drawing/dom.js";

/** The warnings about a link, above the picture. */
export class Notes {
  element = el("div", { class: "sv-notes", role: "status" });

  /** @param {Pick<Envelope, "warnings">} data */
  show({ warnings = [] }) {
    this.element.replaceChildren(...warnings.map((text) => box("sv-warning", text)));
  }
}
