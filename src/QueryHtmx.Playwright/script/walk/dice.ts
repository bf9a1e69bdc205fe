/** Random numbers that a seed fixes. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  below(bound: number): number {
    // A linear congruential generator, of which only the high bits are good.
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * bound);
  }

  oneOf<T>(items: T[]): T {
    return items[this.below(items.length)]!;
  }
}
