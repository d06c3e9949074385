/** @import {Envelope, HomeworkFormData} from "../payloads.js" */
/** @import {Fields, Host, Server} from "../types.js" */
import { box, button, el } from "../drawing/dom.js";
import { ClassUpload } from "../panels/class-upload.js";
import { markingForm, settingForm } from "../panels/homework-forms.js";
import { HomeworkStep } from "../panels/homework-step.js";
import { Notes } from "../panels/notes.js";

/** The two steps, of which one is in view. */
class Steps {
  #version = "";

  /** @param {HomeworkFormData} data @param {Server} server */
  constructor(data, server) {
    this.setting = settingForm(data);
    const forms = [this.setting, markingForm()];
    this.steps = forms.map((form) => new HomeworkStep(form, new ClassUpload(server, data.mostBytes)).element);
    this.buttons = ["1. Set", "2. Mark"].map((title, index) => button(title, () => this.#turnTo(index)));
    this.element = box(
      "sv-check-form sv-homework",
      el("h1", {}, "Homework"),
      el("p", {}, "Each student gets their own problems, which are marked step by step. The server keeps nothing."),
      box("sv-row sv-homework-steps", ...this.buttons),
      ...this.steps,
    );
    this.#turnTo(0);
  }

  /** @param {number} chosen */
  #turnTo(chosen) {
    for (const [index, step] of this.steps.entries()) {
      step.hidden = index !== chosen;
      this.buttons[index].setAttribute("aria-current", index === chosen ? "step" : "false");
    }
  }

  /** Takes the app's rules and letters when they change. Until then the teacher's choice here stands. @param {Fields} version */
  follow(version) {
    if (JSON.stringify(version) === this.#version) return;
    this.#version = JSON.stringify(version);
    for (const [name, value] of Object.entries(version)) this.setting.choices[name].value = value;
  }
}

/** In memory only: what was entered outlives a change of page or theme, but not a reload. @type {Steps | undefined} */
let steps;

/** The page on which a teacher sets homework and marks it. */
export class HomeworkPage {
  #notes = new Notes();

  /** @param {HTMLElement} root @param {Host} host @param {HomeworkFormData} data */
  constructor(root, host, data) {
    steps ??= new Steps(data, /** @type {Server} */ (host.server));
    root.append(this.#notes.element, steps.element);
  }

  /** @param {Envelope & HomeworkFormData} data */
  update(data) {
    this.#notes.show(data);
    steps?.follow(data.version);
  }

  /** @returns {Fields} */
  state() {
    return {};
  }

  dispose() {}
}
