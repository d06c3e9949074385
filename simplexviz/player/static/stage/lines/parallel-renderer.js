/** @import {Frame, Panel, Pixel, PlacedPoint} from "../../types.js" */
/** @import {Story} from "../../playback/story.js" */
import { colours, faded } from "../../drawing/colours.js";
import { clamp } from "../../drawing/dom.js";
import { lines } from "../../drawing/plotly-figures.js";
import { MARKERS, labelOf, labelSize } from "../overlay/simplex-and-points.js";
import { FlatRenderer, wholePanel } from "../flat-renderer.js";
import { spreadOut } from "../overlay/labels.js";

const MARGIN = { left: 70, right: 150, top: 34, bottom: 26 };
const LEGEND = "Each line is one point. Its heights are its coordinates, measured from the middle of the view.";

/** @param {Panel} panel */
const rightMargin = ({ width }) => Math.min(MARGIN.right, width / 3);

/** Any number of variables: a vertical axis for each, and every point as a line across them. */
export class ParallelRenderer extends FlatRenderer {
  /** @param {() => Story} story */
  constructor(story) {
    super({
      panels: wholePanel,
      axes: ([, radius], panel) => {
        const { variables } = story().outline;
        const gap = (panel.width - MARGIN.left - rightMargin(panel)) / (variables.length - 1);
        const ticks = variables.map((name, value) => ({ value, text: value % Math.ceil(30 / gap) ? "" : name }));
        const perPixel = (2 * radius) / (panel.height - MARGIN.top - MARGIN.bottom);
        return [
          { range: [-MARGIN.left / gap, (panel.width - MARGIN.left) / gap], ticks, isRuled: true },
          { range: [-radius - MARGIN.bottom * perPixel, radius + MARGIN.top * perPixel] },
        ];
      },
      overlay: (frame, [panel]) => overlay(frame, panel),
    });
  }
}

/** @param {Frame} frame @param {Panel} panel @returns {import("../overlay/simplex-and-points.js").Overlay} */
function overlay({ scenes: [scene], views: [[centre, radius]] }, panel) {
  const [right, tall] = [panel.width - rightMargin(panel), panel.height - MARGIN.top - MARGIN.bottom];
  const line = (/** @type {PlacedPoint} */ { at }) =>
    at.map((x, axis) => {
      const share = clamp(0.5 - (x - centre[axis]) / (2 * radius), -1, 2);
      return /** @type {Pixel} */ ([
        MARGIN.left + (axis * (right - MARGIN.left)) / (at.length - 1),
        MARGIN.top + share * tall,
      ]);
    });
  const { muted, paper, ground } = colours.role;
  const marks = scene.marks.filter(({ name }) => name);
  const ends = marks.map((mark) => line(mark)[centre.length - 1]);
  const size = panel.width > 500 ? 20 : 15;
  const heights = spreadOut(
    ends.map(([, y]) => y),
    size + 3,
    MARGIN.top + 20,
    panel.height - MARGIN.bottom,
  );
  const strokes = marks.flatMap((mark, index) => {
    const isPast = mark.kind === "rejected" || mark.kind === "former";
    const width = mark.name === "B" || mark.kind === "centroid" ? 1.4 : mark.value || mark.name === "C" ? 3.2 : 2;
    return [
      { paths: [line(mark)], colour: mark.colour, width, dashed: isPast || mark.name === "A" },
      { paths: [[ends[index], /** @type {Pixel} */ ([right + 16, heights[index]])]], colour: muted, width: 1 },
    ];
  });
  const texts = marks.map((mark, index) => ({
    at: /** @type {Pixel} */ ([right + 20 + labelSize(mark, size).width / 2, heights[index]]),
    ...labelOf(mark),
    size,
    colour: mark.colour,
  }));
  const legend = {
    at: /** @type {Pixel} */ ([panel.width / 2 - 20, 14]),
    bold: "",
    rest: panel.width > 560 ? LEGEND : "",
    size: 17,
    colour: muted,
  };
  const dots = marks.map((mark, index) => ({
    at: ends[index],
    ...MARKERS[mark.kind],
    colour: mark.colour,
    edge: paper,
  }));
  return {
    simplexes: [
      lines(scene.vertices.map(line), {
        name: "simplex",
        line: { color: faded(ground, 0.42), width: 1.2, simplify: false },
      }),
    ],
    sketch: { strokes, dots, texts: [...texts, legend] },
  };
}
