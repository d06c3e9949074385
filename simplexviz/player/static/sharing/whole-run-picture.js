/** @import {Outline, Path, Trace} from "../types.js" */
/** @import {Pinned} from "../live/outcome-line.js" */
/** @import {Stage} from "../stage/stage.js" */
/** @import {Picture} from "./saved-picture.js" */
import { colours, faded } from "../drawing/colours.js";
import { pathShot } from "../stage/run-shots.js";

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

/** @param {Path} path */
const endColour = ({ failure }) => (failure ? colours.role.bad : colours.role.accent);

/** The legend lists only what the picture has. @param {Outline} outline @param {Pinned | null | undefined} pinned @param {boolean} hasUndefined @returns {Trace[]} */
function legendOf({ path, minima, maximize, bounds }, pinned, hasUndefined) {
  const { ink, paper, muted, ground } = colours.role;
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
    marked("end", "circle-open", endColour(path), paper, 15),
    ...(minima.length ? [marked("lowest point of f", "star", paper, muted, 13)] : []),
    ...(pinned ? [{ name: "pinned run", mode: "lines", line: { color: muted, width: 2.5, dash: "6px,5px" } }] : []),
    ...(bounds ? [marked("out of bounds", "line-ne", muted, muted)] : []),
    ...(hasUndefined ? [marked("f undefined", "x-thin", muted, muted)] : []),
    marked(shade, "square", faded(ground, 0.35), faded(ground, 0.42), 13),
  ];
}

/** A run for a report: all of it, and no step in particular. @param {Stage} stage @param {Pinned | null} [pinned] @returns {Promise<Picture>} */
export async function wholeRunPicture(stage, pinned) {
  const { outline, backdrops } = stage.story();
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
  const shot = pathShot(start, path, window, pinned?.path);
  // A ring, because a run often ends under the star of a minimum, or at a vertex of its start.
  const end = { id: "end", at: path.points[path.triangles[path.triangles.length - 1][0]], height: NaN };
  shot.scenes[0].marks.push({ ...end, name: "", value: "", kind: "ring", colour: endColour(path) });
  return {
    figure: await stage.figure(shot),
    heading: `Nelder–Mead, the whole run: ${iterations}`,
    colour: colours.role.ink,
    text: lines.filter(Boolean).join("\n"),
    legend: legendOf(outline, pinned, Boolean(backdrops.nearest(window).backdrop.undefined)),
  };
}
