/** @import {Fields, Server} from "../types.js" */
import { ExpectedError, explainError } from "../drawing/errors.js";
import { box, button, el, menu } from "../drawing/dom.js";

/**
 * @typedef {{title: string, function: string, log: string}} Sample
 * @typedef {{samples: Sample[], functions: string[], rules: string[], symbols: Fields, mostBytes: number}} Choices
 */

// Without these a browser may save the text to restore it, or send it to a spelling service.
const PRIVATE = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
const LOG_HINT = "Paste each point at which f was called, or the simplex after each iteration. Any layout will do.";

/** @param {string} text @param {HTMLElement} control */
const labelled = (text, control) => el("label", {}, el("span", {}, text), control);

/** What a student gives: the function, the log, and what to hold it to. */
export class CheckForm {
  /** @type {Blob | null} A file's bytes, whose encoding the server works out */ #file = null;
  /** @type {(fields: Fields, log: Blob) => Promise<void>} */ onCheck = async () => {};
  #function = el("textarea", { ...PRIVATE, rows: 2, placeholder: "100(y - x^2)^2 + (1 - x)^2" });
  #log = el("textarea", { ...PRIVATE, rows: 9, wrap: "off", placeholder: LOG_HINT });
  #picker = el("input", { type: "file", hidden: "" });
  #status = el("span", { role: "status" });
  #refusal = el("div", { role: "alert", class: "sv-check-refusal" });
  #offer = el("div", { role: "status", class: "sv-check-offer" });
  #maximize = el("input", { type: "checkbox" });
  #check = button("Check", () => this.#submit(), { class: "sv-primary" });
  #summary = el("summary");
  #isBusy = false;

  /** @param {Choices} choices @param {Server} server */
  constructor({ samples, functions, rules, symbols, mostBytes }, server) {
    this.server = server;
    this.mostBytes = mostBytes;
    const field = (placeholder = "any") => el("input", { ...PRIVATE, type: "text", placeholder });
    /** @type {Record<string, HTMLInputElement | HTMLSelectElement>} */
    this.held = {
      rules: menu("Rules", [["", "any"], ...rules.map((name) => [name, name])], () => {}),
      ...Object.fromEntries(Object.keys(symbols).map((name) => [name, field()])),
      simplex: field("any, or as 0,0; 1,0; 0,1"),
    };
    /** @type {Fields} */
    const labels = { rules: "Rules", ...symbols, simplex: "Starting simplex" };
    const builtIn = menu("Built-in function", [["", "Built-in…"], ...functions.map((name) => [name, name])], (name) => {
      if (name) this.#function.value = name;
    });
    this.#function.addEventListener("input", () => (builtIn.value = ""));
    this.#log.addEventListener("input", () => this.#hold(null));
    this.#picker.addEventListener("change", () => this.#open());
    const terms = Object.entries(this.held).map(([name, control]) => labelled(labels[name], control));
    this.element = box(
      "sv-check-form",
      el("h1", {}, "Check your own program"),
      el("p", {}, "Give its function and what it printed, and see its first wrong step. The log is not kept."),
      box("sv-row sv-check-samples", "Try a sample:", ...samples.map((one) => button(one.title, () => this.#try(one)))),
      box("sv-check-function", labelled("Function", this.#function), builtIn),
      labelled("What your program printed", this.#log),
      box(
        "sv-row",
        this.#check,
        button("Open a file…", () => this.#picker.click()),
        this.#picker,
        this.#status,
      ),
      this.#refusal,
      el("details", {}, this.#summary, box("sv-check-terms", ...terms, labelled("It maximises", this.#maximize))),
      box(
        "sv-row",
        button("Find a start that reaches every branch", () => this.#findStart()),
      ),
      this.#offer,
    );
    this.element.addEventListener("input", () => this.#countTerms());
    this.element.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.#submit();
    });
    this.#countTerms();
  }

  focus() {
    this.#check.focus();
  }

  /** @returns {Fields} */
  #terms() {
    const given = Object.entries(this.held).map(([name, { value }]) => [name, value.trim()]);
    return Object.fromEntries([...given, ["maximize", this.#maximize.checked ? "1" : ""]].filter(([, text]) => text));
  }

  /** Shut, the fields must not hide that the log is held to something. */
  #countTerms() {
    const given = Object.keys(this.#terms()).join(", ");
    this.#summary.textContent = given ? `Held to: ${given}` : "Hold it to given rules, coefficients or a start";
  }

  /** @param {Blob | null} file @param {string} [name] */
  #hold(file, name) {
    this.#file = file;
    this.#log.placeholder = file ? `The file ${name} is the log. Paste here to replace it.` : LOG_HINT;
    if (file) this.#log.value = "";
  }

  async #open() {
    const file = this.#picker.files?.[0];
    if (!file) return;
    // One byte over the limit is enough for the refusal.
    const bytes = await file.slice(0, this.mostBytes + 1).arrayBuffer();
    this.#hold(new Blob([bytes]), file.name);
    this.#picker.value = "";
    // A function that a sample left behind is hardly this file's.
    if (this.#function.value.trim() !== this.#function.defaultValue) this.#submit();
    else this.#function.focus();
  }

  /** @param {Sample} sample */
  #try(sample) {
    // What the student has entered stays; only an empty form is filled in, to show what it takes.
    const isOwn = this.#file || [this.#function, this.#log].some(({ value, defaultValue }) => value !== defaultValue);
    if (!isOwn) [this.#function.defaultValue, this.#log.defaultValue] = [sample.function, sample.log];
    this.#attempt("Checking…", () => this.onCheck({ function: sample.function }, new Blob([sample.log])));
  }

  #submit() {
    this.#attempt("Checking…", () => {
      const log = this.#file ?? new Blob([this.#log.value]);
      if (log.size > this.mostBytes)
        throw new ExpectedError(`The log has over ${this.mostBytes.toLocaleString("en")} bytes. Give its beginning.`);
      return this.onCheck({ function: this.#function.value, ...this.#terms() }, log);
    });
  }

  #findStart() {
    this.#attempt("Searching…", async () => {
      const answer = await this.server.request("thorough-start", { function: this.#function.value, ...this.#terms() });
      const { simplex, message } = await answer.json();
      this.#offer.replaceChildren(el("p", {}, message), el("code", {}, simplex));
      this.#offer.scrollIntoView({ block: "nearest" });
    });
  }

  /** @param {string} doing @param {() => Promise<void>} work */
  async #attempt(doing, work) {
    if (this.#isBusy) return;
    this.#isBusy = true;
    this.#status.textContent = doing;
    this.#refusal.replaceChildren();
    try {
      await work();
    } catch (error) {
      const [reason, ...lines] = explainError(error).split("\n");
      const code = el("pre");
      code.textContent = lines.join("\n");
      this.#refusal.append(el("p", {}, reason), ...(lines.length ? [code] : []));
      this.#refusal.scrollIntoView({ block: "nearest" });
    }
    this.#isBusy = false;
    this.#status.textContent = "";
  }
}
