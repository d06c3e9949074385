import { el, typeset } from "./dom.js";

/** @type {[forms: string, meaning: string][]} The forms are a regular expression. */
const GLOSSARY = [
  ["vertex|vertices", "A vertex is a corner of the simplex. The plural is vertices."],
  ["simplex(?:es)?", "A simplex is the shape that the method moves: a triangle for 2 variables, a tetrahedron for 3."],
  ["tetrahedron", "A tetrahedron is a solid with 4 vertices and 4 triangular faces."],
  ["centroid", "The centroid is the average of all the vertices except the worst one."],
  ["evaluations?", "An evaluation is one calculation of f at one point. Fewer evaluations mean less work."],
  ["iterations?", "An iteration is one round of the method: rank the vertices, try new points, change the simplex."],
  [
    "converge[ds]?|convergence",
    "A run converges when its stop tests hold. This does not prove that it found a minimum.",
  ],
  ["stop tests?", "A stop test ends the run, for example when the simplex is very small."],
  ["local minimum", "A local minimum is lower than all points near it. A point far away may be lower still."],
  ["coefficients?", "A coefficient is a number that sets how far one operation moves a point."],
  ["contours?", "A contour is a line on which f has the same value everywhere."],
  ["bounds", "Bounds are the lowest and highest values that a variable may have."],
];
const ANY_TERM = new RegExp(`\\b(?:${GLOSSARY.map(([forms]) => `(${forms})`).join("|")})\\b`, "gi");
const MARGIN = 6;

/** Only one explanation is open at a time. */
let closeExplanation = () => {};

/** It is a popover, so that no scrolling panel cuts it off. @param {HTMLElement} term @param {string[]} meanings */
function explain(term, meanings) {
  closeExplanation();
  const root = term.closest("dialog, .sv");
  if (!root) return;
  const lines = meanings.map((meaning) => el("p", {}, meaning));
  const tip = el("div", { class: "sv-meaning", role: "tooltip", popover: "manual" }, ...lines);
  root.append(tip);
  tip.showPopover?.();
  const { left, top, bottom } = term.getBoundingClientRect();
  const fitsBelow = bottom + tip.offsetHeight + 2 * MARGIN < innerHeight;
  tip.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - tip.offsetWidth - MARGIN))}px`;
  tip.style.top = `${fitsBelow ? bottom + MARGIN : top - tip.offsetHeight - MARGIN}px`;

  const open = new AbortController();
  const removal = new MutationObserver(() => term.isConnected || closeExplanation());
  removal.observe(root, { childList: true, subtree: true });
  closeExplanation = () => {
    open.abort();
    removal.disconnect();
    tip.remove();
  };
  for (const type of ["keydown", "wheel", "touchmove"])
    addEventListener(type, closeExplanation, { capture: true, passive: true, signal: open.signal });
  for (const type of ["mouseleave", "blur"]) term.addEventListener(type, closeExplanation, { signal: open.signal });
}

/**
 * The text, in which the first use of each term explains itself on hover or tap. Only the text's first term
 * is a tab stop, and from the keyboard it explains them all.
 * @param {string} text @returns {(Node | string)[]}
 */
export function withTerms(text) {
  /** @type {(Node | string)[]} */ const parts = [];
  /** @type {string[]} */ const meanings = [];
  let done = 0;
  for (const { 0: word, index, ...groups } of text.matchAll(ANY_TERM)) {
    const [, meaning] = GLOSSARY.filter((_, entry) => groups[entry + 1])[0];
    if (meanings.includes(meaning)) continue;
    const term = el(
      "span",
      { class: "sv-term", tabindex: meanings.length ? -1 : 0, "aria-description": meaning },
      word,
    );
    term.addEventListener("mouseenter", () => explain(term, [meaning]));
    term.addEventListener("focus", () => explain(term, term.matches(":focus-visible") ? meanings : [meaning]));
    meanings.push(meaning);
    parts.push(text.slice(done, index), term);
    done = index + word.length;
  }
  return [...parts, text.slice(done)].filter(Boolean).map(typeset);
}
