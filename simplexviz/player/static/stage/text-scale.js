import { clamp } from "../drawing/dom.js";

/** Up to this size of screen, a presentation's text is not enlarged. */
const PLAIN_SCREEN = { width: 1000, height: 560 };

/** How many times larger than usual a presentation's small text is on this screen. */
export const presentationTextScale = () =>
  clamp(Math.min(innerWidth / PLAIN_SCREEN.width, innerHeight / PLAIN_SCREEN.height), 1, 4);

export const isPresenting = () => document.getElementsByClassName("sv-show").length > 0;

/** The factor for text that is drawn now. It is 1 outside a presentation. */
export const textScale = () => (isPresenting() ? presentationTextScale() : 1);
