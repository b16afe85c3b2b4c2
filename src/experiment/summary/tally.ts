import { HEURISTIC_NAMES } from '../../policies/heuristics/run.js';
import { COMPARED_BOUNDS, type ComparedBound, type InstanceRow, slackOf } from './instance-row.js';
import { Mean, Proportion } from './statistics.js';

/** The statistics of a group of instances. Each rests only on the rows that proved its figure. */
export class Tally {
  instances = 0;
  unproven = 0;
  originalInfinite = 0;
  readonly failure = new Proportion();
  /** The original bound is not guaranteed: far more common than a failure. */
  readonly belowCorrected = new Proportion();
  readonly extraCost = new Mean();
  readonly extraCostWhenFailing = new Mean();
  readonly slack: Record<ComparedBound, Mean> = {
    original: new Mean(),
    corrected: new Mean(),
    priced: new Mean(),
  };
  readonly saving = new Mean();
  readonly gaps = HEURISTIC_NAMES.map(() => new Mean());

  add(row: InstanceRow): void {
    const { original = Infinity, corrected } = row.bounds;
    this.instances++;
    if (row.unproven) this.unproven++;
    if (original === Infinity) this.originalInfinite++;
    this.failure.add(row.fails);
    this.belowCorrected.add(corrected === undefined ? undefined : original < corrected);
    this.extraCost.add(row.extraCost);
    if (row.fails) this.extraCostWhenFailing.add(row.extraCost);
    for (const name of COMPARED_BOUNDS) this.slack[name].add(slackOf(row, name));
    this.saving.add(row.mixedSaving);
    for (const [i, gap] of row.gaps.entries()) this.gaps[i].add(gap);
  }
}
