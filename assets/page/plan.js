// The plan as the page holds it: its words in the markup, and its shapes in a block of JSON.

import { all, one } from "./dom.js";
/** @import { Box, Vector } from "./vectors.js" */

/**
 * Something to draw, as `Body` in shapes.rs describes it. A `number` of 0 is not written,
 * and a box has the `axis` -1.
 * @typedef {Box & { colour: number, number: number, axis: number, tilt: number }} Body
 */
/** @typedef {Body & { step: number, stop: number }} Piece */

/** @typedef {[Vector, Vector, number, number, number, number]} PackedBody */
/** @typedef {[PackedBody, number, number]} PackedPiece */
/**
 * @typedef {object} PackedShapes
 * @property {Vector} size
 * @property {PackedBody[]} fixtures
 * @property {PackedPiece[]} pieces
 * @property {PackedPiece[]} pallets
 * @property {PackedBody[][]} legs
 */

/**
 * @typedef {object} Shapes
 * @property {Box} space
 * @property {Body[]} fixtures Obstacles, and the markings of a hall's floor.
 * @property {Piece[]} pieces Each carton, loose piece and pallet's deck.
 * @property {Piece[]} handled The same as a crew handles them, with the goods of a pallet as one box.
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
  const pieces = packed.pieces.map(unpackPiece);
  const pallets = packed.pallets.map(unpackPiece);
  const palletSteps = new Set(pallets.map((pallet) => pallet.step));
  // Only a deck has no number.
  const decksAndLoose = pieces.filter(
    (piece) => piece.number === 0 || !palletSteps.has(piece.step),
  );
  return {
    space: { min: [0, 0, 0], max: packed.size },
    fixtures: packed.fixtures.map(unpackBody),
    pieces,
    handled: [...decksAndLoose, ...pallets],
    legs: packed.legs.map((leg) => leg.map(unpackBody)),
  };
}

/**
 * @param {PackedPiece} packed
 * @returns {Piece}
 */
function unpackPiece([body, step, stop]) {
  return { ...unpackBody(body), step, stop };
}

/**
 * @param {PackedBody} packed
 * @returns {Body}
 */
function unpackBody([min, max, colour, number, axis, tilt]) {
  return { min, max, colour, number, axis, tilt };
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
