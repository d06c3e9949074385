import { box } from "../drawing/dom.js";

/** @type {HTMLElement | null} */
let currentPlace = null;
/** @type {(() => void) | null} */
let whenChanged = null;

/** An empty component in the sidebar, into which the page puts its sliders. */
export class Dock {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.place = box("sv-dock");
    root.append(this.place);
    currentPlace = this.place;
    whenChanged?.();
  }

  update() {}

  state() {
    return {};
  }

  dispose() {
    if (currentPlace !== this.place) return;
    currentPlace = null;
    whenChanged?.();
  }
}

/**
 * Keeps an element in the sidebar while that stands beside the picture, and otherwise in `home`.
 * @param {HTMLElement} element @param {HTMLElement} home @param {() => boolean} isPresenting @param {AbortSignal} signal
 * @returns {() => void} To be called when the presentation begins or ends
 */
export function keepDocked(element, home, isPresenting, signal) {
  // Below this width Streamlit's sidebar covers the page.
  const narrow = matchMedia("(max-width: 768px)");
  const place = () => {
    const parent = narrow.matches || isPresenting() ? home : currentPlace;
    home.hidden = parent !== home;
    if (!parent) element.remove();
    else if (element.parentElement !== parent) parent.append(element);
  };
  whenChanged = place;
  narrow.addEventListener("change", place, { signal });
  signal.addEventListener("abort", () => {
    element.remove();
    if (whenChanged === place) whenChanged = null;
  });
  place();
  return place;
}
