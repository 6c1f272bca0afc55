// The plan as the page holds it: its words in the markup, and its shapes in a block of JSON.

import { all, one } from "./dom.js";
/** @import { Box, Vector } from "./vectors.js" */

/**
 * Something to draw, as `Body` in shapes.rs describes it. A `number` of 0 is not written.
 * @typedef {Box & { colour: number, number: number, isRound: boolean, tilt: number }} Body
 */
/** @typedef {Body & { step: number, stop: number }} Piece */

/** @typedef {[Vector, Vector, number, number, number, number]} PackedBody */
/**
 * @typedef {object} PackedShapes
 * @property {Vector} size
 * @property {PackedBody[]} fixtures
 * @property {[PackedBody, number, number][]} pieces
 * @property {PackedBody[][]} legs
 */

/**
 * @typedef {object} Shapes
 * @property {Box} space
 * @property {Body[]} fixtures Obstacles, and the markings of a hall's floor.
 * @property {Piece[]} pieces
 * @property {Body[][]} legs The securing of each leg.
 */

/**
 * One real vehicle. Those that are loaded alike share their article and their shapes.
 * @typedef {object} Vehicle
 * @property {number} number
 * @property {string} name
 * @property {HTMLElement} article
 * @property {HTMLElement[]} cards
 * @property {PackedShapes} packed
 */

/** @returns {Vehicle[]} */
export function readVehicles() {
  /** @type {PackedShapes[]} */
  const packedShapes = JSON.parse(one(document, "#shapes", HTMLScriptElement).text);
  const articles = all(document, "article", HTMLElement);
  const shared = articles.map((article, index) => ({
    article,
    cards: all(article, ".card", HTMLElement),
    packed: packedShapes[index],
  }));
  return all(document, "#vehicle option", HTMLOptionElement).map((option, index) => ({
    number: index + 1,
    name: option.text,
    ...shared[Number(option.value)],
  }));
}

/**
 * @param {PackedShapes} packed
 * @returns {Shapes}
 */
export function unpackShapes(packed) {
  return {
    space: { min: [0, 0, 0], max: packed.size },
    fixtures: packed.fixtures.map(unpackBody),
    pieces: packed.pieces.map(([body, step, stop]) => ({ ...unpackBody(body), step, stop })),
    legs: packed.legs.map((leg) => leg.map(unpackBody)),
  };
}

/**
 * @param {PackedBody} packed
 * @returns {Body}
 */
function unpackBody([min, max, colour, number, isRound, tilt]) {
  return { min, max, colour, number, isRound: isRound === 1, tilt };
}

/**
 * The name of each cargo row in the legends, with its ID, by its number.
 * @returns {Map<number, string>}
 */
export function readNames() {
  const names = new Map();
  for (const entry of all(document, ".legend li", HTMLElement)) {
    names.set(Number(entry.dataset.rows), one(entry, "bdi", HTMLElement).textContent);
  }
  return names;
}
