/** @import {Key, Question} from "../payloads.js" */
import { el } from "../drawing/dom.js";
import { inline } from "./spans.js";

/** In lower case, because the capitals name the points. room/poll.py letters the CSV alike. @param {number} choice */
const letterOf = (choice) => String.fromCharCode(97 + choice);

/** A choice with its letter, by which a class can call for it. @param {Question["prompt"]} text @param {number} choice */
export const lettered = (text, choice) =>
  el(
    "span",
    { class: "sv-choice" },
    el("b", { class: "sv-letter" }, letterOf(choice)),
    " ",
    el("span", {}, ...inline(text)),
  );

/** The right answer, with what is said of it. @param {Key} key */
export const solutionOf = (key) => key.foreseen.find(({ marking }) => marking.isRight) ?? key.foreseen[0];
