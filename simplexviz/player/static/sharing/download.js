import { el } from "../drawing/dom.js";

/** @param {Blob} content @param {string} name */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A page cannot see whether its download arrived, and Chrome holds back most from a plain http:// address. @param {string} name */
export const afterSaving = (name) =>
  isSecureContext
    ? `Saved ${name}.`
    : `Your browser may block ${name}, because this address is not https. ` +
      "If it does, open the browser’s list of downloads and press Keep.";
