/** @import {Checked, CheckedClass, CheckFormData, Envelope} from "../payloads.js" */
/** @import {Fields, Host, Server} from "../types.js" */
import { box, button } from "../drawing/dom.js";
import { address } from "../host/address.js";
import { CheckForm } from "../panels/check-form.js";
import { classVerdicts } from "../panels/class-verdicts.js";
import { Notes } from "../panels/notes.js";
import { CheckReplay } from "./check-replay.js";

/** @typedef {{checked: Checked, isOfFile: boolean} | {ofClass: CheckedClass, csv: Blob}} Verdict */

// These two are in memory only. They outlive a change of page or theme, but not a reload.
/** @type {CheckForm | undefined} */
let form;
/** @type {(Verdict & {id: number}) | null} */
let latest = null;

/**
 * The Check page: the form, or in its place the verdict with the replay. A verdict has its own entry in the
 * browser's history. Browsers save such entries to disk, so it holds only the verdict's id.
 */
export class CheckPage {
  /** @type {CheckReplay | null} */ #replay = null;
  #notes = new Notes();
  #result = box("sv-check-result");
  #closed = new AbortController();

  /** @param {HTMLElement} root @param {Host} host @param {CheckFormData} data */
  constructor(root, host, data) {
    const server = /** @type {Server} */ (host.server);
    form ??= new CheckForm(data, server);
    this.host = host;
    this.form = form;
    this.form.element.hidden = false;
    this.form.onStart = () => {
      latest = null;
      this.#showForm();
    };
    this.form.onHomework = () => host.send?.({ page: "homework" });
    const enter = (/** @type {Verdict} */ verdict) => {
      if (!root.isConnected || !address.isCurrent) return;
      latest = { id: Date.now(), ...verdict };
      // An entry whose verdict is gone is used again, so that one Back always reaches the form.
      history[history.state?.verdict ? "replaceState" : "pushState"]({ verdict: latest.id }, "");
      this.#followHistory();
    };
    this.form.onCheck = async (fields, log, isOfFile) =>
      enter({ checked: await (await server.request("check", fields, log)).json(), isOfFile });
    this.form.onClassChecked = (ofClass, csv) => enter({ ofClass, csv });
    addEventListener("popstate", () => this.#followHistory(), { signal: this.#closed.signal });
    root.append(this.#notes.element, this.form.element, this.#result);
  }

  #followHistory() {
    if (!latest || history.state?.verdict !== latest.id) this.#showForm();
    else if (!this.#result.hasChildNodes()) this.#showVerdict(latest);
  }

  /** @param {Verdict} verdict */
  #showVerdict(verdict) {
    this.form.element.hidden = true;
    const edit = button("Edit or check another", () => {
      // The button goes at once, or a double click would go back twice.
      this.#showForm();
      history.back();
    });
    if ("ofClass" in verdict) {
      const table = classVerdicts(verdict.ofClass, verdict.csv, edit);
      this.#result.append(table);
      table.querySelector("h1")?.focus();
      return;
    }
    const { checked, isOfFile } = verdict;
    this.#replay = new CheckReplay(this.#result, this.host, { checked });
    this.#replay.tools.append(edit, ...(isOfFile ? [this.form.reopenButton()] : []));
    this.#replay.update();
    this.#replay.verdict.focus({ preventScroll: true });
    this.#replay.screen.scrollIntoView({ block: "start" });
  }

  #showForm() {
    if (!this.#result.hasChildNodes()) return;
    this.#replay?.dispose();
    this.#replay = null;
    this.#result.replaceChildren();
    this.form.element.hidden = false;
    this.form.focus();
  }

  /** @param {Pick<Envelope, "warnings">} data */
  update(data) {
    this.#notes.show(data);
    this.#followHistory();
  }

  /** @returns {Fields} */
  state() {
    return {};
  }

  dispose() {
    this.#closed.abort();
    this.#replay?.dispose();
  }
}
