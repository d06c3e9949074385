/** @import {Fields} from "../types.js" */
import { lastingMemory } from "../host/memory.js";

/** Which lessons have been taken to their end. Only the student's own browser knows. @returns {string[]} */
export const finishedLessons = () => [lastingMemory.get("lessons done") ?? []].flat();

/** @param {Fields} identity */
export function markFinished({ lesson }) {
  if (lesson) lastingMemory.set("lessons done", [...new Set([...finishedLessons(), lesson])]);
}
