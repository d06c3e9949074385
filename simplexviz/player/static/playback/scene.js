/** @import {Mark, MarkKind, Place, Scene, PlacedPoint} from "../types.js" */
/** @import {Story} from "./story.js" */
import { colours, faded, operationColour, pointColour } from "../drawing/colours.js";

const TRAIL_LENGTH = 8;
/** @type {Record<string, string>} Where a point is seen to come from */
const ORIGINS = { D: "A", E: "D", F: "M", G: "M", "A′": "A", "B′": "B", "V₂′": "V₂", "D′": "D" };

/** A simplex alone, as when it is being dragged. @param {PlacedPoint[]} vertices @returns {Scene} */
export function bareScene(vertices) {
  const { ink, simplex, muted } = colours.role;
  const style = { outline: ink, fill: faded(simplex, colours.dark ? 0.3 : 0.58), ghostColour: muted };
  return { vertices, ghost: [], trail: [], guides: [], marks: [], ...style };
}

/** What a step of the story shows. @param {Story} story @param {Place} place @returns {Scene} */
export function sceneAt(story, place) {
  const index = place.iteration;
  const section = story.section(index);
  const step = story.step(place);
  const spots = (/** @type {number[]} */ numbers) => numbers.map((number) => story.spot(index, number));
  const named = (/** @type {string} */ name) => story.spot(index, section.names[name]);
  // Some rule sets put D in A's place before they shrink, so it is that simplex which is seen to shrink.
  const shrinksFromD = step.operation === "shrink" && "D′" in section.names;
  const start = shrinksFromD ? [...section.before.slice(0, -1), section.names.D] : section.before;
  const [before, after] = [spots(start), spots(section.after)];
  const scene = bareScene(step.moved ? after : before);
  scene.isStart = index === 0;

  /** @param {string} name @param {MarkKind} kind @returns {Mark} */
  const mark = (name, kind) => {
    const inFocus = step.focus.includes(name);
    const hasValue = inFocus || step.quoted.includes(name);
    const isPast = kind === "rejected" || kind === "former";
    return {
      ...named(name),
      name,
      names: story.outline.names,
      kind,
      value: hasValue ? (section.values[name] ?? "") : "",
      colour: isPast && !inFocus ? colours.role.muted : pointColour(name),
      from: inFocus && !step.moved && ORIGINS[name] in section.names ? named(ORIGINS[name]) : undefined,
    };
  };
  for (const name of ["C", "V₂", "B", "A"].filter((role) => role in section.names)) {
    const stays = (step.moved ? section.after : start).includes(section.names[name]);
    scene.marks.push(mark(name, stays ? "vertex" : "former"));
  }
  // In many variables a shrink moves dozens of vertices; the simplex itself shows them.
  const shown = step.shown.filter((name) => story.n <= 3 || !/^[VR]/.test(name));
  for (const name of shown) {
    if (name === "M" && (step.moved || step.operation === "shrink" || story.n === 1)) continue;
    if (name === "D" && shrinksFromD) scene.marks.push(mark(name, step.moved ? "former" : "vertex"));
    else scene.marks.push(mark(name, name === "M" ? "centroid" : step.rejected.includes(name) ? "rejected" : "trial"));
    const unclipped = section.unclipped?.[name];
    if (unclipped && !step.moved) {
      const outside = { id: String(unclipped), at: unclipped, height: named(name).height };
      scene.marks.push({ ...outside, name: "", value: "", kind: "unclipped", colour: pointColour(name) });
      scene.guides.push([outside, named(name)]);
    }
  }

  const tried = step.focus.filter((name) => name in ORIGINS);
  if (step.moved) scene.ghost = before;
  else if (step.operation === "shrink") scene.ghost = after;
  else if (tried.length) scene.ghost = [...before.slice(0, -1), named(keptPoint(tried, step.rejected))];
  if (!step.moved) scene.ghostColour = step.operation ? operationColour(step.operation) : colours.role.muted;
  if (shown.includes("M") && !step.moved && !shrinksFromD) {
    // The line is drawn as far as it has been explored. A point on its way brings its own arrow.
    const reached = shown.filter((name) => "MDEF".includes(name) && !tried.includes(name));
    if (!tried.includes("D")) scene.guides.push(...reached.map((name) => [named("A"), named(name)]));
  }
  for (let past = index - 1; past > 0 && past >= index - TRAIL_LENGTH && story.has(past); past--) {
    scene.trail.push(story.section(past).before.map((number) => story.spot(past, number)));
  }
  return scene;
}

/** @param {string[]} tried @param {string[]} rejected */
const keptPoint = (tried, rejected) => tried.find((name) => !rejected.includes(name)) ?? tried[0];
