/** @import {Outline, Pixel, Section, Size, Step} from "../types.js" */
/** @import {Dot, Sketch, Text} from "../drawing/svg-layer.js" */
import { colours, faded, pointColour } from "../drawing/colours.js";
import { box, clamp, el, sizeOf, typeset } from "../drawing/dom.js";
import { textScale } from "../stage/text-scale.js";
import { MARKERS } from "../stage/overlay/simplex-and-points.js";
import { clipSegment } from "../drawing/clipping.js";
import { spreadOut } from "../stage/overlay/labels.js";
import { SvgLayer, widthOf } from "../drawing/svg-layer.js";

/** f along the line through A and M, against the levels that a trial has to beat. */
export class LinePlot {
  #layer = new SvgLayer();
  #plot = el("div", { class: "sv-profile-plot", role: "img" }, this.#layer.element);
  #heading = el("h3");
  element = box("sv-profile", this.#heading, this.#plot);
  /** @type {Size | null} */ #size = null;
  #draw = () => {};

  constructor() {
    new ResizeObserver(() => {
      this.#size = sizeOf(this.#plot);
      this.#draw();
    }).observe(this.#plot);
  }

  /** @param {Outline} outline @param {Section} section @param {Step} step @param {boolean} [inFog] */
  show(outline, section, step, inFog = false) {
    const { names } = outline;
    const heading = outline.noise
      ? "True f (curve) and measured values"
      : `f along the line through ${names.A} and ${names.M}`;
    this.#heading.replaceChildren(typeset(heading));
    const known = Object.keys(section.values).filter((name) => "ABC".includes(name) || step.shown.includes(name));
    this.#plot.setAttribute(
      "aria-label",
      known.map((name) => `f(${names[name]}) = ${section.values[name]}`).join(", ") || "No line",
    );
    const seen = inFog ? evaluatedOnly(section) : section;
    this.#draw = () => {
      if (!this.#size?.height) return;
      const [width, height] = [this.#size.width / textScale(), this.#size.height / textScale()];
      this.#layer.element.setAttribute("viewBox", `0 0 ${width} ${height}`);
      this.#layer.draw(profileSketch(outline, seen, step, { width, height }));
    };
    this.#draw();
  }
}

/** Leaves out the curve and f at M, which the method never evaluates. @param {Section} section @returns {Section} */
function evaluatedOnly(section) {
  if (!section.profile) return section;
  const marks = Object.fromEntries(Object.entries(section.profile.marks).filter(([name]) => name !== "M"));
  return { ...section, profile: { ...section.profile, curve: [], marks } };
}

/** @param {Outline} outline @param {Section} section @param {Step} step @param {Size} size @returns {Sketch} */
function profileSketch({ line, names }, { profile, values }, step, size) {
  const [positions, [first, last]] = [line.positions, line.span];
  const { ink, muted, paper, ground } = colours.role;
  const levelText = (/** @type {string} */ name) => ({ bold: "", rest: `f(${names[name]}) = ${values[name] ?? ""}` });
  const labelWidth = Math.max(84, ...[..."ABC"].map((name) => widthOf(levelText(name), 18)));
  const panel = { left: 4, top: 8, width: size.width - labelWidth - 12, height: size.height - 30 };
  const [right, bottom] = [panel.left + panel.width, panel.top + panel.height];
  const across = (/** @type {number} */ t) => panel.left + ((t - first) / (last - first)) * panel.width;
  const down = (/** @type {number | null} */ height) => bottom - ((height ?? NaN) / 1000) * panel.height;
  /** @type {Dot[]} */ const dots = [];
  /** @type {Text[]} */ const texts = [];
  /** @type {Pixel[][]} */ const levels = [];
  /** @type {Pixel[][]} */ const thinLines = [];

  const curve = (profile?.curve ?? []).map(
    (height, index, all) =>
      /** @type {Pixel} */ ([panel.left + (index / (all.length - 1)) * panel.width, down(height)]),
  );
  const drawn = Object.entries(profile?.levels ?? {}).filter(([name, height]) => height !== null && name in values);
  const heights = drawn.map(([, height]) => clamp(down(height), panel.top, bottom));
  for (const [index, y] of spreadOut(heights, 16, panel.top, bottom).entries()) {
    const [name] = drawn[index];
    levels.push([
      [panel.left, heights[index]],
      [right - 4, heights[index]],
      [right + 8, y],
    ]);
    texts.push({ at: [right + 8 + labelWidth / 2, y], ...levelText(name), size: 18, colour: ink });
  }
  const marks = Object.entries(profile?.marks ?? {});
  const letters = spreadOut(
    marks.map(([name]) => across(positions[name])),
    Math.max(14, ...marks.map(([name]) => (names[name].length > 1 ? widthOf({ bold: names[name] }, 16) : 0))),
    panel.left,
    right,
  );
  for (const [index, [name, height]] of marks.entries()) {
    const isKnown = name === "A" || step.shown.includes(name);
    const colour = isKnown ? pointColour(name) : muted;
    const [x, y] = [across(positions[name]), down(height)];
    const label = isKnown ? { bold: names[name] } : { bold: "", rest: names[name] };
    texts.push({ at: [letters[index], bottom + 12], ...label, size: 18, colour });
    const at = /** @type {Pixel} */ ([x, Number.isNaN(y) ? panel.top : clamp(y, panel.top, bottom)]);
    thinLines.push([isKnown ? at : [x, bottom - 5], [x, bottom]]);
    if (!isKnown) continue;
    const kind =
      name === "A" ? "vertex" : name === "M" ? "centroid" : step.rejected.includes(name) ? "rejected" : "trial";
    dots.push({ at, ...MARKERS[kind], colour, edge: paper });
    const offScale = Number.isNaN(y) ? "?" : y < panel.top ? "↑" : y > bottom ? "↓" : "";
    if (offScale) texts.push({ at: [x + 12, at[1] + 2], bold: offScale, size: 15, colour });
  }
  const notice = { bold: "", rest: "This graph appears during an iteration.", size: 18, colour: muted };
  if (profile) thinLines.push([panel.left, right].map((x) => [x, bottom]));
  else texts.push({ at: [size.width / 2, size.height / 2], ...notice });
  const pieces = curve.slice(1).flatMap((to, index) => clipSegment(panel, [curve[index], to]));
  const strokes = [
    { paths: thinLines, colour: faded(muted, 0.45), width: 1 },
    { paths: levels, colour: muted, width: 1.2, dashed: true },
    { paths: pieces, colour: ground, width: 2.5 },
  ];
  return { strokes, dots, texts };
}
