// The triangles of a box and of a drum, each of size 1 about the origin. A vertex is a position and a normal.

import { AXES } from "./vectors.js";

const DRUM_SIDES = 24;
/** Two anticlockwise triangles that make a square. */
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** @returns {number[]} */
export function boxVertices() {
  const vertices = [];
  for (const axis of AXES) {
    for (const sign of [-1, 1]) {
      for (const [u, v] of SQUARE) {
        const position = [0, 0, 0];
        const normal = [0, 0, 0];
        normal[axis] = sign;
        position[axis] = sign / 2;
        position[(axis + 1) % 3] = (sign * u) / 2;
        position[(axis + 2) % 3] = v / 2;
        vertices.push(...position, ...normal);
      }
    }
  }
  return vertices;
}

/**
 * It has no bottom, since the camera stays above the floor.
 * @returns {number[]}
 */
export function drumVertices() {
  const vertices = [];
  for (let side = 0; side < DRUM_SIDES; side++) {
    for (const [u, v] of SQUARE) {
      const [x, y] = rimDirection(u < 0 ? side : side + 1);
      vertices.push(x / 2, y / 2, v / 2, x, y, 0);
    }
    for (const [x, y] of [[0, 0], rimDirection(side), rimDirection(side + 1)]) {
      vertices.push(x / 2, y / 2, 1 / 2, 0, 0, 1);
    }
  }
  return vertices;
}

/**
 * @param {number} corner
 * @returns {[number, number]}
 */
function rimDirection(corner) {
  const angle = (2 * Math.PI * corner) / DRUM_SIDES;
  return [Math.cos(angle), Math.sin(angle)];
}
