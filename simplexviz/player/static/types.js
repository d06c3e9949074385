/**
 * The data that Python sends (see story/ and player/payload.py), and what the modules here pass around.
 *
 * @typedef {number[]} Point
 * @typedef {[centre: Point, radius: number]} View
 * @typedef {Record<string, string>} Fields
 * @typedef {Record<string, string>} Names What people read for each of our names of points
 * @typedef {{iteration: number, step: number}} Place
 *
 * @typedef {object} Step
 * @property {string} title
 * @property {string | null} operation
 * @property {string} text
 * @property {string[]} formulas
 * @property {number} line
 * @property {[number, boolean][]} checks
 * @property {string[]} shown
 * @property {string[]} focus
 * @property {string[]} rejected
 * @property {boolean} moved
 * @property {number} evaluations
 *
 * @typedef {object} Profile
 * @property {(number | null)[]} curve
 * @property {Record<string, number | null>} marks
 * @property {Record<string, number | null>} levels
 *
 * @typedef {object} Section
 * @property {number[]} before
 * @property {number[]} after
 * @property {Record<string, number>} names
 * @property {Record<string, string>} values
 * @property {Step[]} steps
 * @property {number} view
 * @property {Record<string, Point>} [unclipped]
 * @property {Profile | null} [profile]
 * @property {string[]} [row]
 *
 * @typedef {{levels?: string[], values?: string[], undefined?: string, heights?: string, range?: number[], volume?: string}} Backdrop
 * @typedef {{view: View, backdrop: Backdrop}} Sampled
 *
 * @typedef {object} Chapter
 * @property {Section[]} sections
 * @property {Point[]} points
 * @property {(number | null)[]} heights
 * @property {View[]} views
 * @property {[View, Backdrop][]} backdrops
 *
 * @typedef {object} Path A whole run, as story/path.py gives it
 * @property {Point[]} points
 * @property {number[][]} triangles
 * @property {number[]} iterations
 * @property {string} operations
 * @property {number} evaluations
 * @property {string} ending
 * @property {string} failure
 *
 * @typedef {object} Outline
 * @property {string} title
 * @property {string} formula MathML that Python built from the parsed tree
 * @property {string} caption The function's name and formula, in plain text
 * @property {string} method The rules and coefficients, in words
 * @property {string[]} variables
 * @property {string} shape
 * @property {boolean} maximize
 * @property {(number | null)[][] | null} bounds
 * @property {Point[]} minima
 * @property {View} window
 * @property {Point[]} start
 * @property {Fields} replay
 * @property {[number, string][]} pseudocode
 * @property {Names} names
 * @property {{positions: Record<string, number>, span: number[]}} line
 * @property {number} chapterLength
 * @property {string} operations One digit for each iteration
 * @property {Record<"iteration" | "evaluations" | "best" | "size" | "thickness", number[]>} curves
 * @property {Path} path
 * @property {Step} ending
 * @property {string} message
 * @property {boolean} sound
 * @property {string[]} warnings
 * @property {[View, Backdrop][]} backdrops
 * @property {Chapter[]} chapters
 *
 * @typedef {{id: string, at: Point, height: number}} Spot A point with f there, or NaN
 * @typedef {"vertex" | "former" | "centroid" | "trial" | "rejected" | "unclipped" | "ring" | "probe" | "guess"} MarkKind
 * @typedef {Spot & {name: string, value: string, kind: MarkKind, colour: string, from?: Spot, names?: Names}} Mark
 *
 * @typedef {object} Scene One run at one step, in the function's own coordinates
 * @property {Spot[]} corners
 * @property {Spot[]} ghost The simplex on trial, or the one just left
 * @property {Spot[][]} trail Newest first
 * @property {Spot[][]} guides Thin lines
 * @property {Mark[]} marks
 * @property {string} outline
 * @property {string} fill
 * @property {string} ghostColour
 * @property {{bold: string, colour: string}} [caption]
 * @property {Route} [route]
 * @property {boolean} [fog] Whether the landscape is hidden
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
 * @property {(route: string, fields: Fields, body?: BodyInit, signal?: AbortSignal) => Promise<Response>} request
 *
 * @typedef {object} Host What surrounds a page. An exported page has no server and no app.
 * @property {Server | null} server
 * @property {((event: Record<string, unknown>) => void) | null} send
 * @property {boolean} listensLocally Whether the server refuses other computers
 * @property {number} mostFrames
 * @property {(state: Fields) => void} remember Puts the browser's part of the state in the address
 *
 * @typedef {object} Page
 * @property {(data: any, state: Fields | null) => void} update `state` is given when the page is to jump there
 * @property {() => Fields} state
 * @property {() => void} dispose
 */
export {};
