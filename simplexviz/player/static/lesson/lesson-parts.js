/** The parts of a lesson that has no server, as JSON. They arrive after the page has started. */
import { el } from "../drawing/dom.js";
import { ExpectedError } from "../drawing/errors.js";

/** A part of a static course, which export/site.py wrote as a script. @param {string} src @returns {Promise<string>} */
export async function partInFile(src) {
  /** @type {HTMLScriptElement & {json?: string}} */
  const script = el("script", { src });
  await new Promise((done) => document.head.append(Object.assign(script, { onload: done, onerror: done })));
  script.remove();
  if (script.json) return script.json;
  throw new ExpectedError("This part of the lesson did not load. Check your connection, and try again.");
}

/** A part at the end of this page, which may still be loading. @param {number} index @returns {Promise<string>} */
export async function partInPage(index) {
  for (;;) {
    if (document.querySelectorAll("template.arrived")[index])
      return document.querySelectorAll("script.later")[index].textContent ?? "";
    if (document.readyState !== "loading") throw new ExpectedError("This file is cut short. Download it again.");
    await new Promise((done) => setTimeout(done, 50));
  }
}
