/**
 * The camera of the 3D renderers, once for Plotly and once as arithmetic, so that the simplex can be drawn
 * over Plotly's scene. The scene is a cube from −1 to 1.
 * @import {Pixel, Size} from "../../types.js"
 * @typedef {[azimuth: number, elevation: number]} Turn In degrees
 */

const EYE_DISTANCE = 2.1;
// The cube sits a little high, to leave room for the labels along its floor.
const LIFT = 0.13;
// Plotly centres each number beside its axis, and cuts off what leaves the picture. This many pixels are kept for them.
const ROOM_FOR_NUMBERS = 120;
// This is Plotly's own angle. A browser test checks it.
const FIELD_OF_VIEW = Math.PI / 4;

/** Unit vectors: toward the eye, to its right, and up. @param {Turn} turn */
function basis(turn) {
  const [around, above] = turn.map((degrees) => (degrees * Math.PI) / 180);
  const [cos, sin] = [Math.cos(around), Math.sin(around)];
  return [
    [cos * Math.cos(above), sin * Math.cos(above), Math.sin(above)],
    [-sin, cos, 0],
    [-cos * Math.sin(above), -sin * Math.sin(above), Math.cos(above)],
  ];
}

/** At right angles to a face, and as long as twice its area. @param {number[][]} face */
export function normalOf([origin, ...others]) {
  const [u, v] = others.map((point) => point.map((x, axis) => x - origin[axis]));
  return [0, 1, 2].map((i) => u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]);
}

/** @param {number[]} a @param {number[]} b */
export const dot = (a, b) => a.reduce((sum, x, axis) => sum + x * b[axis], 0);

/** A tetrahedron looks flat when a face is seen edge on. This turn shows its narrowest face widest. @param {number[][]} vertices */
export function turnToLookSolid(vertices) {
  const normals = vertices.map((opposite) => normalOf(vertices.filter((vertex) => vertex !== opposite)));
  const narrowest = (/** @type {Turn} */ turn) =>
    Math.min(...normals.map((normal) => Math.abs(dot(normal, basis(turn)[0]))));
  const turns = [-30, -20, -40, -50, -60, -70].map((azimuth) => /** @type {Turn} */ ([azimuth, 22]));
  return turns.reduce((best, turn) => (narrowest(turn) > 1.05 * narrowest(best) ? turn : best));
}

/** @param {Size} size */
const eyeDistance = ({ width, height }) =>
  EYE_DISTANCE * Math.max(1, height / Math.max(width / 2, width - ROOM_FOR_NUMBERS));

/** @param {Turn} turn @param {Size} size */
export function cameraAt(turn, size) {
  const [x, y, z] = basis(turn)[0].map((part) => eyeDistance(size) * part);
  return { eye: { x, y, z: z - LIFT }, up: { x: 0, y: 0, z: 1 }, center: { x: 0, y: 0, z: -LIFT } };
}

/** @param {Turn} turn @param {Size} size @returns {(point: number[]) => Pixel} */
export function perspective(turn, size) {
  const axes = basis(turn);
  return ([x, y, z]) => {
    const [near, right, up] = axes.map(([a, b, c]) => (a * x + b * y + c * (z + 2 * LIFT)) / 2);
    const depth = Math.max(0.05, eyeDistance(size) - near);
    const scale = size.height / 2 / Math.tan(FIELD_OF_VIEW / 2) / depth;
    return [size.width / 2 + scale * right, size.height / 2 - scale * up];
  };
}
