/** @import {Figure} from "../types.js" */
import { colours } from "../drawing/colours.js";
import { plain } from "../drawing/plotly-figures.js";
import { plotlyStarted } from "../drawing/plotly-loader.js";

/** @typedef {{figure: Figure, heading: string, colour: string, text: string}} Picture A stage's own figure, and its words */

const CAPTION_HEIGHT = 130;
const LINE_LENGTH = 88;

/** @param {string} text */
const wrapped = (text) =>
  (text.match(new RegExp(`\\S.{0,${LINE_LENGTH}}(?=\\s|$)|\\S+`, "g")) ?? []).slice(0, 4).map(plain).join("<br>");

/** @param {Picture} picture @param {"png" | "svg"} format @param {number} scale @returns {Promise<Blob>} */
export async function render({ figure: { data, layout }, heading, colour, text }, format, scale) {
  const caption = {
    xref: "paper",
    yref: "paper",
    x: 0,
    y: 0,
    xanchor: "left",
    yanchor: "top",
    xshift: 10,
    align: "left",
    showarrow: false,
  };
  const annotations = [
    { ...caption, yshift: -6, text: `<b>${plain(heading)}</b>`, font: { size: 20, color: colour } },
    { ...caption, yshift: -36, text: wrapped(text), font: { size: 15 } },
  ];
  const size = { width: layout.width, height: layout.height + CAPTION_HEIGHT };
  const margin = { ...layout.margin, b: CAPTION_HEIGHT };
  const whole = { data, layout: { ...layout, ...size, margin, annotations, paper_bgcolor: colours.role.paper } };
  const address = await (await plotlyStarted).toImage(whole, { format, scale, ...size });
  return (await fetch(address)).blob();
}

/** The body that export/pictures.py reads: each file after its length. @param {Blob[]} files */
export function joined(files) {
  const lengthOf = (/** @type {Blob} */ file) => new Uint8Array([24, 16, 8, 0].map((shift) => file.size >>> shift));
  return new Blob(files.flatMap((file) => [lengthOf(file), file]));
}
