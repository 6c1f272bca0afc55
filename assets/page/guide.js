// Leads through the cards one at a time, and keeps the buttons and the 3D view in step with them.

import { all, one } from "./dom.js";
import { unpackShapes } from "./plan.js";
import { findHits, listResults, matchingRows } from "./search.js";
import { stageCard, stageSearch } from "./staging.js";
import { keepTick, markNext, restoreTicks } from "./ticks.js";
/** @import { Memory } from "./memory.js" */
/** @import { Vehicle } from "./plan.js" */
/** @import { View } from "./view.js" */

export class Guide {
  main = one(document, "main", HTMLElement);
  vehicleMenu = one(document, "#vehicle", HTMLSelectElement);
  searchBox = one(document, "#search", HTMLInputElement);
  results = one(document, "#results", HTMLElement);
  tabs = all(document, "nav button", HTMLButtonElement);
  backButton = one(document, "#back", HTMLButtonElement);
  nextButton = one(document, "#next", HTMLButtonElement);
  outlook = one(document, "#then", HTMLElement);
  status = one(document, "#status", HTMLElement);

  /**
   * @param {Vehicle[]} vehicles At least one.
   * @param {Map<number, string>} names Of the cargo rows.
   * @param {Memory} memory
   * @param {View | null} view
   */
  constructor(vehicles, names, memory, view) {
    this.vehicles = vehicles;
    this.names = names;
    this.memory = memory;
    this.view = view;
    this.vehicle = vehicles[memory.kept.vehicle] ?? vehicles[0];
    this.shapes = unpackShapes(this.vehicle.packed);
    this.card = this.vehicle.cards[memory.kept.card] ?? this.vehicle.cards[0];
  }

  start() {
    this.backButton.onclick = () => this.move(-1);
    this.nextButton.onclick = () => this.move(1);
    this.searchBox.oninput = () => this.search();
    this.vehicleMenu.onchange = () => {
      const vehicle = this.vehicles[this.vehicleMenu.selectedIndex];
      this.goTo(vehicle, vehicle.cards[0]);
    };
    for (const tab of this.tabs) {
      tab.onclick = () => this.goTo(this.vehicle, this.cardsOf(tab.value)[0]);
    }
    for (const button of all(document, ".clear", HTMLButtonElement)) {
      button.onclick = () => this.clearTicks();
    }
    this.main.onchange = ({ target }) => {
      if (target instanceof HTMLInputElement) {
        keepTick(this.memory, this.vehicle, target);
        this.showStatus();
        if (this.card.dataset.shows === "securing") {
          this.view?.show(stageCard(this.shapes, this.card));
        }
      }
    };
    this.goTo(this.vehicle, this.card);
  }

  /**
   * @param {string | undefined} part
   * @returns {HTMLElement[]} The vehicle's cards under one tab.
   */
  cardsOf(part) {
    return this.vehicle.cards.filter((card) => card.dataset.part === part);
  }

  /**
   * After a vehicle's last card comes the next one's first.
   * @param {1 | -1} direction
   * @returns {{ vehicle: Vehicle, card: HTMLElement } | null}
   */
  neighbour(direction) {
    const card = this.vehicle.cards[this.vehicle.cards.indexOf(this.card) + direction];
    if (card) {
      return { vehicle: this.vehicle, card };
    }
    const vehicle = this.vehicles[this.vehicles.indexOf(this.vehicle) + direction];
    if (!vehicle) {
      return null;
    }
    return { vehicle, card: vehicle.cards[direction > 0 ? 0 : vehicle.cards.length - 1] };
  }

  /** @param {1 | -1} direction */
  move(direction) {
    const neighbour = this.neighbour(direction);
    if (neighbour) {
      this.goTo(neighbour.vehicle, neighbour.card);
    }
  }

  /**
   * @param {Vehicle} vehicle
   * @param {HTMLElement} card
   */
  goTo(vehicle, card) {
    if (vehicle.packed !== this.vehicle.packed) {
      this.shapes = unpackShapes(vehicle.packed);
    }
    this.card.classList.remove("current");
    card.classList.add("current");
    this.vehicle = vehicle;
    this.card = card;
    const place = { vehicle: this.vehicles.indexOf(vehicle), card: vehicle.cards.indexOf(card) };
    this.memory.update(() => place);

    this.searchBox.value = "";
    document.body.classList.remove("searching");
    document.body.dataset.part = card.dataset.part;
    document.body.dataset.ends = vehicle.article.dataset.ends;
    this.vehicleMenu.selectedIndex = place.vehicle;
    this.main.scrollTop = 0;
    restoreTicks(this.memory, vehicle);
    this.showButtons();
    this.showStatus();
    this.showOutlook();
    this.view?.show(stageCard(this.shapes, card));
  }

  showButtons() {
    for (const tab of this.tabs) {
      tab.hidden = this.cardsOf(tab.value).length === 0;
      tab.setAttribute("aria-current", String(tab.value === this.card.dataset.part));
    }
    const next = this.neighbour(1);
    this.backButton.disabled = !this.neighbour(-1);
    this.nextButton.disabled = !next;
    this.nextButton.textContent = next && next.vehicle !== this.vehicle ? "Next load" : "Next";
  }

  showStatus() {
    const cards = this.cardsOf(this.card.dataset.part);
    const place = cards.length > 1 ? `${cards.indexOf(this.card) + 1} / ${cards.length}` : "";
    this.status.textContent = `${place}\n${markNext(this.card)}`.trim();
  }

  /** While one group is being loaded, the next can be fetched. */
  showOutlook() {
    const groups = this.cardsOf("load");
    const next = groups.includes(this.card) && groups[groups.indexOf(this.card) + 1];
    const picks = next ? all(next, ".what", HTMLElement) : [];
    this.outlook.hidden = !next;
    this.outlook.textContent = `Then: ${picks.map((pick) => pick.textContent).join(", ")}`;
  }

  clearTicks() {
    if (confirm("Clear all ticks of this plan?")) {
      this.memory.update(() => ({ ticks: [] }));
      this.goTo(this.vehicle, this.card);
    }
  }

  search() {
    const query = this.searchBox.value.trim();
    document.body.classList.toggle("searching", query !== "");
    if (query === "") {
      this.view?.show(stageCard(this.shapes, this.card));
      return;
    }
    const rows = matchingRows(this.names, query);
    // The picture stays with this vehicle, so its own places come first.
    const others = this.vehicles.filter((vehicle) => vehicle !== this.vehicle);
    listResults(this.results, findHits([this.vehicle, ...others], rows), rows, (hit) => {
      this.goTo(hit.vehicle, hit.card);
      hit.line.scrollIntoView({ block: "nearest" });
    });
    this.main.scrollTop = 0;
    this.view?.show(stageSearch(this.shapes, rows));
  }
}
