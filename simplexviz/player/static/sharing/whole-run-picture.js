/** @import {Outline, Path, Trace} from "../types.js" */
/** @import {Stage} from "../stage/stage.js" */
/** @import {Picture} from "./saved-picture.js" */
import { colours, faded } from "../drawing/colours.js";
import { pathShot } from "../stage/run-shots.js";

/** @typedef {{path: Path, differences: string}} Pinned */

/** @param {string} name @param {string} symbol @param {string} color @param {string} edge */
const marked = (name, symbol, color, edge, size = 11) => ({
  name,
  mode: "markers",
  marker: { symbol, color, size, line: { color: edge, width: 1.5 } },
});

/** @param {Path} path */
const outcome = ({ failure, evaluations, ending }) =>
  [failure, `${evaluations.toLocaleString("en")} evaluation${evaluations === 1 ? "" : "s"}`, ending]
    .filter(Boolean)
    .join(" · ");

/** Only what the picture has. @param {Outline} outline @param {Pinned | null | undefined} pinned @returns {Trace[]} */
function legendOf({ path, minima, maximize, bounds }, pinned) {
  const { ink, paper, muted, bad, ground } = colours.role;
  const operations = colours.operations
    .filter((_, digit) => path.operations.includes(String(digit)))
    .map(({ words, sign, colour }) =>
      marked(`${words} (${sign.toLowerCase()})`, "triangle-up", faded(colour, 0.25), colour, 14),
    );
  const shade = `${colours.dark ? "brighter" : "darker"} is ${maximize ? "higher" : "lower"}`;
  return [
    ...operations,
    marked("start", "circle", ink, paper),
    { name: "best point so far", mode: "lines", line: { color: ink, width: 1.8 } },
    marked("end", "square", path.failure ? bad : ink, paper),
    ...(minima.length ? [marked("lowest point of f", "star", paper, muted, 13)] : []),
    ...(pinned ? [{ name: "pinned run", mode: "lines", line: { color: muted, width: 2.5, dash: "6px,5px" } }] : []),
    ...(bounds ? [marked("out of bounds: hatched", "line-ne", muted, muted)] : []),
    marked(shade, "square", faded(ground, 0.35), faded(ground, 0.42), 13),
  ];
}

/** A run for a report: all of it, and no step in particular. @param {Stage} stage @param {Pinned | null} [pinned] @returns {Promise<Picture>} */
export async function wholeRunPicture(stage, pinned) {
  const { outline } = stage.story();
  const { start, path, window, method, operations, message, warnings } = outline;
  const iterations = `${operations.length.toLocaleString("en")} iteration${operations.length === 1 ? "" : "s"}`;
  const lines = [
    method,
    outcome(path),
    message,
    path.triangles.length <= operations.length && `${path.triangles.length} of its triangles are drawn.`,
    ...warnings,
    pinned && `Pinned${pinned.differences}: ${outcome(pinned.path)}`,
  ];
  return {
    figure: await stage.figure(pathShot(start, path, window, pinned?.path)),
    heading: `Nelder–Mead, the whole run: ${iterations}`,
    colour: colours.role.ink,
    text: lines.filter(Boolean).join("\n"),
    legend: legendOf(outline, pinned),
  };
}
