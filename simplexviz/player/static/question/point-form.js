/** @import {PointForm} from "../payloads.js" */
/** @import {Point} from "../types.js" */
import { el } from "../drawing/dom.js";

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A decimal or a fraction, as people type them, or NaN. @param {string} text */
export function readNumber(text) {
  const parts = text.replace(/[−–]/g, "-").replaceAll(",", ".").split("/");
  const decimals = parts.map((part) => part.trim().replace(/^-\s+/, "-"));
  const [top, bottom = 1] = decimals.map((part) => (DECIMAL.test(part) ? Number(part) : NaN));
  return parts.length > 2 ? NaN : top / bottom;
}

/** A point's coordinates, for those who do not click. @param {PointForm} form @param {(at: Point) => void} use */
export function pointForm({ variables, action }, use) {
  const fields = variables.map(() => el("input", { type: "text", size: 7, autocomplete: "off" }));
  const complaint = el("p", { role: "alert" });
  const labels = fields.map((field, axis) => el("label", {}, `${variables[axis]} `, field));
  const element = el("form", { class: "sv-row" }, ...labels, el("button", { class: "sv-primary" }, action), complaint);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    const point = fields.map(({ value }) => readNumber(value));
    const unread = point.findIndex((x) => !Number.isFinite(x));
    complaint.textContent = unread < 0 ? "" : `${variables[unread]} needs a number, such as −2, 0.5 or 1/2.`;
    if (unread < 0) use(point);
  });
  return element;
}
