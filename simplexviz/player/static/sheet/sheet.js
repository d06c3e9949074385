/** @import {Typed} from "./answers.js" */
import { box, button, el } from "../drawing/dom.js";
import { afterSaving, save } from "../sharing/download.js";
import { answersOf, unfinished } from "./answers.js";
import { showComplaints } from "./complaints.js";
import { Draft } from "./draft.js";

const KEPT =
  "What you type is kept in this browser, on this device, until you clear it. It is not sent anywhere, " +
  "and it is not in this sheet’s file. When you have finished, hand in your answers at the end of the page.";
const NOT_KEPT =
  "This browser does not let the sheet keep what you type, so it is lost if you close or reload the page. " +
  "Save your answers at the end of the page before you leave.";

/** A student's homework sheet: it keeps what is typed, and gives it as a file or a text to hand in. */
class Sheet {
  #storageNotice = el("p", { class: "notice screen" });
  #progress = el("p");
  #outcome = el("p", { role: "status" });
  #text = el("textarea", { readonly: "", rows: 5, hidden: "", "aria-label": "Your answers as text" });

  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.form = form;
    this.draft = new Draft(form.dataset);
    form.querySelector("fieldset")?.removeAttribute("disabled");
    form.before(this.#storageNotice);
    form.after(this.#handingIn());
    form.addEventListener("input", () => this.#changed());
    // A field is judged again once it is left. On focusout, a new complaint would move a button from under a click.
    form.addEventListener("focusin", () => this.#show());
    form.addEventListener("keyup", () => this.#show());
    addEventListener("click", () => this.#show());
    // The sheet may be open in a second tab, which must not write old answers over new ones.
    addEventListener("storage", ({ key }) => key === this.draft.key && this.#restore());
    this.#restore();
    this.#changed();
  }

  get #typed() {
    return /** @type {Typed} */ (Object.fromEntries(new FormData(this.form)));
  }

  #handingIn() {
    return el(
      "section",
      { class: "screen" },
      el("h2", {}, "Hand in"),
      this.#progress,
      el("p", {}, "Give your teacher the file of answers or the text, not this sheet."),
      box(
        "buttons",
        button("Save answers as a file", () => this.#save(), { class: "primary" }),
        button("Copy answers as text", () => this.#copy()),
        button("Clear answers", () => this.#clear()),
      ),
      this.#outcome,
      this.#text,
      el("p", {}, "On a shared computer, clear your answers after you have handed them in."),
    );
  }

  #restore() {
    const typed = this.draft.read();
    for (const field of [...this.form.querySelectorAll("input"), ...this.form.querySelectorAll("select")]) {
      if (field instanceof HTMLInputElement && field.type === "radio")
        field.checked = field.value === typed[field.name];
      else field.value = typed[field.name] ?? "";
    }
    this.#show();
  }

  #changed() {
    this.#storageNotice.textContent = this.draft.keep(this.#typed) ? KEPT : NOT_KEPT;
    if (this.#outcome.textContent) this.#outcome.textContent = "Your answers have changed. Save or copy them again.";
    this.#show();
  }

  #show() {
    const answers = answersOf(this.form.dataset, this.#typed);
    const [open, unread] = [unfinished(answers), showComplaints(this.form)];
    const notes = [
      open.length ? `Not finished: ${open.join(", ")}.` : "",
      unread ? `${unread === 1 ? "1 field is" : `${unread} fields are`} marked in red and cannot be read.` : "",
    ];
    this.#progress.textContent =
      notes.join(" ").trim() || "Every iteration is filled in. The sheet does not check whether it is right.";
    const text = JSON.stringify(answers);
    if (this.#text.value !== text) this.#text.value = text;
  }

  #save() {
    const name = `answers-${this.form.dataset.student}.json`;
    save(new Blob([this.#text.value], { type: "application/json" }), name);
    this.#outcome.textContent = `${afterSaving(name)} Hand in that file. If it is not in your downloads, copy the text instead.`;
  }

  #copy() {
    this.#text.hidden = false;
    this.#text.focus();
    this.#text.select();
    // Unlike the newer clipboard, this also works on plain HTTP and in a platform's frame.
    this.#outcome.textContent = document.execCommand("copy")
      ? "Copied. Paste all of the text where your teacher asks for it."
      : "Copy all of the text below, and paste it where your teacher asks for it.";
  }

  #clear() {
    if (!confirm("Clear all your answers from this sheet and from this browser? This cannot be undone.")) return;
    this.form.reset();
    this.#changed();
    this.#text.hidden = true;
    this.#outcome.textContent = "Your answers are cleared from this browser. Files that you saved are not deleted.";
  }
}

export function start() {
  new Sheet(document.forms[0]);
  document.getElementById("no-script")?.remove();
}
