/** @import {Envelope} from "../payloads.js" */
/** @import {Fields, Host, Server} from "../types.js" */
/** @import {Choices} from "../panels/check-form.js" */
import { box, button } from "../drawing/dom.js";
import { CheckForm } from "../panels/check-form.js";
import { Notes } from "../panels/notes.js";
import { CheckReplay } from "./check-replay.js";

/** @type {CheckForm | undefined} In memory only: it outlives a change of page or theme, but not a reload. */
let form;

/** The Check page: the form, or in its place the verdict with the replay. */
export class CheckPage {
  /** @type {CheckReplay | null} */ #replay = null;
  #notes = new Notes();
  #result = box("sv-check-result");

  /** @param {HTMLElement} root @param {Host} host @param {{choices: Choices}} data */
  constructor(root, host, { choices }) {
    const server = /** @type {Server} */ (host.server);
    form ??= new CheckForm(choices, server);
    this.form = form;
    this.form.element.hidden = false;
    this.form.onCheck = async (fields, log) => {
      const checked = await (await server.request("check", fields, log)).json();
      if (!root.isConnected) return;
      this.form.element.hidden = true;
      this.#replay = new CheckReplay(this.#result, host, { checked });
      this.#replay.tools.append(button("Edit or check another", () => this.#edit()));
      this.#replay.update();
      this.#replay.verdict.focus({ preventScroll: true });
      this.#replay.screen.scrollIntoView({ block: "start" });
    };
    root.append(this.#notes.element, this.form.element, this.#result);
  }

  #edit() {
    this.dispose();
    this.form.element.hidden = false;
    this.form.focus();
  }

  /** @param {Pick<Envelope, "warnings">} data */
  update(data) {
    this.#notes.show(data);
  }

  /** @returns {Fields} */
  state() {
    return {};
  }

  dispose() {
    this.#replay?.dispose();
    this.#replay = null;
    this.#result.replaceChildren();
  }
}
