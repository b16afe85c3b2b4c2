import { reject } from './input-error.js';

/** Work that one search may do, in multiply-adds. */
export const DEFAULT_BUDGET = 4e9;

/** What a table operation costs apart from its loop, so that small tables are not free. */
const OVERHEAD = 300;

/** Counts work instead of time, so that a search stops at the same point on every machine. */
export class Budget {
  // A float from the start: outgrowing a small integer would slow every later search by half.
  spent = -0;

  constructor(readonly limit: number = Infinity) {}

  spend(work: number): void {
    this.spent += work + OVERHEAD;
  }

  get exhausted(): boolean {
    return this.spent >= this.limit;
  }
}

export function checkBudget(budget: number = DEFAULT_BUDGET): number {
  if (typeof budget !== 'number' || !(budget >= 0)) {
    reject('budget', budget, 'give an amount of work such as 1e10, or Infinity for no limit');
  }
  return budget;
}
