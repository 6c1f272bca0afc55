// Points and boxes. As in a plan, x runs from the headboard to the door, y across and z up.

/** @typedef {[number, number, number]} Vector */
/** @typedef {{ min: Vector, max: Vector }} Box */
/** @typedef {0 | 1 | 2} Axis */

/** @type {Axis[]} */
export const AXES = [0, 1, 2];

/**
 * @param {(axis: Axis) => number} value
 * @returns {Vector}
 */
export function byAxis(value) {
  return [value(0), value(1), value(2)];
}

/**
 * @param {Vector} a
 * @param {Vector} b
 * @returns {number}
 */
export function dot(a, b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/**
 * @param {Box} box
 * @returns {Vector}
 */
export function middleOf(box) {
  return byAxis((axis) => (box.min[axis] + box.max[axis]) / 2);
}

/**
 * @param {Box} a
 * @param {Box} b
 * @returns {Box}
 */
export function union(a, b) {
  return {
    min: byAxis((axis) => Math.min(a.min[axis], b.min[axis])),
    max: byAxis((axis) => Math.max(a.max[axis], b.max[axis])),
  };
}

/**
 * @param {Box} box
 * @returns {Vector[]}
 */
export function cornersOf(box) {
  /** @type {Vector[]} */
  const corners = [];
  for (const x of [box.min[0], box.max[0]]) {
    for (const y of [box.min[1], box.max[1]]) {
      corners.push([x, y, box.min[2]], [x, y, box.max[2]]);
    }
  }
  return corners;
}

/**
 * How far along a ray it enters a box, or infinity if it misses.
 * @param {Vector} origin
 * @param {Vector} direction
 * @param {Box} box
 * @returns {number}
 */
export function distanceToBox(origin, direction, box) {
  let enters = 0;
  let leaves = Infinity;
  for (const axis of AXES) {
    const atMin = (box.min[axis] - origin[axis]) / direction[axis];
    const atMax = (box.max[axis] - origin[axis]) / direction[axis];
    enters = Math.max(enters, Math.min(atMin, atMax));
    leaves = Math.min(leaves, Math.max(atMin, atMax));
  }
  return enters <= leaves ? enters : Infinity;
}
