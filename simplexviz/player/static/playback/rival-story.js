/** @import {Mark, MarkKind, Outline, Place, Scene, Section} from "../types.js" */
/** @import {DrawnMove} from "../payloads.js" */
/** @import {BackdropStore} from "./backdrop-store.js" */
import { colours } from "../drawing/colours.js";
import { bareScene } from "./scene.js";
import { Story } from "./story.js";

const TRAIL_LENGTH = 8;

/** A run by another method. Python tells each iteration once, and here it gets a step for each of its evaluations. */
export class RivalStory extends Story {
  /** @type {Map<number, Section>} */ #sections = new Map();

  /** @param {Outline} outline @param {DrawnMove[]} moves One for each section @param {BackdropStore} backdrops */
  constructor(outline, moves, backdrops) {
    super(outline, null, backdrops);
    this.moves = moves;
  }

  /** @override @param {number} index @returns {Section} */
  section(index) {
    const known = this.#sections.get(index);
    if (known) return known;
    const told = super.section(index);
    const [result] = told.steps;
    const { spent, phases } = this.moves[index];
    const steps = Array.from({ length: Math.max(0, spent - 1) }, (_, done) => {
      const [, title, text] = phases.findLast(([first]) => first <= done) ?? [0, result.title, result.text];
      const evaluations = result.evaluations - spent + done + 1;
      return { ...result, title, text, operation: null, moved: false, evaluations };
    });
    const section = { ...told, steps: [...steps, result] };
    this.#sections.set(index, section);
    return section;
  }

  /** What a step shows: where the method stands, its lines, and its tries so far. @param {Place} place @returns {Scene} */
  scene(place) {
    const index = place.iteration;
    const [{ before, after }, { moved }] = [this.section(index), this.step(place)];
    const { tries, guides, value } = this.moves[index];
    const { ink, muted, good } = colours.role;
    const spot = (/** @type {number} */ number) => this.spot(index, number);
    const standing = moved ? after : before;
    /** @type {(number: number, kind: MarkKind, colour: string, name?: string, value?: string) => Mark} */
    const mark = (number, kind, colour, name = "", value = "") => ({ ...spot(number), kind, colour, name, value });

    const scene = { ...bareScene(standing.map(spot)), isRival: true, isStart: index === 0 };
    scene.marks.push(mark(standing[0], "vertex", ink, index ? "best" : "start", value[Number(moved)]));
    scene.marks.push(...standing.slice(1).map((number) => mark(number, "vertex", ink)));
    if (moved && before.length === 1 && before[0] !== after[0]) {
      scene.marks[0].from = spot(before[0]);
      scene.marks.push(mark(before[0], "former", muted));
    }
    if (before.length > 1 && index) scene.ghost = (moved ? before : after).map(spot);
    for (const { order, point, name, value, isKept, origin } of tries) {
      if (!moved && order > place.step) break;
      const [isNewest, standsAt] = [order === place.step, standing.indexOf(point)];
      if (standsAt === 0 && origin === null) continue;
      const from = origin === null ? undefined : spot(origin);
      const label = standsAt !== 0 && (isNewest || from) ? [name, value] : [];
      const kind = standsAt >= 0 ? "vertex" : isKept ? "trial" : "rejected";
      scene.marks.push({ ...mark(point, kind, standsAt >= 0 ? ink : isKept ? good : muted, ...label), from });
    }
    scene.guides = guides.filter(([first]) => moved || first <= place.step).map(([, ...ends]) => ends.map(spot));
    for (let past = index - 1; past > 0 && past >= index - TRAIL_LENGTH; past--) {
      const own = super.section(past);
      const drawn = own.before.length > 1 ? own.before : [...own.before, ...own.after];
      scene.trail.push(drawn.map((number) => this.spot(past, number)));
    }
    return scene;
  }
}
