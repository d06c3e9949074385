/** @import {Figure, Outline, Path, Scene, Trace, View} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
/** @import {Pinned} from "../live/outcome-line.js" */
/** @import {Stage} from "../stage/stage.js" */
/** @import {Picture} from "./saved-picture.js" */
import { colours, faded } from "../drawing/colours.js";
import { REACH } from "../playback/backdrop-store.js";
import { RivalStory } from "../playback/rival-story.js";
import { racePathsShot } from "../stage/race-shots.js";
import { pathShot } from "../stage/run-shots.js";

const MARGIN = 1.2;
/** A path that is this many times as wide as its window has run away. */
const MOST_WINDOWS = 4;

/** @param {string} name @param {string} symbol @param {string} color @param {string} edge */
const marked = (name, symbol, color, edge, size = 11) => ({
  name,
  mode: "markers",
  marker: { symbol, color, size, line: { color: edge, width: 1.5 } },
});

/** @param {Path} path */
const outcome = ({ failure, evaluations, ending }) =>
  [failure, counted(evaluations, "evaluation"), ending].filter(Boolean).join(" · ");

/** @param {Path} path */
const endColour = ({ failure }) => (failure ? colours.role.bad : colours.role.accent);

/** @param {number} amount @param {string} noun */
const counted = (amount, noun) => `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

/** @param {string} name @param {Trace} line */
const ruled = (name, line) => ({ name, mode: "lines", line });

/**
 * The square that just holds these paths. The run's own window is kept if the user chose it, and if a path runs away.
 * @param {Outline} outline @param {Path[]} paths @returns {View}
 */
function fittedView({ window, replay }, paths) {
  const points = paths.flatMap((path) => path.points);
  const sides = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [low, high] = [Math.min, Math.max].map((extreme) => sides.map((side) => extreme(...side)));
  const radius = (MARGIN * Math.max(high[0] - low[0], high[1] - low[1])) / 2;
  if (replay.window || !(radius > 0 && radius < MOST_WINDOWS * window[1])) return window;
  return [low.map((x, axis) => (x + high[axis]) / 2), radius];
}

/** The legend's entries for the function. It lists only what the picture has. @param {Story} story @param {View} view @returns {Trace[]} */
function landscapeLegend({ outline: { minima, maximize, bounds }, backdrops }, view) {
  const { paper, muted, ground } = colours.role;
  const [centre, radius] = view;
  const hasMinimum = minima.some((at) => at.every((x, axis) => Math.abs(x - centre[axis]) <= REACH * radius));
  const shade = `${colours.dark ? "brighter" : "darker"} is ${maximize ? "higher" : "lower"}`;
  return [
    ...(hasMinimum ? [marked("lowest point of f", "star", paper, muted, 13)] : []),
    ...(bounds ? [marked("out of bounds", "line-ne", muted, muted)] : []),
    ...(backdrops.nearest(view).backdrop.undefined ? [marked("f undefined", "x-thin", muted, muted)] : []),
    marked(shade, "square", faded(ground, 0.35), faded(ground, 0.42), 13),
  ];
}

/** @param {Path[]} paths @returns {Trace[]} */
const operationsLegend = (paths) =>
  colours.operations
    .filter((_, digit) => paths.some((path) => path.operations.includes(String(digit))))
    .map(({ words, sign, colour }) =>
      marked(`${words} (${sign.toLowerCase()})`, "triangle-up", faded(colour, 0.25), colour, 14),
    );

/** A ring, because a run often ends under the star of a minimum, or at a vertex of its start. @param {Scene} scene @param {Path} path @param {string} colour */
function ringEnd(scene, { points, triangles }, colour) {
  const at = points[triangles[triangles.length - 1][0]];
  scene.marks.push({ id: "end", at, height: NaN, name: "", value: "", kind: "ring", colour });
}

/** A run for a report: all of it, and no step in particular. @param {Stage} stage @param {Pinned | null} [pinned] @returns {Promise<Picture>} */
export async function wholeRunPicture(stage, pinned) {
  const story = stage.story();
  const { start, path, method, operations, message, warnings } = story.outline;
  const { ink, paper, muted } = colours.role;
  const lines = [
    method,
    outcome(path),
    message,
    path.triangles.length <= operations.length && `${path.triangles.length} of its triangles are drawn.`,
    ...warnings,
    pinned && `Pinned${pinned.differences}: ${outcome(pinned.path)}`,
  ];
  const view = fittedView(story.outline, pinned ? [path, pinned.path] : [path]);
  const shot = pathShot(start, path, view, pinned?.path);
  ringEnd(shot.scenes[0], path, endColour(path));
  return {
    figure: { ...(await stage.figure(shot)), title: story.outline.caption },
    heading: `Nelder–Mead, the whole run: ${counted(operations.length, "iteration")}`,
    colour: ink,
    text: lines.filter(Boolean).join("\n"),
    legend: [
      ...operationsLegend([path]),
      marked("start", "circle", ink, paper),
      ruled("best point so far", { color: ink, width: 1.8 }),
      marked("end", "circle-open", endColour(path), paper, 15),
      ...(pinned ? [ruled("pinned run", { color: muted, width: 2.5, dash: "6px,5px" })] : []),
      ...landscapeLegend(story, view),
    ],
  };
}

/**
 * Any picture of a race, with a legend of its runs, and each run's settings. A start that they share is given once.
 * @param {Figure} figure @param {{story: Story, name: string}[]} runs @param {string} heading
 * @param {string[]} states What has become of each run
 */
export function racePicture(figure, runs, heading, states) {
  const captions = runs.map(({ story }) => story.outline.caption.split("\n"));
  const sharesStart = captions.every(([, start]) => start === captions[0][1]);
  const lines = runs.flatMap(({ name, story }, run) => [
    `${name}: ${states[run]}`,
    `\u2003${sharesStart ? "" : `${captions[run][1]} · `}${story.outline.method}`,
  ]);
  return {
    figure: { ...figure, title: captions[0].slice(0, sharesStart ? 2 : 1).join("\n") },
    heading,
    colour: colours.role.ink,
    text: lines.join("\n"),
    legend: runs.map(({ name }, run) => ruled(name, { color: colours.runs[run], width: 3 })),
  };
}

/**
 * A race for a report: every path in one frame that fits them all, with each run's settings and outcome.
 * A page gives it to `playerTools` whenever the whole race is in view:
 *
 *     overview: () => (isWhole ? wholeRacePicture(stage, runs, layout, race.verdict) : null),
 *
 * where `runs` is `stories.map((story, run) => ({ story, name: numbered(race.runs[run].name, run) }))`.
 * @param {Stage} stage @param {{story: Story, name: string}[]} runs
 * @param {string} layout "overlaid" gives one panel, and any other a panel for each run
 * @param {string} [verdict] @returns {Promise<Picture>}
 */
export async function wholeRacePicture(stage, runs, layout, verdict = "") {
  const { ink, paper } = colours.role;
  const paths = runs.map(({ story }) => story.outline.path);
  const view = fittedView(runs[0].story.outline, paths);
  const { scenes, views } = racePathsShot(
    runs.map((own, run) => ({ ...own, path: paths[run] })),
    layout,
  );
  for (const [run, scene] of scenes.entries()) ringEnd(scene, paths[run], colours.runs[run]);
  const states = runs.map(
    ({ story: { outline } }) => `${counted(outline.operations.length, "iteration")} · ${outcome(outline.path)}`,
  );
  const figure = await stage.figure({ scenes, views: views.map(() => view) });
  const title = runs.some(({ story }) => story instanceof RivalStory)
    ? "The whole race"
    : "Nelder–Mead, the whole race";
  const picture = racePicture(figure, runs, `${title}: ${counted(runs.length, "run")}`, states);
  return {
    ...picture,
    text: [verdict, picture.text].filter(Boolean).join("\n"),
    legend: [
      ...picture.legend,
      marked("start", "circle", ink, paper),
      marked("end", "circle-open", ink, paper, 15),
      ...landscapeLegend(runs[0].story, view),
    ],
  };
}
