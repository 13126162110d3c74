// Things that change as the run goes on, each under its key.

/**
 * @template K, V
 */
export class Timelines {
  /** @type {Map<K, {step: number, value: V}[]>} */
  #changes = new Map();

  /**
   * Steps must come in order.
   * @param {K} key
   * @param {number} step
   * @param {V} value
   */
  set(key, step, value) {
    const changes = this.#changes.get(key) ?? [];
    changes.push({ step, value });
    this.#changes.set(key, changes);
  }

  /** Lists them in the order of their first changes. */
  keys() {
    return [...this.#changes.keys()];
  }

  /**
   * Gives the latest change up to a step.
   * @param {K} key
   * @param {number} step
   */
  changeAt(key, step) {
    return this.#changes.get(key)?.findLast((change) => change.step <= step);
  }

  /**
   * @param {K} key
   * @param {number} step
   */
  at(key, step) {
    return this.changeAt(key, step)?.value;
  }
}
