/**
 * Thin lines, markers and labels. They change in every screen frame, more often than Plotly can redraw
 * on a slow computer, so on screen they are plain SVG above its figure. A saved picture has them as traces.
 *
 * @import {Panel, Pixel, Trace} from "../types.js"
 * @typedef {{paths: Pixel[][], colour: string, width: number, dashed?: boolean, fill?: string}} Stroke
 * @typedef {{at: Pixel, symbol: string, size: number, colour: string, edge: string, edgeWidth?: number}} Dot
 * @typedef {{at: Pixel, bold: string, rest?: string, size: number, colour: string, isFlushLeft?: boolean}} Text
 * @typedef {{strokes: Stroke[], dots: Dot[], texts: Text[]}} Sketch
 */
import { colours } from "./colours.js";
import { svg } from "./dom.js";
import { lines, plain, textWidth } from "./plotly-figures.js";
import { cutAtSubscripts } from "./subscripts.js";

const REST_SIZE = 0.78;
const SUBSCRIPT = { size: 0.72, depth: 0.2 };
const STAR = Array.from({ length: 10 }, (_, point) => {
  const [reach, angle] = [point % 2 ? 0.28 : 0.7, (point * Math.PI) / 5];
  return `${reach * Math.sin(angle)} ${-reach * Math.cos(angle)}`;
});
/** @type {Record<string, string>} Outlines one unit wide, named as Plotly names its markers */
const SYMBOLS = {
  circle: "M.5 0A.5 .5 0 1 1 -.5 0A.5 .5 0 1 1 .5 0Z",
  square: "M-.5 -.5h1v1h-1Z",
  diamond: "M0 -.65 .65 0 0 .65 -.65 0Z",
  x: "M0 -.28l.28 -.28 .28 .28 -.28 .28 .28 .28 -.28 .28 -.28 -.28 -.28 .28 -.28 -.28 .28 -.28 -.28 -.28 .28 -.28Z",
  star: `M${STAR.join(" ")}Z`,
};

/** @param {Pixel} pixel */
const pixelText = (pixel) => pixel.map((x) => x.toFixed(1)).join(" ");

/**
 * Brings a group's children in line with a list, touching only what has changed.
 * @param {Element} group @param {() => Element} make @param {Record<string, string | number>[]} wanted
 */
function updateChildren(group, make, wanted) {
  while (group.children.length > wanted.length) group.lastChild?.remove();
  while (group.children.length < wanted.length) group.append(make());
  for (const [index, attributes] of wanted.entries()) {
    const child = group.children[index];
    for (const [name, value] of Object.entries(attributes)) {
      if (child.getAttribute(name) !== String(value)) child.setAttribute(name, String(value));
    }
  }
}

/** @type {WeakMap<Element, string>} */
const lastWritten = new WeakMap();

/** Firefox has no baseline-shift, so the text moves down for a subscript and up after it. @param {Element} label @param {Text} text */
function write(label, { bold, rest = "", size }) {
  const key = `${bold}\n${rest}\n${size}`;
  if (lastWritten.get(label) === key) return;
  lastWritten.set(label, key);
  let depth = 0;
  for (const [place, words] of [bold, rest].entries()) {
    const pieces = cutAtSubscripts(words).map((piece, index) => {
      const dy = (index % 2) * SUBSCRIPT.depth * size - depth;
      if (!piece || !dy) return piece;
      depth += dy;
      return svg("tspan", { dy, "font-size": `${index % 2 ? SUBSCRIPT.size : 1}em` }, document.createTextNode(piece));
    });
    label.children[place].replaceChildren(...pieces);
  }
}

export class SvgLayer {
  #strokes = svg("g", { fill: "none", "stroke-linejoin": "round" });
  #dots = svg("g", { class: "sv-dots" });
  #texts = svg("g");
  element = svg("svg", { class: "sv-layer sv-sketch", "aria-hidden": "true" }, this.#strokes, this.#dots, this.#texts);

  /** @param {string} kind The class of its texts */
  constructor(kind = "sv-labels") {
    this.#texts.setAttribute("class", kind);
  }

  /** @param {Sketch} sketch */
  draw({ strokes, dots, texts }) {
    const lineAttributes = strokes.map(({ paths, colour, width, dashed, fill }) => ({
      d: paths.map((path) => `M${path.map(pixelText).join(" ")}`).join(""),
      fill: fill ?? "none",
      stroke: colour,
      "stroke-width": width,
      "stroke-dasharray": dashed ? `${Math.max(6, 3 * width)} ${Math.max(5, 2.5 * width)}` : "none",
    }));
    updateChildren(this.#strokes, () => svg("path"), lineAttributes);
    const dotAttributes = dots.map(({ at, symbol, size, colour, edge, edgeWidth = 1.5 }) => {
      const [shape, isOpen] = symbol.split("-");
      const paint = {
        fill: isOpen ? "none" : colour,
        stroke: isOpen ? colour : edge,
        "stroke-width": edgeWidth / size,
      };
      return {
        d: SYMBOLS[shape],
        "data-symbol": symbol,
        transform: `translate(${pixelText(at)}) scale(${size})`,
        ...paint,
      };
    });
    updateChildren(this.#dots, () => svg("path"), dotAttributes);
    const textAttributes = texts.map(({ at, size, colour, isFlushLeft }) => ({
      "text-anchor": isFlushLeft ? "start" : "middle",
      transform: `translate(${pixelText(at)})`,
      "font-size": size,
      fill: colour,
    }));
    const label = () =>
      svg(
        "text",
        { dy: "0.34em" },
        svg("tspan", { "font-weight": 700 }),
        svg("tspan", { "font-size": `${REST_SIZE}em` }),
      );
    updateChildren(this.#texts, label, textAttributes);
    for (const [index, text] of texts.entries()) write(this.#texts.children[index], text);
  }
}

/** @param {Pick<Text, "bold" | "rest">} text @param {number} size */
export const widthOf = ({ bold, rest = "" }, size) => textWidth(bold, 1.08 * size) + textWidth(rest, REST_SIZE * size);

/** @param {Text} text @returns {Panel} */
export function areaOf(text) {
  const [[x, y], width] = [text.at, widthOf(text, text.size)];
  return { left: text.isFlushLeft ? x : x - width / 2, top: y - text.size / 2, width, height: text.size };
}

/** @param {Text[]} texts @returns {Sketch} */
export const onlyTexts = (texts) => ({ strokes: [], dots: [], texts });

/** @param {Pick<Text, "bold" | "rest">} text */
const plotlyText = ({ bold, rest }) =>
  `${bold && `<b>${plain(bold)}</b>`}${rest ? `<span style="font-size:${100 * REST_SIZE}%">${plain(rest)}</span>` : ""}`;

/** @param {Sketch} sketch @returns {Trace[]} */
export function sketchTraces({ strokes, dots, texts }) {
  /** @template T @param {T[]} items @param {keyof T} property */
  const each = (items, property) => items.map((item) => item[property]);
  const placed = (/** @type {{at: Pixel}[]} */ items) => ({
    type: "scatter",
    x: items.map(({ at }) => at[0]),
    y: items.map(({ at }) => at[1]),
  });
  const halo = ["1px 1px", "-1px 1px", "1px -1px", "-1px -1px"].map((at) => `${at} 0 ${colours.role.paper}`).join(", ");
  const marker = { symbol: each(dots, "symbol"), size: each(dots, "size"), color: each(dots, "colour"), opacity: 1 };
  return [
    ...strokes.map(({ paths, colour, width, dashed, fill }) =>
      lines(paths, {
        line: { color: colour, width, dash: dashed ? "6px,5px" : "solid" },
        ...(fill && { fill: "toself", fillcolor: fill }),
      }),
    ),
    { ...placed(dots), mode: "markers", marker: { ...marker, line: { color: each(dots, "edge"), width: 1.5 } } },
    {
      ...placed(texts),
      mode: "text",
      text: texts.map(plotlyText),
      textposition: texts.map(({ isFlushLeft }) => (isFlushLeft ? "middle right" : "middle center")),
      textfont: { size: each(texts, "size"), color: each(texts, "colour"), shadow: halo },
    },
  ];
}
