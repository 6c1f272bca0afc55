// The ticks and the place in the plan, which the browser keeps for this plan alone.

/** @typedef {{ ticks: string[], vehicle: number, card: number }} Kept */

export class Memory {
  /** @type {Kept} */
  kept = { ticks: [], vehicle: 0, card: 0 };

  /**
   * @param {string} planKey
   * @param {() => void} onFailure Is called when the browser keeps nothing.
   */
  constructor(planKey, onFailure) {
    this.key = `loadbay ${planKey}`;
    this.onFailure = onFailure;
    this.recall();
  }

  recall() {
    try {
      this.kept = { ...this.kept, ...JSON.parse(localStorage.getItem(this.key) ?? "{}") };
    } catch {
      this.onFailure();
    }
  }

  /**
   * It recalls first, since the same plan may be open in another tab.
   * @param {(kept: Kept) => Partial<Kept>} change
   */
  update(change) {
    this.recall();
    this.kept = { ...this.kept, ...change(this.kept) };
    try {
      localStorage.setItem(this.key, JSON.stringify(this.kept));
    } catch {
      this.onFailure();
    }
  }
}
