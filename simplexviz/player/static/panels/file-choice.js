import { box, button, el } from "../drawing/dom.js";
import { nameOf } from "./form-parts.js";

/** A button that chooses files, beside what was chosen. */
export class FileChoice {
  /** @type {File[]} */ files = [];
  onChange = () => {};
  #chosen = el("span", { class: "sv-chosen-files" });

  /** @param {string} label @param {Record<string, string>} [attributes] Those of the file input */
  constructor(label, attributes = {}) {
    const picker = el("input", { type: "file", hidden: "", ...attributes });
    picker.addEventListener("change", () => {
      if (picker.files?.length) this.#set([...picker.files]);
      // Otherwise choosing the same file again, after it has been edited, would be no change.
      picker.value = "";
    });
    this.button = button(label, () => picker.click());
    this.element = box("sv-row", this.button, picker, this.#chosen);
  }

  /** @param {File[]} files */
  #set(files) {
    this.files = files;
    this.#chosen.replaceChildren();
    if (files.length) {
      const remove = () => {
        this.#set([]);
        this.button.focus();
      };
      this.#chosen.append(nameOf(files), button("Remove", remove, { "aria-label": `Remove ${nameOf(files)}` }));
    }
    this.onChange();
  }
}
