/** @import {Frame, Panel, Pixel, Shot, View} from "../../types.js" */
/** @import {Story} from "../../playback/story.js" */
import { REACH, unpack } from "../../playback/backdrop-store.js";
import { colours } from "../../drawing/colours.js";
import { clamp } from "../../drawing/dom.js";
import { between } from "../../playback/animation.js";
import { overlayOf, labelOffsets } from "../overlay/simplex-and-points.js";
import { clipSegment } from "../../drawing/clipping.js";
import { FlatRenderer, wholePanel } from "../flat-renderer.js";

const HALF_WIDTH = 1.15;

/** One variable: the simplex is a segment on the graph of f. */
export class CurveRenderer extends FlatRenderer {
  /** @param {() => Story} story */
  constructor(story) {
    super({
      panels: wholePanel,
      axes: (view) => [
        {
          range: [-HALF_WIDTH, HALF_WIDTH].map((side) => view[0][0] + side * view[1]),
          name: story().outline.variables[0],
        },
        { range: this.#range(view), name: "f" },
      ],
      overlay: (frame, [panel]) => this.#overlay(frame, panel),
    });
    this.story = story;
  }

  /** @param {View} view */
  #range(view) {
    const { backdrop } = this.story().backdrops.nearest(view);
    return backdrop.range ?? this.story().heightsNear(view);
  }

  /** @param {Frame} frame @param {Panel} panel */
  #overlay(frame, panel) {
    const [from, to] = [frame.start[0], frame.goal.views[0]].map((view) => this.#range(view));
    const range = to.map((end, side) => between(from[side], end, frame.travelled));
    /** @param {Shot} shot @param {number[]} heights */
    const placed = ({ scenes: [scene], views: [[[centre], radius]] }, [low, high]) => ({
      // These lines join points that lie on one line in the plane, but not on a curve.
      scene: { ...scene, guides: [], trail: [] },
      panel,
      project: (/** @type {{at: number[], height: number}} */ { at, height }) => {
        const share = Number.isNaN(height) ? 0.98 : clamp((height - low) / (high - low), 0, 1);
        return /** @type {Pixel} */ ([
          panel.width * (0.5 + (at[0] - centre) / (2 * HALF_WIDTH * radius)),
          panel.height * (1 - share),
        ]);
      },
    });
    const now = placed(frame, range);
    const overlay = overlayOf([now], [labelOffsets(placed(frame.goal, to), [])], []);
    const bounds = (this.story().outline.bounds?.[0] ?? []).flatMap((x) =>
      x === null ? [] : [range.map((height) => now.project({ at: [x], height }))],
    );
    const curve = this.#curve(frame.goal.views[0]).flatMap((ends) => clipSegment(panel, ends.map(now.project)));
    overlay.sketch.strokes.unshift(
      { paths: curve, colour: colours.role.ground, width: 2.5 },
      { paths: bounds, colour: colours.role.ink, width: 2, dashed: true },
    );
    return overlay;
  }

  /** The graph as segments, without those that are undefined or cut off. @param {View} goal */
  #curve(goal) {
    const {
      view: [[centre], radius],
      backdrop: { heights, range: [low, high] = [0, 1] },
    } = this.story().backdrops.nearest(goal);
    const points = unpack(heights).map((share, index, all) => ({
      at: [centre + ((2 * index) / (all.length - 1) - 1) * REACH * radius],
      height: between(low, high, share),
      isInside: share > 0 && share < 1,
    }));
    const pieces = points.slice(1).map((to, index) => [points[index], to]);
    return pieces.filter(
      (ends) => ends.some(({ isInside }) => isInside) && !ends.some(({ height }) => Number.isNaN(height)),
    );
  }
}
