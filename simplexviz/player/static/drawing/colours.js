/**
 * @typedef {[light: string, dark: string]} Pair
 * @typedef {{name: string, words: string, point: string | null, sign: string, height: number}} Operation
 * @typedef {object} Palette
 * @property {Record<string, Pair>} roles
 * @property {Pair[]} runs
 * @property {string[]} areas
 * @property {(Operation & {colour: Pair})[]} operations
 */

/** The palette of figures/palette.py, in the theme that is in use. */
export const colours = {
  dark: false,
  /** @type {Record<string, string>} */ role: {},
  /** @type {string[]} */ runs: [],
  /** @type {string[]} */ areas: [],
  /** @type {(Operation & {colour: string})[]} */ operations: [],
};

/** @type {Palette["operations"]} */ let ourOperations = [];
/** @type {Record<string, string>} */ let bookSigns = {};

/** From now on, an operation's sign is the chosen book's wherever it is drawn. @param {Record<string, string>} signs */
export function adoptSigns(signs) {
  bookSigns = signs;
  colours.operations = ourOperations.map((operation) => ({
    ...operation,
    colour: operation.colour[Number(colours.dark)],
    sign: signs[operation.name] ?? operation.sign,
  }));
}

/** The theme is read off the text colour that the page inherits. @param {HTMLElement} container */
export function isDark(container) {
  const [red, green, blue] = (getComputedStyle(container).color.match(/[\d.]+/g) ?? []).map(Number);
  return red + green + blue > 384;
}

/** @param {Palette} palette @param {boolean} dark @param {HTMLElement} root */
export function adoptPalette(palette, dark, root) {
  const pick = (/** @type {Pair} */ pair) => pair[Number(dark)];
  colours.dark = dark;
  colours.role = Object.fromEntries(Object.entries(palette.roles).map(([name, pair]) => [name, pick(pair)]));
  colours.runs = palette.runs.map(pick);
  colours.areas = palette.areas;
  ourOperations = palette.operations;
  adoptSigns(bookSigns);
  for (const [name, colour] of Object.entries(colours.role)) root.style.setProperty(`--sv-${name}`, colour);
  root.style.colorScheme = dark ? "dark" : "light";
}

/** @param {string | null} name */
export const operationColour = (name) =>
  colours.operations.find((operation) => operation.name === name)?.colour ?? colours.role.ink;

/** A trial point has the colour of the operation that would keep it. @param {string} name */
export function pointColour(name) {
  if (name.endsWith("′")) return operationColour("shrink");
  return colours.operations.find((operation) => operation.point === name)?.colour ?? colours.role.ink;
}

/** @param {string} colour As #rrggbb @param {number} opacity */
export function faded(colour, opacity) {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return `rgba(${channels.join(",")},${opacity})`;
}
