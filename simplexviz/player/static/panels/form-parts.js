import { el } from "../drawing/dom.js";

// Without these a browser may save the text to restore it, or send it to a spelling service.
export const PRIVATE = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };

/** @param {string} text @param {HTMLElement} control */
export const labelled = (text, control) => el("label", {}, el("span", {}, text), control);

/** @param {File[]} files */
export const nameOf = (files) => (files.length === 1 ? files[0].name : `${files.length} files`);
