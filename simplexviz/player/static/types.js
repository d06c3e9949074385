/** @import {Answers, PageEvent} from "./payloads.js" */
/**
 * What the modules here pass around. The types of what Python sends are in payloads.d.ts, which
 * .ci/payload_types.py writes from the TypedDicts.
 *
 * @typedef {number[]} Point
 * @typedef {[centre: Point, radius: number]} View
 * @typedef {Record<string, string>} Fields
 * @typedef {Record<string, string>} Names What people read for each of our names of points
 * @typedef {{iteration: number, step: number}} Place
 *
 * @typedef {import("./payloads.js").Step} Step
 * @typedef {import("./payloads.js").Profile} Profile
 * @typedef {import("./payloads.js").Section} Section
 * @typedef {import("./payloads.js").Backdrop} Backdrop
 * @typedef {import("./payloads.js").Chapter} Chapter
 * @typedef {import("./payloads.js").Path} Path
 * @typedef {import("./payloads.js").Outline} Outline
 * @typedef {{view: View, backdrop: Backdrop}} Sampled
 *
 * @typedef {{id: string, at: Point, height: number}} PlacedPoint A point with f there, or NaN
 * @typedef {"vertex" | "former" | "centroid" | "trial" | "rejected" | "unclipped" | "ring" | "probe" | "guess"} MarkKind
 * @typedef {PlacedPoint & {name: string, value: string, kind: MarkKind, colour: string, from?: PlacedPoint, names?: Names}} Mark
 *
 * @typedef {object} Scene One run at one step, in the function's own coordinates
 * @property {PlacedPoint[]} vertices
 * @property {PlacedPoint[]} ghost The simplex on trial, or the one just left
 * @property {PlacedPoint[][]} trail Newest first
 * @property {PlacedPoint[][]} guides Thin lines
 * @property {Mark[]} marks
 * @property {string} outline
 * @property {string} fill
 * @property {string} ghostColour
 * @property {{bold: string, colour: string}} [caption]
 * @property {Route} [route]
 * @property {Point[]} [taps] Where the students of a class have put a point
 * @property {[centre: Point, rim: Point]} [rightRing] The ring in which a tap counts as right
 * @property {boolean} [fog] Whether the landscape is hidden
 * @property {boolean} [isStart] Whether the run has not begun
 * @property {boolean} [isRival] Whether the method is another than Nelder–Mead
 * @property {boolean} [isHeld] Whether a hand moves the simplex, which is then drawn without Plotly to keep up
 *
 * @typedef {object} Route The run that a scene is part of
 * @property {Path} path
 * @property {number} reached The iteration up to which the small map shows it
 * @property {boolean} isDrawn Whether the picture shows all of it
 * @property {Path | null} [pinned]
 * @property {string} [colour] For all its triangles, in place of their operations' colours
 *
 * @typedef {{scenes: Scene[], views: View[], isStill?: boolean}} Shot With fewer views than scenes, the scenes share a panel. A still needs no small map.
 * @typedef {Shot & {goal: Shot, start: View[], travelled: number}} Frame A shot on the way to `goal`
 * @typedef {{width: number, height: number}} Size
 * @typedef {Size & {left: number, top: number}} Panel
 * @typedef {[number, number]} Pixel
 * @typedef {Record<string, any>} Trace
 * @typedef {{data: Trace[], layout: Record<string, any>, title?: string}} Figure
 *
 * @typedef {object} Renderer Draws frames. Renderers differ only in how.
 * @property {HTMLElement} element
 * @property {HTMLElement[]} [tools]
 * @property {(frame: Frame, size: Size) => void} paint
 * @property {(shot: Shot, size: Size) => Figure | Promise<Figure>} figure
 * @property {() => void} dispose
 *
 * @typedef {object} Server
 * @property {(route: string, fields: Fields) => string} url
 * @property {<Name extends string>(route: Name, fields: Fields, body?: BodyInit, signal?: AbortSignal) => Promise<Reply<Name>>} request
 *
 * @typedef {object} Host What surrounds a page. An exported page has no server and no app.
 * @property {Server | null} server
 * @property {((event: PageEvent) => void) | null} send
 * @property {boolean} listensLocally Whether the server refuses other computers
 * @property {number} mostFrames
 * @property {(state: Fields) => void} remember Puts the browser's part of the state in the address
 */

/**
 * @template Data
 * @typedef {object} Page
 * @property {(data: Data, state: Fields | null) => void} update `state` is given when the page is to jump there
 * @property {() => Fields} state
 * @property {() => void} dispose
 */

/**
 * A route's response, with the type of its JSON where Python declares one.
 * @template {string} Name
 * @typedef {Omit<Response, "json"> & {json: () => Promise<Name extends keyof Answers ? Answers[Name] : any>}} Reply
 */
export {};
