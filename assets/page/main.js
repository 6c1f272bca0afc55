// Turns the page, which can be read from top to bottom with no script, into one card at a time under a 3D view.

import { one } from "./dom.js";
import { Guide } from "./guide.js";
import { Memory } from "./memory.js";
import { readNames, readVehicles } from "./plan.js";
import { View } from "./view.js";

/**
 * @param {Map<number, string>} names
 * @returns {View | null} With no 3D, each card shows its drawing.
 */
function openView(names) {
  try {
    const view = new View(names);
    document.body.classList.add("three-d");
    return view;
  } catch (cause) {
    console.warn(cause);
    return null;
  }
}

function startPage() {
  const vehicles = readVehicles();
  const names = readNames();
  const memory = new Memory(document.body.dataset.plan ?? "", () => {
    one(document, "#forgetful", HTMLElement).hidden = false;
  });
  const guide = new Guide(vehicles, names, memory, openView(names));
  document.body.classList.add("guided");
  guide.start();
}

startPage();
