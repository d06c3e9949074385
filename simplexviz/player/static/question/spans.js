/** @import {Question} from "../payloads.js" */
import { pointColour } from "../drawing/colours.js";
import { el } from "../drawing/dom.js";
import { withTerms } from "../drawing/glossary.js";
import { unbroken } from "../drawing/unbroken.js";

/** Text with its bold words, and its points' names in their colours. @param {Question["prompt"]} spans */
export const inline = (spans) =>
  spans.map(([kind, words, shown = words]) => {
    if (kind === "text") return unbroken(words);
    return el("b", kind === "point" ? { "data-point": words, style: `color:${pointColour(words)}` } : {}, shown);
  });

/** Like `inline`, and its terms explain themselves. A bold term is being defined already. @param {Question["prompt"]} spans */
export const explained = (spans) =>
  spans.flatMap((span) => (span[0] === "text" ? withTerms(unbroken(span[1])) : inline([span])));
