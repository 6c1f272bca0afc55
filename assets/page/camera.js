// A camera that orbits round a box, and glides when it is given another.

import { byAxis, cornersOf, dot, middleOf } from "./vectors.js";

/** @import { Box, Vector } from "./vectors.js" */

/** The tangent of half the angle that the picture's height covers. */
const HALF_VIEW = 0.26;
/** Angles are in radians. A yaw of 0 looks in at the door; this one looks from the left of it. */
const FIRST_YAW = -0.7;
const FIRST_PITCH = 0.42;
const MAX_PITCH = 1.55;
/** The share of the picture that the framed box fills. */
const FILL = 0.88;
const MIN_ZOOM = 0.3;
const MAX_ZOOM = 30;
/** A glide covers about two thirds of what is left in this time. */
const GLIDE_MILLISECONDS = 90;
/** A glide ends when what is left is this share of the camera's distance. */
const GLIDE_END = 0.002;

/**
 * @typedef {object} Lens
 * @property {Vector} eye
 * @property {Vector} right
 * @property {Vector} up
 * @property {Vector} back Toward the viewer.
 * @property {[number, number]} halfView The tangents of half the picture's width and height.
 * @property {number} distance To what it looks at.
 */

export class Camera {
  yaw = FIRST_YAW;
  pitch = FIRST_PITCH;
  /** The picture's width over its height. */
  aspect = 1;
  zoom = 1;
  /** @type {{ target: Vector, distance: number }} */
  goal = { target: [0, 0, 0], distance: 1 };
  current = this.goal;

  /**
   * Keeps its angle, and makes for the distance at which the box fills the picture.
   * @param {Box} box
   */
  frame(box) {
    const lens = this.lens();
    const corners = cornersOf(box);
    const middle = middleOf(box);
    const across = fit(corners, middle, lens.right, lens.back, lens.halfView[0]);
    const upward = fit(corners, middle, lens.up, lens.back, lens.halfView[1]);
    const distance = Math.max(across.distance, upward.distance, 1);
    const target = byAxis(
      (axis) => middle[axis] + across.shift * lens.right[axis] + upward.shift * lens.up[axis],
    );
    this.current = { target: this.current.target, distance: this.current.distance / this.zoom };
    this.zoom = 1;
    this.goal = { target, distance };
  }

  endGlide() {
    this.current = this.goal;
  }

  /**
   * @param {number} milliseconds Since the last frame.
   * @returns {boolean} Whether it is still on its way.
   */
  glide(milliseconds) {
    const { goal, current } = this;
    const share = 1 - Math.exp(-milliseconds / GLIDE_MILLISECONDS);
    const way = byAxis((axis) => goal.target[axis] - current.target[axis]);
    const further = goal.distance - current.distance;
    if (Math.hypot(...way, further) < GLIDE_END * goal.distance) {
      this.endGlide();
      return false;
    }
    this.current = {
      target: byAxis((axis) => current.target[axis] + share * way[axis]),
      distance: current.distance + share * further,
    };
    return true;
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  turn(right, down) {
    this.yaw -= right;
    this.pitch = Math.min(Math.max(this.pitch + down, 0), MAX_PITCH);
  }

  /** @param {number} factor */
  magnify(factor) {
    this.zoom = Math.min(Math.max(this.zoom * factor, MIN_ZOOM), MAX_ZOOM);
  }

  /**
   * Moves the picture by shares of its height.
   * @param {number} rightward
   * @param {number} downward
   */
  pan(rightward, downward) {
    const { right, up, distance } = this.lens();
    const height = 2 * HALF_VIEW * distance;
    const shift = byAxis((axis) => height * (downward * up[axis] - rightward * right[axis]));
    const target = byAxis((axis) => this.current.target[axis] + shift[axis]);
    this.goal = { target, distance: this.current.distance };
    this.endGlide();
  }

  /** @returns {Lens} */
  lens() {
    const [cosYaw, sinYaw] = [Math.cos(this.yaw), Math.sin(this.yaw)];
    const [cosPitch, sinPitch] = [Math.cos(this.pitch), Math.sin(this.pitch)];
    /** @type {Vector} */
    const back = [cosYaw * cosPitch, sinYaw * cosPitch, sinPitch];
    const distance = this.current.distance / this.zoom;
    return {
      eye: byAxis((axis) => this.current.target[axis] + distance * back[axis]),
      right: [-sinYaw, cosYaw, 0],
      up: [-cosYaw * sinPitch, -sinYaw * sinPitch, cosPitch],
      back,
      halfView: [HALF_VIEW * this.aspect, HALF_VIEW],
      distance,
    };
  }
}

/**
 * From how far some points just fit the picture along one of its sides, and how far from their middle
 * the camera must aim for that. What is near looks larger, so it is not the middle itself.
 * @param {Vector[]} points
 * @param {Vector} middle
 * @param {Vector} along The direction of that side.
 * @param {Vector} back
 * @param {number} halfView
 * @returns {{ distance: number, shift: number }}
 */
function fit(points, middle, along, back, halfView) {
  const slope = halfView * FILL;
  const offsets = points.map((point) => byAxis((axis) => point[axis] - middle[axis]));
  const [low, high] = [-1, 1].map((sign) =>
    Math.max(...offsets.map((offset) => sign * dot(offset, along) + slope * dot(offset, back))),
  );
  return { distance: (low + high) / 2 / slope, shift: (high - low) / 2 };
}

/**
 * Where a point is in the picture, from -1 to 1 rightward and upward, or null if it is behind the eye.
 * @param {Lens} lens
 * @param {Vector} point
 * @returns {[number, number] | null}
 */
export function project({ eye, right, up, back, halfView }, point) {
  const offset = byAxis((axis) => point[axis] - eye[axis]);
  const depth = -dot(offset, back);
  if (depth <= 0) {
    return null;
  }
  return [dot(offset, right) / depth / halfView[0], dot(offset, up) / depth / halfView[1]];
}

/**
 * The direction from the eye through a place in the picture.
 * @param {Lens} lens
 * @param {[number, number]} place
 * @returns {Vector}
 */
export function rayThrough({ right, up, back, halfView }, [x, y]) {
  return byAxis((axis) => x * halfView[0] * right[axis] + y * halfView[1] * up[axis] - back[axis]);
}
