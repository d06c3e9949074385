import { cutAtSubscripts } from "./subscripts.js";

/**
 * Strings become text nodes, so nothing that a user typed is ever read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} [attributes]
 * @param {(Node | string)[]} children
 */
export const el = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

/**
 * @template {Element} T
 * @param {T} element @param {Record<string, string | number>} attributes @param {(Node | string)[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children.map(typeset));
  return element;
}

/** A text with its names' subscripts lowered. @param {Node | string} child @returns {Node | string} */
export function typeset(child) {
  const parts = typeof child === "string" ? cutAtSubscripts(child) : [];
  if (parts.length < 2) return child;
  return el("span", {}, ...parts.map((part, index) => (index % 2 ? el("sub", {}, part) : part)));
}

/** @param {string} name @param {(Node | string)[]} children */
export const box = (name, ...children) => el("div", { class: name }, ...children);

/**
 * @param {Node | string} content
 * @param {() => void} action
 * @param {Record<string, string>} [attributes]
 */
export function button(content, action, attributes = {}) {
  const element = el("button", { type: "button", ...attributes }, content);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {string} label
 * @param {Record<string, string> | string[][]} options Value and text
 * @param {(value: string) => void} action
 */
export function menu(label, options, action) {
  const entries = Array.isArray(options) ? options : Object.entries(options);
  const choices = entries.map(([value, text]) => el("option", { value }, text));
  const element = el("select", { "aria-label": label, title: label }, ...choices);
  element.addEventListener("change", () => action(element.value));
  return element;
}

/** @param {string} tag @param {Record<string, string | number>} [attributes] @param {Node[]} children */
export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {string} path On a 16 × 16 grid */
export const icon = (path) => svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: path }));

/** @param {string} title @param {HTMLElement} parent @param {(Node | string)[]} children */
export function openDialog(title, parent, ...children) {
  const heading = box(
    "sv-row",
    el("h2", {}, title),
    button("Close", () => dialog.close()),
  );
  const dialog = el("dialog", { class: "sv-dialog", "aria-label": title }, heading, ...children);
  dialog.addEventListener("close", () => dialog.remove());
  parent.append(dialog);
  dialog.showModal();
  return dialog;
}

/** @param {HTMLElement} element */
export const sizeOf = (element) => ({ width: element.clientWidth, height: element.clientHeight });

/** Puts a positioned element over an area. @param {HTMLElement} element @param {import("../types.js").Panel} area */
export function cover(element, area) {
  for (const [side, pixels] of Object.entries(area)) element.style.setProperty(side, `${pixels}px`);
}

/** @param {HTMLElement} element @param {() => void} action Called on each change of size, not at the first */
export function onResize(element, action) {
  let last = "";
  const observer = new ResizeObserver(() => {
    const size = JSON.stringify(sizeOf(element));
    if (last && size !== last && element.clientWidth) action();
    last = size;
  });
  observer.observe(element);
  return observer;
}

/** Resolves once the browser has painted, so that slower work does not hold up the picture. */
export const afterPaint = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const prefersReducedMotion = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
