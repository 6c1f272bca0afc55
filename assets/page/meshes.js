// The triangles of a box and of a cylinder, each of size 1 about the origin. A vertex is a position and a normal.

import { AXES } from "./vectors.js";

const CYLINDER_SIDES = 24;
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
 * @param {number} axis
 * @returns {number[]}
 */
export function cylinderVertices(axis) {
  /** @type {number[]} */
  const vertices = [];
  /** @param {number[]} upright A vector of a standing cylinder. */
  const add = (upright) => vertices.push(...AXES.map((own) => upright[(own - axis + 5) % 3]));
  for (let side = 0; side < CYLINDER_SIDES; side++) {
    for (const [u, v] of SQUARE) {
      const [x, y] = rimDirection(u < 0 ? side : side + 1);
      add([x / 2, y / 2, v / 2]);
      add([x, y, 0]);
    }
    for (const end of [-1, 1]) {
      for (const [x, y] of [[0, 0], rimDirection(side), rimDirection(side + end)]) {
        add([x / 2, y / 2, end / 2]);
        add([0, 0, end]);
      }
    }
  }
  return vertices;
}

/**
 * @param {number} corner
 * @returns {[number, number]}
 */
function rimDirection(corner) {
  const angle = (2 * Math.PI * corner) / CYLINDER_SIDES;
  return [Math.cos(angle), Math.sin(angle)];
}
