/** @import {Path, Place, Point, Scene, Shot, View} from "../types.js" */
/** @import {Story} from "../playback/story.js" */
import { colours, faded } from "../drawing/colours.js";
import { RivalStory } from "../playback/rival-story.js";
import { pathShot, stepShot } from "./run-shots.js";

// How many times narrower than the shared view a run's own may be, before the run is shown in that.
const MOST_APART = { sideBySide: 2, overlaid: 6 };
const MOST_CLOSE_UPS = 3;

/** @param {Scene} scene @param {number} run @param {string} words @returns {Scene} */
const captioned = (scene, run, words) => ({ ...scene, caption: { bold: words, colour: colours.runs[run] } });

/** @param {Scene} scene @param {number} run @returns {Scene} */
const inOwnColour = (scene, run) => ({ ...scene, route: scene.route && { ...scene.route, colour: colours.runs[run] } });

/** @param {Story} story @param {Place} place @param {boolean} isWhole @returns {Scene} */
function sceneOf(story, place, isWhole) {
  if (!(story instanceof RivalStory)) return stepShot(story, place, isWhole, null).scenes[0];
  const scene = story.scene(place);
  const reached = place.iteration - Number(!story.step(place).moved && place.iteration > 0);
  return {
    ...scene,
    trail: isWhole ? [] : scene.trail,
    route: { path: story.outline.path, reached, isDrawn: isWhole },
  };
}

/** Four sets of letters would be unreadable, so each triangle shows only its run's number. @param {Scene} scene @param {number} run @returns {Scene} */
function withNumberOnly(scene, run) {
  const colour = colours.runs[run];
  const tag = { ...scene.marks[0], name: String(run + 1), value: "", colour, from: undefined };
  // A rival may have no triangle, so it keeps its tries and their lines.
  const tries = scene.isRival ? scene.marks.slice(1).map((mark) => ({ ...mark, name: "", colour })) : [];
  const guides = scene.isRival ? scene.guides : [];
  return { ...scene, outline: colour, fill: faded(colour, 0.16), marks: [tag, ...tries], ghost: [], guides };
}

/** Panels of different scales must say so. @param {string} name @param {View} view @param {View[]} views */
function withZoom(name, [, radius], views) {
  const zoom = Math.max(...views.map((view) => view[1])) / radius;
  return zoom < 1.5 ? name : `${name} · zoom ×${Number(zoom.toPrecision(2)).toLocaleString("en")}`;
}

/**
 * A step of a race. The runs share one view for as long as each can be read in it.
 * @param {{story: Story, place: Place, name: string}[]} runs @param {View} shared @param {string} layout @param {boolean} isWhole
 * @returns {Shot}
 */
export function raceShot(runs, shared, layout, isWhole) {
  const scenes = runs.map(({ story, place }, run) => inOwnColour(sceneOf(story, place, isWhole), run));
  const own = runs.map(({ story, place }) => (isWhole ? story.outline.window : story.view(place.iteration)));
  const isTooSmall = (/** @type {number} */ run, /** @type {number} */ most) => most * own[run][1] < shared[1];
  if (layout !== "overlaid") {
    const isOwn = isWhole || layout === "unlinked";
    const views = own.map((view, run) => (isOwn || isTooSmall(run, MOST_APART.sideBySide) ? view : shared));
    return {
      scenes: scenes.map((scene, run) => captioned(scene, run, withZoom(runs[run].name, views[run], views))),
      views,
    };
  }
  if (isWhole) return { scenes: scenes.map(withNumberOnly), views: [own[0]] };
  // Beside the shared panel, a run that is too small to read in it gets a close-up, again with all runs overlaid.
  const tooSmall = [...runs.keys()].filter(
    (run) => isTooSmall(run, MOST_APART.overlaid) && own.map(String).indexOf(String(own[run])) === run,
  );
  const close = tooSmall
    .sort((a, b) => own[b][1] - own[a][1])
    .slice(-MOST_CLOSE_UPS)
    .sort();
  const views = [shared, ...close.map((run) => own[run])];
  const copies = scenes
    .map(withNumberOnly)
    .flatMap((scene, run) => [
      scene,
      ...close.map((whose) =>
        whose === run ? captioned(scene, run, withZoom(runs[run].name, own[run], views)) : scene,
      ),
    ]);
  return { scenes: copies, views };
}

/** Every run's whole path, with no step in it. @param {{story: Story, path: Path | null, name: string, start?: Point[]}[]} runs @param {string} layout @returns {Shot} */
export function racePathsShot(runs, layout, window = runs[0].story.outline.window) {
  const scenes = runs.map(({ story, path, start = story.outline.start }, run) =>
    inOwnColour(pathShot(start, path, window).scenes[0], run),
  );
  if (layout === "overlaid") return { scenes, views: [window] };
  return { scenes: scenes.map((scene, run) => captioned(scene, run, runs[run].name)), views: runs.map(() => window) };
}
