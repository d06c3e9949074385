import { reportUnexpected } from "../drawing/errors.js";
import { button, el, menu } from "../drawing/dom.js";
import { tabMemory } from "../host/memory.js";
import { presentationTextScale } from "../stage/text-scale.js";

const BESIDE = { pseudocode: "With pseudocode", formula: "With formula", line: "With line plot", "": "Sentence only" };

/** The choice of what a presented run shows under its sentence. */
export class BesideMenu {
  /** @param {HTMLElement} screen @param {boolean} hasSliders */
  constructor(screen, hasSliders) {
    const choices = hasSliders ? { ...BESIDE, sliders: "With sliders" } : BESIDE;
    this.screen = screen;
    this.element = menu("Beside the picture", choices, (choice) => this.choose(choice));
    this.element.classList.add("sv-inside-show");
    const kept = tabMemory.get("beside");
    this.choose(Object.hasOwn(choices, kept) ? kept : "pseudocode");
  }

  /** @param {string} choice */
  choose(choice) {
    this.element.value = choice;
    this.screen.setAttribute("data-beside", choice);
    tabMemory.set("beside", choice);
  }
}

/** Presentation mode: the screen alone, above everything else, in large type. */
export class Presenter {
  /** It sends the event "presenting" when a presentation begins. */
  element = el("dialog", { class: "sv-show", "aria-label": "Presentation", tabindex: -1 });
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
    this.element.addEventListener("cancel", () => this.set(false));
    new ResizeObserver(() => this.#grow()).observe(this.element);
  }

  #grow() {
    this.element.style.setProperty("--sv-growth", String(presentationTextScale()));
  }

  get isOn() {
    return this.element.isConnected;
  }

  /** A frame in a course page may not be allowed to; the presentation then fills the frame. */
  async #fillScreen() {
    // A browser that refuses full screen says so with a TypeError.
    await document.documentElement
      .requestFullscreen?.()
      .catch((error) => error instanceof TypeError || reportUnexpected(error));
  }

  /** Whatever entered the top layer last is on top, and that has just been the full-screen page. */
  #raise() {
    this.element.close();
    this.element.showModal();
    this.element.focus();
  }

  /** @param {boolean} on */
  set(on) {
    if (on === this.isOn) return;
    if (on) {
      this.#grow();
      this.screen.before(this.#home, this.element);
      this.element.append(this.screen);
      this.#raise();
      this.element.dispatchEvent(new Event("presenting"));
    } else {
      this.element.close();
      this.#home.replaceWith(this.screen);
      this.element.remove();
      if (document.fullscreenElement) document.exitFullscreen();
    }
    this.onChange();
  }
}
