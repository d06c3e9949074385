/** The convergence plot as a file. */
/** @import {Trace} from "../types.js" */
/** @import {Convergence, ConvergenceCurve} from "../payloads.js" */
import { colours } from "../drawing/colours.js";
import { baseLayout, chartAxis, plain, textWidth } from "../drawing/plotly-figures.js";
import { plotlyStarted } from "../drawing/plotly-loader.js";
import { logAxis } from "./chart.js";

const [PLOT_WIDTH, LEAST_HEIGHT, KEY_ROW, LINE] = [760, 520, 20, 18];

/** A spreadsheet would run a cell that begins like a formula, so such a cell gets an apostrophe. @param {string} text */
const textCell = (text) => `"${text.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;

/** A row for each point of each curve. @param {ConvergenceCurve[]} curves */
export function convergenceCsv(curves) {
  const rows = curves.flatMap(({ name, evaluations, values, gaps }) =>
    evaluations.map((spent, index) => `${textCell(name)},${spent},${values[index]},${gaps[index]}\n`),
  );
  return `run,evaluations,f,gap\n${rows.join("")}`;
}

/**
 * The key stands beside the plot, where it has room for each name in full.
 * @param {Convergence & {traces: Trace[]}} shown @param {"png" | "svg"} format @returns {Promise<Blob>}
 */
export async function convergencePicture({ title, subject, note, traces }, format) {
  const { axis, margin } = logAxis(traces.flatMap(({ y }) => y));
  const keyWidth = 90 + Math.ceil(Math.max(0, ...traces.map(({ name }) => textWidth(name, 14))));
  const sentences = note.split(/(?<=\.) /).filter(Boolean);
  const below = 60 + LINE * sentences.length;
  const size = { width: PLOT_WIDTH + keyWidth, height: Math.max(LEAST_HEIGHT, KEY_ROW * traces.length + 70) + below };
  const corner = { xref: "paper", yref: "paper", x: 0, y: 0, xanchor: "left", yanchor: "top", yshift: -54 };
  const layout = {
    ...baseLayout(size),
    // A saved picture has no web font, so the key must be measured without one.
    font: { family: "Arial, sans-serif", color: colours.role.ink, size: 14 },
    paper_bgcolor: colours.role.paper,
    title: { text: `<b>${plain(subject)}</b>`, x: 0.02 },
    margin: { l: margin + 30, r: keyWidth, t: 50, b: below, autoexpand: false },
    showlegend: true,
    legend: { x: 1.02, y: 1, itemwidth: 44 },
    xaxis: chartAxis("Evaluations", { rangemode: "tozero", exponentformat: "none" }),
    yaxis: { ...axis, title: { text: title } },
    annotations: [{ ...corner, text: sentences.map(plain).join("<br>"), align: "left", showarrow: false }],
  };
  const data = traces.flatMap((trace) => [
    { ...trace, showlegend: false },
    { name: plain(trace.name), x: [null], y: [null], mode: "lines", line: trace.line },
  ]);
  const scale = format === "png" ? 2 : 1;
  const address = await (await plotlyStarted).toImage({ data, layout }, { format, scale, ...size });
  return (await fetch(address)).blob();
}
