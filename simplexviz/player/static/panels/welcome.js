import { box, button, el } from "../drawing/dom.js";

/** What a newcomer reads before the first step. @param {() => void} begin Opens the first lesson */
export const welcome = (begin) =>
  box(
    "sv-welcome",
    el("h2", {}, "New to Nelder–Mead?"),
    el("p", {}, "The method looks for the lowest point of a landscape that it cannot see. Try that yourself first."),
    button("Start the first lesson", begin, { class: "sv-primary" }),
    el("p", { class: "sv-aside" }, "Or press Play, and watch the triangle."),
  );
