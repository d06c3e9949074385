import { box, el } from "../drawing/dom.js";

/** What stands above the picture: a link's faults. */
export class Notes {
  element = el("div", { class: "sv-notes", role: "status" });

  /** @param {{warnings?: string[]}} data */
  show({ warnings = [] }) {
    this.element.replaceChildren(...warnings.map((text) => box("sv-warning", text)));
  }
}
