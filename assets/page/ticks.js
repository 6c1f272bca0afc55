// The boxes that a crew ticks off. Vehicles that are loaded alike share their boxes, but not their ticks.

import { all } from "./dom.js";

/** @import { Memory } from "./memory.js" */
/** @import { Vehicle } from "./plan.js" */

/**
 * @param {ParentNode} parent
 * @returns {HTMLInputElement[]}
 */
function boxesIn(parent) {
  return all(parent, "input[type=checkbox]", HTMLInputElement);
}

/**
 * @param {Vehicle} vehicle
 * @param {number} index Of the box among the vehicle's.
 * @returns {string}
 */
function tickName(vehicle, index) {
  return `${vehicle.number}:${index}`;
}

/**
 * @param {Memory} memory
 * @param {Vehicle} vehicle
 */
export function restoreTicks(memory, vehicle) {
  const ticks = new Set(memory.kept.ticks);
  for (const [index, box] of boxesIn(vehicle.article).entries()) {
    box.checked = ticks.has(tickName(vehicle, index));
  }
}

/**
 * @param {Memory} memory
 * @param {Vehicle} vehicle
 * @param {HTMLInputElement} box
 */
export function keepTick(memory, vehicle, box) {
  const name = tickName(vehicle, boxesIn(vehicle.article).indexOf(box));
  memory.update(({ ticks }) => {
    const others = ticks.filter((tick) => tick !== name);
    return { ticks: box.checked ? [...others, name] : others };
  });
}

/**
 * Marks the first line of a card that has no tick.
 * @param {HTMLElement} card
 * @returns {string} Such as `2 of 5 ticked`, or nothing for a card with no boxes.
 */
export function markNext(card) {
  const boxes = boxesIn(card);
  const open = boxes.filter((box) => !box.checked);
  for (const box of boxes) {
    box.closest("li")?.classList.toggle("next", box === open[0]);
  }
  return boxes.length > 0 ? `${boxes.length - open.length} of ${boxes.length} ticked` : "";
}
