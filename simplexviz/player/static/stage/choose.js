/** @import {Stage} from "../types.js" */
/** @import {Story} from "../core/story.js" */
import { PlaneStage } from "./plane.js";

/** @param {() => Story} story @returns {Stage} */
export function stageFor(story) {
  return new PlaneStage(story);
}
