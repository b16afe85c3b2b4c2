// Where a stored row and the same row, computed afresh, disagree, and what that means.
import { BATCH_COLUMN, SYSTEM_COLUMNS } from '../rows/setting-columns.js';
import type { StoredRow } from '../rows/stored-row.js';
import type { RowPlan } from '../plans/plan.js';
import { unprovenOf } from '../rows/method-columns.js';
import { explainedByNearTie, ownAnswerColumns } from './near-tie.js';
import { isRounding } from '../rows/rounding.js';

/**
 * `corrected` is a result of an earlier release that we have since put right. The last three
 * contradict nothing: only one of two releases proved the figure, or its last digits differ.
 */
export type Verdict = 'differs' | 'corrected' | 'proven since' | 'unconfirmed' | 'rounding';

export interface CellDifference {
  column: string;
  stored: string;
  recomputed: string;
  verdict: Verdict;
}

const ABOUT_THE_SEARCH = ['best_found_policy', 'best_found_cost', 'cost_lower_bound'];

/** For a row of an earlier release, whose searches reached further or less far than today's. */
function verdictByReach(
  { column, stored, recomputed }: CellDifference,
  row: StoredRow,
  fresh: StoredRow,
): Verdict | undefined {
  const [before, now] = [row, fresh].map(unprovenOf);
  const [wasUnproven, isUnproven] = [before.length > 0, now.length > 0];
  if (column === 'corrected_at_least') {
    // A lower value contradicts only a proven bound that is below it.
    const isRaised = Number(recomputed) > Number(stored);
    if (isRaised) return before.includes('corrected') ? 'proven since' : undefined;
    return now.includes('corrected') ? 'unconfirmed' : undefined;
  }
  if (column === 'unproven')
    return now.every((name) => before.includes(name)) ? 'proven since' : 'unconfirmed';
  if (ABOUT_THE_SEARCH.includes(column))
    return now.includes('optimal') ? 'unconfirmed' : 'proven since';
  if (stored === '' && wasUnproven) return 'proven since';
  return recomputed === '' && isUnproven ? 'unconfirmed' : undefined;
}

export class RowComparer {
  /** The columns that come from solving, as opposed to those that describe the system. */
  private readonly results: Map<string, { isRatio: boolean }>;
  private readonly later: string[];

  /** @param isEarlier Whether the rows are known to be just as an earlier release wrote them. */
  constructor(
    private readonly plan: RowPlan,
    private readonly columns: readonly string[],
    private readonly isEarlier: boolean,
  ) {
    this.later = plan.columns.slice(plan.columnsIn(plan.release.format).length);
    const given = new Set([...SYSTEM_COLUMNS, BATCH_COLUMN].map(({ name }) => name));
    this.results = new Map(
      plan.solutionColumns
        // Neither rounding nor the reach of a search excuses other levels from a method.
        .filter(({ name, type, method }) => !given.has(name) && !(type === 'list' && method))
        .map(({ name, format }) => [name, { isRatio: format === 'percent' }]),
    );
  }

  differences(row: StoredRow, fresh: StoredRow): CellDifference[] {
    const cells = this.columns.flatMap((column): CellDifference[] => {
      const [stored, recomputed] = [row.text(column), fresh.text(column)];
      // Merging gives an earlier release's rows the later columns, but may leave those empty.
      if (stored === recomputed || (stored === '' && this.later.includes(column))) return [];
      const found: CellDifference = { column, stored, recomputed, verdict: 'differs' };
      const result = this.results.get(column);
      const isMeasure = this.plan.measures.includes(column);
      if ((result || isMeasure) && isRounding(stored, recomputed, result?.isRatio ?? true))
        return [{ ...found, verdict: 'rounding' }];
      if (!result || !this.isEarlier || ownAnswerColumns(this.plan).includes(column))
        return [found];
      return [{ ...found, verdict: verdictByReach(found, row, fresh) ?? 'differs' }];
    });
    const differing = cells
      .filter(({ verdict }) => verdict === 'differs')
      .map(({ column }) => column);
    const areAllResults = differing.every((column) => this.results.has(column));
    if (!this.isEarlier || differing.length === 0 || !areAllResults) return cells;
    const corrected = explainedByNearTie(differing, row, fresh, this.plan);
    return cells.map((cell) =>
      corrected.includes(cell.column) ? { ...cell, verdict: 'corrected' } : cell,
    );
  }
}
