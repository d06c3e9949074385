import { button, el } from "../drawing/dom.js";
import { afterSaving, save } from "../sharing/download.js";

/**
 * A table with a row for each student or file. Its cells are text nodes, because `el` would lower subscripts in a name.
 * @param {string} title @param {string[]} headings @param {(string | Node)[][]} rows
 */
export function classTable(title, headings, rows) {
  const cell = (/** @type {string | Node} */ content) =>
    el("td", { dir: "auto" }, typeof content === "string" ? new Text(content) : content);
  const head = el("thead", {}, el("tr", {}, ...headings.map((heading) => el("th", { scope: "col" }, heading))));
  const body = el("tbody", {}, ...rows.map((cells) => el("tr", {}, ...cells.map(cell))));
  const frame = { class: "sv-table sv-class-table", role: "region", "aria-label": title, tabindex: 0 };
  return el("div", frame, el("table", {}, head, body));
}

/** A button that saves a file, and the line that says it did. @param {string} label @param {Blob} content @param {string} name */
export function saveButton(label, content, name) {
  const status = el("span", { role: "status" });
  const saveFile = () => {
    save(content, name);
    status.textContent = afterSaving(name);
  };
  return [button(label, saveFile, { class: "sv-primary" }), status];
}
