import { reject } from './input-error.js';

/** Work that one search may do, in multiply-adds. */
export const DEFAULT_BUDGET = 4e9;

/** What a table operation costs apart from its loop, so that small tables are not free. */
const OVERHEAD = 300;

/** Counts work instead of time, so that a search stops at the same point on every machine. */
export class Budget {
  // A float from the start: outgrowing a small integer would slow every later search by half.
  spent = -0;
  /** The part of that which went into exact arithmetic. */
  spentOnTies = -0;
  /** Whether a near tie was left undecided, for want of the work that it needs. */
  hasUndecidedTie = false;

  constructor(readonly limit: number = Infinity) {}

  spend(work: number): void {
    this.spent += work + OVERHEAD;
  }

  get exhausted(): boolean {
    return this.spent >= this.limit;
  }

  /** Whether near ties are to blame, if the search did not finish. */
  get wentToTies(): boolean {
    return this.hasUndecidedTie || this.spentOnTies > this.spent / 2;
  }
}

/** JSON has no infinite number. */
export type StoredBudget = number | 'Infinity';

export function storedBudget(budget: number): StoredBudget {
  return budget === Infinity ? 'Infinity' : budget;
}

export function checkBudget(budget: number = DEFAULT_BUDGET, field: string = 'budget'): number {
  if (typeof budget !== 'number' || !(budget >= 0)) {
    reject(
      field,
      budget,
      'give an amount of work from 0 up, such as 1e10, or Infinity for no limit',
    );
  }
  return budget;
}
