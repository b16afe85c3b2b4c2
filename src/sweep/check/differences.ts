// Where a stored row and the same row, computed afresh, disagree, and what that means.
import { standsUnderExactRule } from '../../analyses/earlier-results.js';
import { BATCH_COLUMN, SYSTEM_COLUMNS } from '../../rows/setting-columns.js';
import type { StoredRow } from '../../rows/stored-row.js';
import type { RowPlan } from '../plan.js';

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

/** Another machine may round an exponential differently. Costs are accurate to this. */
const RELATIVE_ERROR = 1e-9;
/** Ratios of costs, less 1, have no more decimals than the costs have digits. */
const ABSOLUTE_ERROR = 1e-12;
const ABOUT_THE_SEARCH = ['unproven', 'best_found_policy', 'best_found_cost', 'cost_lower_bound'];
const POLICIES = ['optimal_policy', 'policy_within_original'];

function isRounding(stored: string, recomputed: string, isRatio: boolean): boolean {
  if (stored === '' || recomputed === '') return false;
  const allowed = RELATIVE_ERROR * Math.abs(Number(recomputed)) + (isRatio ? ABSOLUTE_ERROR : 0);
  return allowed < Infinity && Math.abs(Number(stored) - Number(recomputed)) <= allowed;
}

/** For a row of an earlier release, whose searches reached further or less far than today's. */
function verdictByReach(
  { column, stored, recomputed }: CellDifference,
  row: StoredRow,
  fresh: StoredRow,
): Verdict | undefined {
  const [wasOpen, isOpen] = [row, fresh].map((one) => one.text('unproven') !== '');
  if (column === 'corrected_at_least' && row.text('corrected_bound') === '')
    return Number(recomputed) < Number(stored) ? 'corrected' : 'proven since';
  if (column === 'corrected_at_least' && fresh.text('corrected_bound') === '')
    return Number(recomputed) < Number(stored) ? 'unconfirmed' : undefined;
  if (ABOUT_THE_SEARCH.includes(column)) return isOpen ? 'unconfirmed' : 'proven since';
  if (stored === '' && wasOpen) return 'proven since';
  return recomputed === '' && isOpen ? 'unconfirmed' : undefined;
}

export class RowComparer {
  /** The columns that come from solving, as opposed to those that describe the system. */
  private readonly results: Map<string, { isRatio: boolean }>;

  /** @param isEarlier Whether the rows are known to be just as an earlier release wrote them. */
  constructor(
    private readonly plan: RowPlan,
    private readonly columns: readonly string[],
    private readonly isEarlier: boolean,
  ) {
    const given = new Set([...SYSTEM_COLUMNS, BATCH_COLUMN].map(({ name }) => name));
    this.results = new Map(
      plan.solutionColumns
        .filter(({ name }) => !given.has(name))
        .map(({ name, format }) => [name, { isRatio: format === 'percent' }]),
    );
  }

  differences(row: StoredRow, fresh: StoredRow): CellDifference[] {
    let stands: boolean | undefined;
    return this.columns.flatMap((column): CellDifference[] => {
      const [stored, recomputed] = [row.text(column), fresh.text(column)];
      if (stored === recomputed) return [];
      const found: CellDifference = { column, stored, recomputed, verdict: 'differs' };
      const result = this.results.get(column);
      if (!result) return [found];
      if (isRounding(stored, recomputed, result.isRatio))
        return [{ ...found, verdict: 'rounding' }];
      if (!this.isEarlier) return [found];
      const verdict = verdictByReach(found, row, fresh);
      if (verdict) return [{ ...found, verdict }];
      stands ??= this.stands(row);
      return [stands ? found : { ...found, verdict: 'corrected' }];
    });
  }

  private stands(row: StoredRow): boolean {
    const policies = POLICIES.filter((column) => row.text(column)).map((column) =>
      row.list(column),
    );
    return standsUnderExactRule(row.system, policies, this.plan.budget);
  }
}
