/**
 * What player/lesson_payload.py sends.
 *
 * @import {Backdrop, Chapter, Fields, Outline, Path, Place, Point, Scene, Shot, View} from "../types.js"
 * @import {Story} from "../playback/story.js"
 * @import {Track} from "../playback/transport.js"
 *
 * @typedef {[kind: "text" | "bold" | "point", words: string, shown?: string][]} Spans
 * @typedef {[kind: "p" | "li", spans: Spans][]} Paragraphs
 * @typedef {{title: string, format: number, stops: string[]}} Lesson
 * @typedef {{place: Fields, frame: string, fog: boolean, view: View | null}} Moment
 * @typedef {{name: string, label: string, values: string[]}} Control
 * @typedef {{story: Outline, reachesGoal: boolean, gauge: string}} Variant
 *
 * @typedef {object} Card
 * @property {string} name
 * @property {string} title
 * @property {string} summary
 * @property {number} stops
 * @property {string} [href] Its own file, where there is no server
 * @property {{view: View, levels: string[], paths: Path[]}} [picture]
 *
 * @typedef {object} Ask
 * @property {"choices" | "click" | "reach" | "budget"} kind
 * @property {Spans} prompt
 * @property {Spans} hint
 * @property {{text: Spans, isRight: boolean, why: Spans}[]} [choices]
 * @property {string} [point]
 * @property {Point} [target]
 * @property {number} [reach] How near a click must be
 * @property {{at: Point, why: Spans}[]} [slips]
 * @property {number[]} [solution]
 * @property {number} [budget]
 * @property {(number | null)[]} [values] f on a square grid over the window, row by row
 *
 * @typedef {object} Stop
 * @property {Paragraphs} text
 * @property {Paragraphs} answer
 * @property {string[]} named The points that its texts speak of
 * @property {Moment[]} moments Before the answer, and after
 * @property {[View, Backdrop][]} backdrops
 * @property {string[]} panels
 * @property {Ask | null} ask
 * @property {Control[]} controls
 * @property {number[]} home
 * @property {Record<string, Variant>} variants
 * @property {{page: string, fields: Fields}} link
 * @property {Outline} [story]
 * @property {Record<string, Chapter>} [chapters]
 * @property {any} [race]
 *
 * @typedef {(scene: Scene, story: Story, place: Place) => Scene} Dress What a stop adds to a run's scene, or hides
 *
 * @typedef {object} Figure One run or a race, as a stop shows it
 * @property {Story[]} stories
 * @property {Track} track
 * @property {(place: Place, moment: Moment, dress: Dress) => Shot} shot
 * @property {HTMLElement} narration
 * @property {(place: Place, playing: boolean) => void} narrate
 * @property {() => (Node | string)[][]} outcomes A line for each run
 */
export {};
