/** @import {StopPayload} from "../payloads.js" */
import { el } from "../drawing/dom.js";
import { explained } from "../question/spans.js";

const NEAR_LABEL = 22;

/** @param {StopPayload["text"]} paragraphs */
export function prose(paragraphs) {
  /** @type {HTMLElement[]} */
  const blocks = [];
  for (const [kind, spans] of paragraphs) {
    if (kind === "li" && !(blocks.at(-1) instanceof HTMLUListElement)) blocks.push(el("ul"));
    if (kind === "li") blocks.at(-1)?.append(el("li", {}, ...explained(spans)));
    else blocks.push(el("p", {}, ...explained(spans)));
  }
  // Each term is marked once, however many paragraphs use it.
  const meanings = new Set();
  for (const term of blocks.flatMap((block) => [...block.querySelectorAll(".sv-term")])) {
    const meaning = term.getAttribute("aria-description");
    if (meanings.has(meaning)) term.replaceWith(...term.childNodes);
    meanings.add(meaning);
  }
  return blocks;
}

/** How the rules of the reader's book differ, one click away. @param {string[]} paragraphs */
export function rulesNote(paragraphs) {
  if (!paragraphs.length) return "";
  const summary = el("summary", {}, "Your book's rules differ from this lesson's");
  return el("details", { class: "sv-rules-note" }, summary, ...paragraphs.map((text) => el("p", {}, text)));
}

/** Pointing at a point's name, in the text or in the picture, lights both. @param {HTMLElement} text @param {HTMLElement} stage */
export function linkPoints(text, stage) {
  const labels = () => [...stage.querySelectorAll(".sv-labels text")];
  const nameOf = (/** @type {Element | undefined} */ label) => label?.firstElementChild?.textContent;
  const light = (/** @type {string | null | undefined} */ name) => {
    for (const label of labels()) label.classList.toggle("sv-lit", Boolean(name) && nameOf(label) === name);
    for (const word of text.querySelectorAll("[data-point]"))
      word.classList.toggle("sv-lit", word.textContent === name);
  };
  text.addEventListener("pointerover", ({ target }) =>
    light(target instanceof HTMLElement ? target.closest("[data-point]")?.textContent : null),
  );
  stage.addEventListener("pointermove", ({ clientX, clientY, buttons }) => {
    const away = (/** @type {Element} */ label) => {
      const { left, right, top, bottom } = label.getBoundingClientRect();
      return Math.hypot(Math.max(left - clientX, clientX - right, 0), Math.max(top - clientY, clientY - bottom, 0));
    };
    const near = buttons ? [] : labels().filter((label) => away(label) < NEAR_LABEL);
    light(nameOf(near.sort((a, b) => away(a) - away(b))[0]));
  });
  for (const area of [text, stage]) area.addEventListener("pointerleave", () => light(null));
}
