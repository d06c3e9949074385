/**
 * What the modules of a lesson pass around.
 *
 * @import {Place, Scene, Shot} from "../types.js"
 * @import {Story} from "../playback/story.js"
 * @import {Track} from "../playback/transport.js"
 *
 * @typedef {import("../payloads.js").MomentPayload} Moment
 * @typedef {import("../payloads.js").StopPayload} Stop
 *
 * @typedef {(scene: Scene, story: Story, place: Place) => Scene} SceneEdit What a stop adds to a run's scene, or hides
 *
 * @typedef {object} StopFigure One run or a race, as a stop shows it
 * @property {Story[]} stories
 * @property {Track} track
 * @property {import("../payloads.js").Convergence | null} [convergence]
 * @property {(place: Place, moment: Moment, editScene: SceneEdit) => Shot} shot
 * @property {HTMLElement} narration
 * @property {(place: Place, playing: boolean) => void} narrate
 * @property {() => (Node | string)[][]} outcomes A line for each run
 */
export {};
