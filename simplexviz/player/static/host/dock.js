import { box } from "../drawing/dom.js";

/** @type {HTMLElement | null} */
let berth = null;
/** @type {(() => void) | null} */
let whenChanged = null;

/** A component in the sidebar that draws nothing itself: it lends its place to the page's sliders. */
export class Dock {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.place = box("sv-dock");
    root.append(this.place);
    berth = this.place;
    whenChanged?.();
  }

  update() {}

  state() {
    return {};
  }

  dispose() {
    if (berth !== this.place) return;
    berth = null;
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
    const parent = narrow.matches || isPresenting() ? home : berth;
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
