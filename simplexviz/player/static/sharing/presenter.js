import { button, el } from "../drawing/dom.js";

/** Presentation mode: the screen alone, above everything else, in large type. */
export class Presenter {
  #dialog = el("dialog", { class: "sv-show", "aria-label": "Presentation", tabindex: -1 });
  #home = document.createComment("the screen's place");
  enter = button("Present", () => this.#fillScreen().then(() => this.set(true)), { class: "sv-outside-show" });
  exits = [
    button("Full screen", () => this.#fillScreen().then(() => this.#raise()), { class: "sv-inside-show" }),
    button("Leave", () => this.set(false), { class: "sv-inside-show", title: "Leave the presentation (Esc)" }),
  ];

  /** @param {HTMLElement} screen @param {() => void} onChange */
  constructor(screen, onChange) {
    this.screen = screen;
    this.onChange = onChange;
    this.#dialog.addEventListener("cancel", () => this.set(false));
  }

  get isOn() {
    return this.#dialog.isConnected;
  }

  /** A frame in a course page may not be allowed to; the presentation then fills the frame. */
  async #fillScreen() {
    await document.documentElement.requestFullscreen?.().catch(() => {});
  }

  /** Whatever entered the top layer last is on top, and that has just been the full-screen page. */
  #raise() {
    this.#dialog.close();
    this.#dialog.showModal();
    this.#dialog.focus();
  }

  /** @param {boolean} on */
  set(on) {
    if (on === this.isOn) return;
    if (on) {
      this.screen.before(this.#home, this.#dialog);
      this.#dialog.append(this.screen);
      this.#raise();
    } else {
      this.#dialog.close();
      this.#home.replaceWith(this.screen);
      this.#dialog.remove();
      if (document.fullscreenElement) document.exitFullscreen();
    }
    this.onChange();
  }
}
