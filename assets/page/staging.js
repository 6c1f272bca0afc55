// What the 3D view shows for a card or for a search.

import { union } from "./vectors.js";

/** @import { Body, Piece, Shapes } from "./plan.js" */
/** @import { Box } from "./vectors.js" */

/**
 * @typedef {object} Staging
 * @property {Box | null} space
 * @property {Body[]} fixtures
 * @property {Piece[]} pale Cargo that is aboard, but is not the subject.
 * @property {Piece[]} coloured
 * @property {Body[]} securing
 * @property {boolean} showsThrough Whether the subject shines through the pale cargo before it.
 * @property {Box} framed What the camera looks at.
 */

/**
 * @param {Shapes} shapes
 * @returns {Staging}
 */
function wholeLoad({ space, fixtures, pieces }) {
  return {
    space,
    fixtures,
    pale: [],
    coloured: pieces,
    securing: [],
    showsThrough: false,
    framed: pieces.reduce(union, space),
  };
}

/**
 * The card's `data-shows` says what kind it is, and its other data which steps, stop or leg it is about.
 * @param {Shapes} shapes
 * @param {HTMLElement} card
 * @returns {Staging}
 */
export function stageCard(shapes, card) {
  const from = Number(card.dataset.from);
  const to = Number(card.dataset.to);
  const stop = Number(card.dataset.stop);
  const { pieces } = shapes;
  const whole = wholeLoad(shapes);
  const ofSteps = pieces.filter((piece) => piece.step >= from && piece.step < to);
  const forLaterStops = pieces.filter((piece) => piece.stop > stop);
  const loadedBefore = pieces.filter((piece) => piece.step < from);
  switch (card.dataset.shows) {
    case "pallet":
      return { ...whole, space: null, fixtures: [], coloured: ofSteps, framed: boundsOf(ofSteps) };
    case "group":
      return { ...whole, pale: loadedBefore, coloured: ofSteps, framed: stretch(shapes, ofSteps) };
    case "places":
      return { ...whole, pale: loadedBefore, coloured: ofSteps, showsThrough: true };
    case "securing": {
      const securing = shapes.legs[Number(card.dataset.leg)];
      return { ...whole, pale: forLaterStops, coloured: [], securing, showsThrough: true };
    }
    case "stop": {
      const coloured = pieces.filter((piece) => piece.stop === stop);
      return { ...whole, pale: forLaterStops, coloured };
    }
    default:
      return whole;
  }
}

/**
 * @param {Shapes} shapes
 * @param {Set<number>} rows
 * @returns {Staging}
 */
export function stageSearch(shapes, rows) {
  return {
    ...wholeLoad(shapes),
    pale: shapes.pieces.filter((piece) => !rows.has(piece.number)),
    coloured: shapes.pieces.filter((piece) => rows.has(piece.number)),
    showsThrough: true,
  };
}

/**
 * @param {Box[]} boxes At least one.
 * @returns {Box}
 */
function boundsOf(boxes) {
  return boxes.reduce(union);
}

/**
 * The stretch of the space that some pieces are in, from wall to wall and from floor to roof.
 * @param {Shapes} shapes
 * @param {Piece[]} pieces
 * @returns {Box}
 */
function stretch({ space }, pieces) {
  const bounds = boundsOf(pieces);
  const [, width, height] = space.max;
  return union(bounds, { min: [bounds.min[0], 0, 0], max: [bounds.max[0], width, height] });
}
