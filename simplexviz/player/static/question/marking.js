/** @import {Answer, Key} from "../payloads.js" */

const TRIES = 2;

/** @param {Answer} one @param {Answer} other */
export function distance({ point, choice }, other) {
  if (point && point.length === other.point?.length)
    return Math.hypot(...other.point.map((x, axis) => x - point[axis]));
  return choice !== undefined && choice === other.choice ? 0 : Infinity;
}

/**
 * The marking of the nearest foreseen answer, if that is near enough. questions/marking.py does the same.
 * @param {Key} key @param {Answer} answer
 */
export function mark({ foreseen, otherwise, tolerance }, answer) {
  const distances = foreseen.map((one) => distance(answer, one.answer));
  const least = Math.min(...distances);
  return least <= tolerance[answer.isTyped ? "typed" : "clicked"]
    ? foreseen[distances.indexOf(least)].marking
    : otherwise;
}

/**
 * Where a question stands after some tries. A first miss earns a hint, and a second the solution.
 * @param {Key} key @param {Answer[]} tries
 */
export function standing(key, tries) {
  const last = tries.at(-1);
  const marking = last && mark(key, last);
  const isOpen = !marking?.isRight && tries.length < TRIES;
  return { marking, isOpen, wrongPoint: marking?.isRight ? undefined : last?.point };
}

/** The same answer again is no new try. @param {Answer[]} tries @param {Answer} answer */
export const withTry = (tries, answer) =>
  tries.some((earlier) => distance(earlier, answer) === 0) ? tries : [...tries, answer];
