// Finds cargo by its name or its ID, and lists where it is loaded.

import { all, one, withText } from "./dom.js";

/** @import { Vehicle } from "./plan.js" */

/** A longer list is slow to show, and of no use on a phone. */
const MAX_RESULTS = 100;

/** @typedef {{ vehicle: Vehicle, card: HTMLElement, line: HTMLElement }} Hit */

/**
 * Without case or accents, so that `creme` finds `Crème`.
 * @param {string} text
 * @returns {string}
 */
function simplified(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * The numbers of the rows that have every word of the query.
 * @param {Map<number, string>} names
 * @param {string} query
 * @returns {Set<number>}
 */
export function matchingRows(names, query) {
  const words = simplified(query).split(/\s+/);
  const rows = new Set();
  for (const [row, name] of names) {
    const plainName = simplified(name);
    if (words.every((word) => plainName.includes(word))) {
      rows.add(row);
    }
  }
  return rows;
}

/**
 * @param {ParentNode} parent
 * @param {Set<number>} rows
 * @returns {HTMLElement[]} The lines about those rows, or about a pallet that carries one.
 */
function linesAbout(parent, rows) {
  return all(parent, "li[data-rows]", HTMLElement).filter((line) => {
    const own = line.dataset.rows?.split(" ") ?? [];
    return own.some((row) => rows.has(Number(row)));
  });
}

/**
 * @param {Vehicle[]} vehicles
 * @param {Set<number>} rows
 * @returns {Hit[]}
 */
export function findHits(vehicles, rows) {
  const hits = [];
  for (const vehicle of vehicles) {
    for (const card of vehicle.cards.filter((card) => card.dataset.part === "load")) {
      hits.push(...linesAbout(card, rows).map((line) => ({ vehicle, card, line })));
    }
  }
  return hits;
}

/**
 * @param {HTMLElement} results Is filled anew.
 * @param {Hit[]} hits
 * @param {Set<number>} rows
 * @param {(hit: Hit) => void} onChosen
 */
export function listResults(results, hits, rows, onChosen) {
  const leftoverCard = document.querySelector("#leftovers");
  const leftovers = leftoverCard ? linesAbout(leftoverCard, rows) : [];
  const count = hits.length + leftovers.length;
  results.replaceChildren(withText("h2", count > 0 ? "Found" : "No cargo has that name or ID"));
  for (const line of leftovers.slice(0, MAX_RESULTS)) {
    results.append(resultButton("Left over", line, null));
  }
  for (const hit of hits.slice(0, MAX_RESULTS)) {
    const where = `${hit.vehicle.name} · ${one(hit.card, "h2", HTMLElement).textContent}`;
    results.append(resultButton(where, hit.line, () => onChosen(hit)));
  }
  const unlisted = count - results.querySelectorAll("button").length;
  if (unlisted > 0) {
    results.append(withText("p", `and ${unlisted} more; type more of the name`));
  }
}

/**
 * @param {string} where
 * @param {HTMLElement} line
 * @param {(() => void) | null} onClick
 * @returns {HTMLButtonElement}
 */
function resultButton(where, line, onClick) {
  const button = document.createElement("button");
  const swatch = one(line, ".swatch", HTMLElement).cloneNode(true);
  const words = one(line, ".words", HTMLElement).cloneNode(true);
  words.appendChild(withText("em", where));
  button.className = "result";
  button.append(swatch, words);
  button.disabled = !onClick;
  button.onclick = onClick;
  return button;
}
