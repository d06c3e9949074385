/** @import {Outline, Pixel, Section, Size, Step} from "../types.js" */
/** @import {Dot, Text} from "../stage/actors.js" */
import { colours, faded, pointColour } from "../core/colours.js";
import { afterPaint, box, clamp, el, onResize, sizeOf } from "../core/dom.js";
import { Layer, lines } from "../core/plot.js";
import { MARKERS, dotTrace, textTrace } from "../stage/actors.js";
import { clipSegment } from "../stage/clipping.js";
import { spreadOut } from "../stage/labels.js";

/** f along the line through A and M, against the levels that a trial has to beat. */
export class ProfilePlot {
  #layer = new Layer();
  #plot = el("div", { class: "sv-profile-plot", role: "img" }, this.#layer.element);
  element = box("sv-profile", el("h3", {}, "f along the line through A and M"), this.#plot);
  /** @type {(() => void) | null} */ #draw = null;

  constructor() {
    onResize(this.#plot, () => this.#draw?.());
  }

  /** @param {Outline["line"]} line @param {Section} section @param {Step} step */
  async show(line, section, step) {
    const draw = () => {
      const size = sizeOf(this.#plot);
      if (size.height > 40) this.#layer.draw(profileTraces(line, section, step, size), size);
    };
    this.#draw = draw;
    await afterPaint();
    if (this.#draw !== draw) return;
    const known = Object.keys(section.values).filter((name) => "ABC".includes(name) || step.shown.includes(name));
    this.#plot.setAttribute("aria-label", known.map((name) => `f(${name}) = ${section.values[name]}`).join(", ") || "No line");
    draw();
  }
}

/** @param {Outline["line"]} line @param {Section} section @param {Step} step @param {Size} size */
function profileTraces({ positions, span: [first, last] }, { profile, values }, step, size) {
  const { ink, muted, paper, ground } = colours.role;
  const longest = Math.max(4, ...[..."ABC"].map((name) => values[name]?.length ?? 0));
  const labelWidth = Math.min(size.width / 2, 48 + 7 * longest);
  const panel = { left: 4, top: 8, width: size.width - labelWidth - 12, height: size.height - 30 };
  const [right, bottom] = [panel.left + panel.width, panel.top + panel.height];
  const across = (/** @type {number} */ t) => panel.left + ((t - first) / (last - first)) * panel.width;
  const down = (/** @type {number | null} */ height) => bottom - ((height ?? NaN) / 1000) * panel.height;
  /** @type {Dot[]} */ const dots = [];
  /** @type {Text[]} */ const texts = [];
  /** @type {Pixel[][]} */ const levels = [];
  /** @type {Pixel[][]} */ const drops = [];

  const curve = (profile?.curve ?? []).map(
    (height, index, all) => /** @type {Pixel} */ ([panel.left + (index / (all.length - 1)) * panel.width, down(height)]),
  );
  const drawn = Object.entries(profile?.levels ?? {}).filter(([name, height]) => height !== null && name in values);
  const heights = drawn.map(([, height]) => clamp(down(height), panel.top, bottom));
  for (const [index, y] of spreadOut(heights, 16, panel.top, bottom).entries()) {
    const [name] = drawn[index];
    levels.push([[panel.left, heights[index]], [right - 6, heights[index]], [right + 4, y]]);
    texts.push({ at: [right + 8 + labelWidth / 2, y], text: `f(<b>${name}</b>) = ${values[name]}`, size: 14, colour: ink });
  }
  const marks = Object.entries(profile?.marks ?? {});
  const letters = spreadOut(marks.map(([name]) => across(positions[name])), 14, panel.left, right);
  for (const [index, [name, height]] of marks.entries()) {
    const isKnown = name === "A" || step.shown.includes(name);
    const colour = isKnown ? pointColour(name) : muted;
    const [x, y] = [across(positions[name]), down(height)];
    texts.push({ at: [letters[index], bottom + 12], text: isKnown ? `<b>${name}</b>` : name, size: isKnown ? 17 : 14, colour });
    const at = /** @type {Pixel} */ ([x, Number.isNaN(y) ? panel.top : clamp(y, panel.top, bottom)]);
    drops.push([isKnown ? at : [x, bottom - 5], [x, bottom]]);
    if (!isKnown) continue;
    const kind = name === "A" ? "vertex" : name === "M" ? "centroid" : step.rejected.includes(name) ? "rejected" : "trial";
    dots.push({ at, ...MARKERS[kind], colour, edge: paper });
    const beyond = Number.isNaN(y) ? "?" : y < panel.top ? "↑" : y > bottom ? "↓" : "";
    if (beyond) texts.push({ at: [x + 12, at[1] + 2], text: `<b>${beyond}</b>`, size: 15, colour });
  }
  if (!profile) texts.push({ at: [size.width / 2, size.height / 2], text: "Drawn during each iteration", size: 14, colour: muted });
  else drops.push([[panel.left, bottom], [right, bottom]]);
  const pieces = curve.slice(1).flatMap((to, index) => clipSegment(panel, [curve[index], to]));
  return [
    lines(drops, { line: { color: faded(muted, 0.45), width: 1 } }),
    lines(levels, { line: { color: muted, width: 1.2, dash: "4px,3px" } }),
    lines(joined(pieces), { line: { color: ground, width: 2.5 } }),
    dotTrace(dots),
    textTrace(texts),
  ];
}

/** Segments that meet, as unbroken lines. @param {Pixel[][]} segments */
function joined(segments) {
  /** @type {Pixel[][]} */
  const paths = [];
  for (const [from, to] of segments) {
    const path = paths.at(-1);
    const end = path?.at(-1);
    if (path && end && Math.hypot(end[0] - from[0], end[1] - from[1]) < 0.01) path.push(to);
    else paths.push([from, to]);
  }
  return paths;
}
