/** @import {CheckedClass, CheckFormData, SampleLog} from "../payloads.js" */
/** @import {Fields, Server} from "../types.js" */
import { ExpectedError, explainError } from "../drawing/errors.js";
import { box, button, el, menu } from "../drawing/dom.js";
import { ClassUpload } from "./class-upload.js";
import { labelled, nameOf, PRIVATE } from "./form-parts.js";
import { LogFile } from "./log-file.js";

const LOG_HINT = "Paste each point at which f was called, or the simplex after each iteration.";

/** A message whose unindented lines are paragraphs, and whose indented lines are code. @param {string} message */
function paragraphsAndCode(message) {
  return (message.match(/(^[ \t].*\n?)+|^.+/gm) ?? []).map((part) => {
    if (/^\S/.test(part)) return el("p", {}, part);
    // A text node, because `el` would lower the subscripts in a string.
    return el("pre", {}, new Text(part.trimEnd()));
  });
}

/** What a student gives: the function, the log, and any settings that the program must have used. */
export class CheckForm {
  /** @type {LogFile | null} */ #file = null;
  /** @type {File[]} Several logs or a ZIP, in place of one log. */ #classFiles = [];
  /** Called as any work starts, because its progress and its refusal are shown in the form. */
  onStart = () => {};
  onHomework = () => {};
  /** @type {(fields: Fields, log: Blob, isOfFile: boolean) => Promise<void>} */ onCheck = async () => {};
  /** @type {(checked: CheckedClass, csv: Blob) => void} */ onClassChecked = () => {};
  #function = el("textarea", { ...PRIVATE, rows: 2, placeholder: "100(y - x^2)^2 + (1 - x)^2" });
  #log = el("textarea", { ...PRIVATE, rows: 9, wrap: "off", placeholder: LOG_HINT });
  #picker = el("input", { type: "file", multiple: "", hidden: "" });
  #status = el("span", { role: "status" });
  #refusal = el("div", { role: "alert", class: "sv-check-refusal" });
  #offer = el("div", { role: "status", class: "sv-check-offer" });
  #maximize = el("input", { type: "checkbox" });
  #check = button("Check", () => this.#submit(), { class: "sv-primary" });
  #summary = el("summary");
  #isBusy = false;

  /** @param {CheckFormData} data @param {Server} server */
  constructor({ samples, functions, rules, letters, symbols, mostBytes, mostClassBytes }, server) {
    this.upload = new ClassUpload(server, mostClassBytes);
    this.letters = letters;
    this.symbols = symbols;
    this.server = server;
    this.mostBytes = mostBytes;
    const field = (placeholder = "any") => el("input", { ...PRIVATE, type: "text", placeholder });
    /** @type {Record<string, HTMLInputElement | HTMLSelectElement>} */
    this.settingFields = {
      rules: menu("Rules", [["", "any"], ...Object.entries(rules)], () => {}),
      ...Object.fromEntries(Object.keys(symbols).map((name) => [name, field()])),
      simplex: field("any, or as 0,0; 1,0; 0,1"),
      bounds: field("none, or as 0,10; 0,10"),
    };
    /** @type {Fields} */
    const labels = { rules: "Rules", ...symbols, simplex: "Starting simplex", bounds: "Bounds" };
    const builtIn = menu("Built-in function", [["", "Built-in…"], ...functions.map((name) => [name, name])], (name) => {
      if (name) this.#function.value = name;
    });
    this.#function.addEventListener("input", () => (builtIn.value = ""));
    this.#log.addEventListener("input", () => this.#setFiles([]));
    this.#picker.addEventListener("change", () => this.#open());
    const settings = Object.entries(this.settingFields).map(([name, control]) => labelled(labels[name], control));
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
        button("Open a file…", () => this.#picker.click(), {
          title: "One log, or a whole class’s: several files or a ZIP",
        }),
        this.#picker,
        this.#status,
        this.upload.bar,
      ),
      this.#refusal,
      el("details", {}, this.#summary, box("sv-check-settings", ...settings, labelled("It maximises", this.#maximize))),
      box(
        "sv-row",
        button("Find a start that reaches every branch", () => this.#findStart()),
      ),
      this.#offer,
      el(
        "p",
        { class: "sv-class-aside" },
        "For teachers: open several logs or a ZIP to get a row for each, or ",
        button("set and mark homework", () => this.onHomework()),
        ".",
      ),
    );
    this.element.addEventListener("input", () => this.#listSettings());
    this.element.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.#submit();
    });
    this.#listSettings();
  }

  focus() {
    this.#check.focus();
  }

  /** A button for the student who has mended the program, and written its log to the same file. */
  reopenButton() {
    return button("Check the file again…", () => this.#picker.click(), { class: "sv-primary" });
  }

  /** @returns {Fields} */
  #settings() {
    const given = Object.entries(this.settingFields).map(([name, { value }]) => [name, value.trim()]);
    return Object.fromEntries([...given, ["maximize", this.#maximize.checked ? "1" : ""]].filter(([, text]) => text));
  }

  /** The summary names the settings that are given, since their fields may be folded away. */
  #listSettings() {
    const given = Object.keys(this.#settings())
      .map((name) => this.symbols[name] ?? name)
      .join(", ");
    this.#summary.textContent = given ? `Held to: ${given}` : "Hold it to given rules, coefficients, a start or bounds";
  }

  /** @param {File[]} files */
  #setFiles(files) {
    const isClass = files.length > 1 || files.some(({ name }) => /\.zip$/i.test(name));
    this.#classFiles = isClass ? files : [];
    this.#file = files.length && !isClass ? new LogFile(files[0], this.mostBytes) : null;
    this.#log.placeholder = LOG_HINT;
    if (!files.length) return;
    this.#log.value = "";
    this.#log.placeholder = isClass
      ? `The logs are in ${nameOf(files)}. Paste here to check one log instead.`
      : `The file ${files[0].name} is the log. Paste here to replace it.`;
  }

  #hasFiles() {
    return this.#file !== null || this.#classFiles.length > 0;
  }

  #open() {
    const files = [...(this.#picker.files ?? [])];
    if (!files.length) return;
    const isFirstFile = !this.#hasFiles();
    this.#setFiles(files);
    this.#picker.value = "";
    // A function that a sample left behind is unlikely to be the one for this file.
    if (!isFirstFile || this.#function.value.trim() !== this.#function.defaultValue) this.#submit();
    else this.#function.focus();
  }

  /** @param {SampleLog} sample */
  #try(sample) {
    // What the student has entered stays; only an empty form is filled in, to show what it takes.
    const isOwn =
      this.#hasFiles() || [this.#function, this.#log].some(({ value, defaultValue }) => value !== defaultValue);
    if (!isOwn) [this.#function.defaultValue, this.#log.defaultValue] = [sample.function, sample.log];
    this.#attempt("Checking…", () => this.onCheck({ function: sample.function }, new Blob([sample.log]), false));
  }

  #submit() {
    this.#attempt("Checking…", async () => {
      const fields = { function: this.#function.value, letters: this.letters, ...this.#settings() };
      if (this.#classFiles.length) {
        const { answer, attached } = await this.upload.send("check-class", fields, { logs: this.#classFiles });
        return this.onClassChecked(answer, attached);
      }
      const file = this.#file;
      const log = file ? await file.read() : new Blob([this.#log.value]);
      if (!log) {
        this.#picker.click();
        throw new ExpectedError(
          `${file?.name} has changed or cannot be read. Open it again to check what it holds now.`,
        );
      }
      if (log.size > this.mostBytes)
        throw new ExpectedError(`The log has over ${this.mostBytes.toLocaleString("en")} bytes. Give its beginning.`);
      return this.onCheck(fields, log, file !== null);
    });
  }

  #findStart() {
    this.#attempt("Searching…", async () => {
      const answer = await this.server.request("thorough-start", {
        function: this.#function.value,
        ...this.#settings(),
      });
      const { simplex, message } = await answer.json();
      this.#offer.replaceChildren(el("p", {}, message), el("code", {}, simplex));
      this.#offer.scrollIntoView({ block: "nearest" });
    });
  }

  /** @param {string} doing @param {() => Promise<void>} work */
  async #attempt(doing, work) {
    if (this.#isBusy) return;
    this.#isBusy = true;
    this.onStart();
    this.#status.textContent = doing;
    this.#refusal.replaceChildren();
    try {
      await work();
    } catch (error) {
      this.#refusal.append(...paragraphsAndCode(explainError(error)));
      this.#refusal.scrollIntoView({ block: "nearest" });
    }
    this.#isBusy = false;
    this.#status.textContent = "";
  }
}
