// The rough time that --dry-run prints, from a sample of the rows.
import { evenlySpread, sum } from '../../inventory/model/numbers.js';
import { unprovenIn } from '../../inventory/analyses/solve.js';
import type { RowPlan } from '../plans/plan.js';
import type { RowMaker } from './rows.js';

const SAMPLING_MS = 1200;
const MOST_SAMPLES = 3000;
/** Keeps one hard instance from holding up the estimate. */
const TRIAL_BUDGET = 3e8;

/**
 * A rough time for the plan on one core, from rows spread over it. A trial that runs out of budget
 * is taken to use all of the real one, so the figure errs on the long side.
 */
export function estimateSeconds(plan: RowPlan, rows: RowMaker): number {
  if (plan.rows === 0) return 0;
  const { budget, correctedBudget } = plan;
  const times: number[] = [];
  const begun = performance.now();
  while (
    times.length < 2 ||
    (times.length < MOST_SAMPLES && performance.now() - begun < SAMPLING_MS)
  ) {
    const position = Math.floor(evenlySpread(times.length + 1) * plan.rows);
    const start = performance.now();
    const solution = rows.solve(plan.subjectAt(position), TRIAL_BUDGET);
    // The corrected bound gives up early, unless it has no limit.
    const unproven = unprovenIn(solution).filter(
      (name) => name !== 'corrected' || correctedBudget === Infinity,
    );
    const allowed = unproven.map((name) => (name === 'corrected' ? correctedBudget : budget));
    times.push(((performance.now() - start) * Math.max(TRIAL_BUDGET, ...allowed)) / TRIAL_BUDGET);
  }
  // Early samples include the compiler's warm-up, which matters only if instances are quick.
  const steady = times.length > 200 ? times.slice(times.length / 2) : times;
  return (plan.rows * sum(steady)) / steady.length / 1000;
}
