import { sum } from '../model/numbers.js';
import { localLevels } from '../model/policy.js';

/** The candidate of Bound(J, 0) with the largest total so far. */
export class LargestCandidate {
  total: number;
  /** Candidates, or boxes of them, that were looked at. */
  examined = 0;

  constructor(public local: number[]) {
    this.total = sum(local);
  }

  offer(echelon: readonly number[]): void {
    if (echelon[0] <= this.total) return;
    this.total = echelon[0];
    this.local = localLevels(echelon);
  }
}
