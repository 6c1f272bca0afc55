// What the 3D view shows for a card or for a search.

import { union } from "./vectors.js";

/** @import { Body, Piece, Shapes } from "./plan.js" */
/** @import { Box } from "./vectors.js" */

/** The pink that page.css speaks of. */
const NEXT_COLOUR = 0xff2d9b;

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
  const pieces = card.dataset.shows === "pallet" ? shapes.pieces : shapes.handled;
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
      const securing = securingOf(shapes, card);
      const framed = boundsOf([...forLaterStops, ...securing]);
      return { ...whole, pale: forLaterStops, coloured: [], securing, showsThrough: true, framed };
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
 * Its numbers would pass for those of cargo, so the item that is next is told by its colour instead.
 * @param {Shapes} shapes
 * @param {HTMLElement} card
 * @returns {Body[]}
 */
function securingOf(shapes, card) {
  const next = Number(card.querySelector(".next .swatch")?.textContent);
  return shapes.legs[Number(card.dataset.leg)].map((body) => ({
    ...body,
    number: 0,
    colour: body.number === next ? NEXT_COLOUR : body.colour,
  }));
}

/**
 * @param {Shapes} shapes
 * @param {Set<number>} rows
 * @returns {Staging}
 */
export function stageSearch(shapes, rows) {
  // A pallet that is found by its own name is shown with all that is on it.
  const found = shapes.handled.filter((piece) => rows.has(piece.number));
  const steps = new Set(found.map((piece) => piece.step));
  /** @type {(piece: Piece) => boolean} */
  const isFound = (piece) => rows.has(piece.number) || steps.has(piece.step);
  return {
    ...wholeLoad(shapes),
    pale: shapes.pieces.filter((piece) => !isFound(piece)),
    coloured: shapes.pieces.filter(isFound),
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
