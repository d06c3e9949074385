import { clamp } from "../drawing/dom.js";

/** The largest screen on which a presentation's picture is lettered as any other. */
const PLAIN_SCREEN = { width: 1000, height: 560 };

/** How many times larger than usual a presentation's small text is on this screen. */
export const screenGrowth = () =>
  clamp(Math.min(innerWidth / PLAIN_SCREEN.width, innerHeight / PLAIN_SCREEN.height), 1, 4);

/** The same for what is drawn now: 1 outside a presentation. */
export const growth = () => (document.getElementsByClassName("sv-show").length ? screenGrowth() : 1);
