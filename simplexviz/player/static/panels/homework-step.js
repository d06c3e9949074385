/** @import {HomeworkReport} from "../payloads.js" */
/** @import {Fields} from "../types.js" */
/** @import {ClassUpload} from "./class-upload.js" */
import { box, button, el } from "../drawing/dom.js";
import { explainError } from "../drawing/errors.js";
import { classTable, saveButton } from "./class-table.js";

/**
 * @typedef {object} Step
 * @property {string} route
 * @property {string} action The text of the button that starts the work
 * @property {string} download The name of the ZIP
 * @property {string} contents What the ZIP holds, and what to do with it
 * @property {HTMLElement[]} controls
 * @property {() => {fields: Fields, files: Record<string, File[]>}} entered
 */

/** The sentences hold students' names, in which `el` would lower subscripts. @param {"p" | "li"} tag @param {string[]} texts */
const asWritten = (tag, texts) => texts.map((text) => el(tag, {}, new Text(text)));

/** One step of the Homework page: its controls, its progress, and its refusal or its report. */
export class HomeworkStep {
  #refusal = el("div", { role: "alert", class: "sv-check-refusal" });
  #report = box("sv-class-result");
  #status = el("span", { role: "status" });
  #isBusy = false;

  /** @param {Step} step @param {ClassUpload} upload */
  constructor(step, upload) {
    this.step = step;
    this.upload = upload;
    const start = button(step.action, () => this.#submit(), { class: "sv-primary" });
    const actions = box("sv-row", start, this.#status, upload.bar);
    this.element = box("sv-homework-step", ...step.controls, actions, this.#refusal, this.#report);
  }

  async #submit() {
    if (this.#isBusy) return;
    this.#isBusy = true;
    this.#status.textContent = "Working…";
    this.#refusal.replaceChildren();
    try {
      const { fields, files } = this.step.entered();
      const { answer, attached } = await this.upload.send(this.step.route, fields, files);
      this.#show(answer, attached);
    } catch (error) {
      // An earlier report stays, because its ZIP may not have been saved yet.
      this.#refusal.append(...asWritten("p", explainError(error).split("\n")));
      this.#refusal.scrollIntoView({ block: "nearest" });
    }
    this.#isBusy = false;
    this.#status.textContent = "";
  }

  /** @param {HomeworkReport} report @param {Blob} zip */
  #show({ heading, remarks, attention, columns, rows }, zip) {
    const { download, contents } = this.step;
    const title = el("h2", { tabindex: -1 }, heading);
    const needed = [
      el("h3", {}, "These need your attention"),
      el("ul", { tabindex: 0 }, ...asWritten("li", attention)),
    ];
    this.#report.replaceChildren(
      title,
      el("div", {}, ...asWritten("p", remarks)),
      ...(attention.length ? [box("sv-homework-attention", ...needed)] : []),
      box("sv-row", ...saveButton(`Download ${download}`, zip, download)),
      el("p", { class: "sv-class-aside" }, contents),
      classTable("Students", columns, rows),
    );
    title.focus({ preventScroll: true });
    this.#report.scrollIntoView({ block: "nearest" });
  }
}
