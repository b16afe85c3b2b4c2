// What the rows of a file lack, taken together, points to a fix that no one row shows.
import { NO_TARGET_ADVICE } from './fields.js';
import type { SourceRow } from './source.js';
import { isSurelyList } from './typed-lists.js';
import type { FieldContext } from './typed-row.js';

export const STAGE_COLUMN_FIX =
  'add a column, row or key named stage that numbers them 1, 2, 3, ... from upstream';

export class Gaps {
  private rows = 0;
  private withLists = 0;
  private withDemand = 0;
  private withGoal = 0;

  constructor(private readonly needs: FieldContext['needs']) {}

  add({ typed, mark }: SourceRow): void {
    this.rows++;
    const costs = typed.holdingCosts ?? typed.echelonHoldingCosts ?? '';
    if (Array.isArray(costs) || isSurelyList(costs, mark)) this.withLists++;
    if (typed.demandRate ?? typed.demandMean) this.withDemand++;
    if (typed.fillRate ?? (this.needs === 'goal' && typed.backorderCost)) this.withGoal++;
  }

  advice(): string[] {
    const needsGoal = this.needs === 'goal' || this.needs === 'target';
    const isPartial = (count: number): boolean => count > 0 && count < this.rows;
    const hasGaps = isPartial(this.withDemand) || (needsGoal && isPartial(this.withGoal));
    if (hasGaps && this.withLists === 0)
      return [
        `Each row was read as a system. If they are the stages of one chain, ${STAGE_COLUMN_FIX}.`,
      ];
    return needsGoal && this.withDemand > 0 && this.withGoal === 0 ? [NO_TARGET_ADVICE] : [];
  }
}
