/** @import {Figure, Trace} from "../types.js" */
import { colours } from "../drawing/colours.js";
import { plain, textWidth } from "../drawing/plotly-figures.js";
import { plotlyStarted } from "../drawing/plotly-loader.js";

/**
 * @typedef {object} Picture A stage's own figure, and its words.
 * @property {Figure} figure
 * @property {string} heading
 * @property {string} colour
 * @property {string} text In which "\n" begins a new line
 * @property {Trace[]} [legend] The name and look of each entry
 */

const [TEXT_SIZE, LEGEND_SIZE] = [15, 14];
const [LINE, HEADING, LEGEND_ROW, INSET] = [20, 36, 22, 10];
const LEGEND_COLUMNS = 4;
const MOST_LINES = { title: 3, text: 30 };

/** The pictures of a series are all of one size, so each has room for some lines to wrap. @param {Picture} picture */
export const linesInSeries = ({ text }) => Math.max(5, text.split("\n").length + 2);

/** Lines that fit a width. What is too long for them ends in an ellipsis. @param {string} text @param {number} width @param {number} most */
function wrapped(text, width, most) {
  const fits = (/** @type {string} */ line) => textWidth(`${line} …`, TEXT_SIZE) <= width;
  const lines = text.split("\n").flatMap((paragraph) => {
    const filled = [""];
    for (const word of paragraph.match(/\s*\S{1,45}/gu) ?? []) {
      if (fits(filled[filled.length - 1] + word)) filled[filled.length - 1] += word;
      else filled.push(word.trim());
    }
    return filled;
  });
  return lines.length > most ? [...lines.slice(0, most - 1), `${lines[most - 1]} …`] : lines;
}

/** A name that fits its column of the legend. @param {string} name @param {number} width */
function shortened(name, width) {
  const signs = [...name];
  while (textWidth(signs.join(""), LEGEND_SIZE) > width) signs.splice(-2, 2, "…");
  return signs.join("");
}

/** @param {string} text @param {0 | 1} y The figure's lower or upper edge @param {number} below How many pixels under it @param {Trace} [font] */
const annotation = (text, y, below, font = { size: TEXT_SIZE }) => ({
  text,
  font,
  xref: "paper",
  yref: "paper",
  x: 0,
  y,
  xanchor: "left",
  yanchor: "top",
  xshift: INSET,
  yshift: -below,
  align: "left",
  showarrow: false,
});

/** @param {Picture} picture @param {"png" | "svg"} format @param {number} scale @param {number} [room] For lines of text @returns {Promise<Blob>} */
export async function render({ figure, heading, colour, text, legend = [] }, format, scale, room) {
  const { width, height } = figure.layout;
  const title = (figure.title ?? "").split("\n").flatMap((part) => wrapped(part, width - 2 * INSET, MOST_LINES.title));
  const lines = wrapped(text, width - 2 * INSET, room ?? MOST_LINES.text);
  const legendHeight = legend.length && Math.ceil(legend.length / LEGEND_COLUMNS) * LEGEND_ROW + INSET;
  const [t, b] = [title.length * LINE + 14, legendHeight + HEADING + (room ?? lines.length) * LINE + INSET];
  const size = { width, height: t + height + b };
  const entrywidth = width / LEGEND_COLUMNS - 50;
  const layout = {
    ...figure.layout,
    ...size,
    margin: { ...figure.layout.margin, t, b, autoexpand: false },
    paper_bgcolor: colours.role.paper,
    showlegend: legend.length > 0,
    legend: { orientation: "h", x: 0, y: -4 / height, yanchor: "top", entrywidth },
    annotations: [
      annotation(title.map(plain).join("<br>"), 1, 6 - t),
      annotation(`<b>${plain(heading)}</b>`, 0, legendHeight + 6, { size: 20, color: colour }),
      annotation(lines.map(plain).join("<br>"), 0, legendHeight + HEADING),
    ],
  };
  const { xaxis, yaxis } = figure.data[0];
  const data = [
    ...figure.data.map((trace) => ({ ...trace, showlegend: false })),
    ...legend.map((entry) => ({
      ...entry,
      name: plain(shortened(entry.name, entrywidth)),
      x: [null],
      y: [null],
      xaxis,
      yaxis,
    })),
  ];
  const address = await (await plotlyStarted).toImage({ data, layout }, { format, scale, ...size });
  return (await fetch(address)).blob();
}

/** The body that export/pictures.py reads: each file after its length. @param {Blob[]} files */
export function joined(files) {
  const lengthOf = (/** @type {Blob} */ file) => new Uint8Array([24, 16, 8, 0].map((shift) => file.size >>> shift));
  return new Blob(files.flatMap((file) => [lengthOf(file), file]));
}
