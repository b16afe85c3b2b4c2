import type { MethodColumns, InstanceRow } from './instance-row.js';
import { Mean, Proportion } from '../../rows/statistics.js';

/** Over the systems where the bound gave an answer. */
export class BoundTally {
  infinite = 0;
  exact = 0;
  readonly failure = new Proportion();
  readonly extraCost = new Mean();
  readonly extraCostWhenFailing = new Mean();
  /** Finite bounds only. Lower values stand in for bounds that are not exact. */
  readonly value = new Mean();
  readonly slack = new Mean();

  get isExact(): boolean {
    return this.exact === this.failure.count;
  }
}

export class HeuristicTally {
  answered = 0;
  feasible = 0;
  /** Of the feasible policies. */
  readonly gap = new Mean();
}

/** The statistics of a group of systems. */
export class Tally {
  systems = 0;
  unproven = 0;
  /** The original bound is not guaranteed: far more common than a failure. */
  readonly belowCorrected = new Proportion();
  /** Of those systems: where the corrected bound is exact, and where the original fails too. */
  belowExact = 0;
  belowAndFailing = 0;
  readonly optimalTotal = new Mean();
  readonly optimalCost = new Mean();
  readonly saving = new Mean();
  readonly bounds: BoundTally[];
  readonly heuristics: HeuristicTally[];

  constructor({ bounds, heuristics }: MethodColumns) {
    this.bounds = bounds.map(() => new BoundTally());
    this.heuristics = heuristics.map(() => new HeuristicTally());
  }

  add(row: InstanceRow): void {
    const { isSampled } = row.cell;
    this.systems++;
    if (row.isUnproven) this.unproven++;
    this.belowCorrected.add(row.belowCorrected, isSampled);
    if (row.belowCorrected && row.bounds.every((bound) => bound?.isExact !== false))
      this.belowExact++;
    if (row.belowCorrected && row.original.fails) this.belowAndFailing++;
    this.optimalTotal.add(row.optimalTotal);
    this.optimalCost.add(row.optimalCost);
    this.saving.add(row.mixedSaving);
    row.bounds.forEach((bound, i) => {
      if (!bound) return;
      const tally = this.bounds[i];
      tally.failure.add(bound.fails, isSampled);
      tally.extraCost.add(bound.extraCost);
      if (bound.fails !== false) tally.extraCostWhenFailing.add(bound.extraCost);
      if (bound.isExact) tally.exact++;
      if (bound.value === Infinity) return void tally.infinite++;
      tally.value.add(bound.value);
      tally.slack.add(row.slackOf(bound));
    });
    row.heuristics.forEach((outcome, i) => {
      if (!outcome) return;
      const tally = this.heuristics[i];
      tally.answered++;
      if (!outcome.feasible) return;
      tally.feasible++;
      tally.gap.add(outcome.gap);
    });
  }
}
