import { sum } from '../../model/numbers.js';
import { solve, unprovenIn } from '../../solve.js';
import type { Plan } from '../plan.js';

const SAMPLING_MS = 1200;
const MOST_SAMPLES = 3000;
/** Keeps one hard instance from holding up the estimate. */
const TRIAL_BUDGET = 3e8;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * A rough time for the plan on one core, from rows spread over it. A trial that runs out of budget
 * is taken to use all of the real one, so the figure errs on the long side.
 */
export function estimateSeconds(plan: Plan): number {
  if (plan.rows === 0) return 0;
  const budget = Number(plan.experiment.budget);
  const options = {
    budget: Math.min(budget, TRIAL_BUDGET),
    heuristics: plan.experiment.heuristics,
  };
  const times: number[] = [];
  const begun = performance.now();
  while (
    times.length < 2 ||
    (times.length < MOST_SAMPLES && performance.now() - begun < SAMPLING_MS)
  ) {
    const { system } = plan.instanceAt(
      Math.floor((((times.length + 1) * GOLDEN_RATIO) % 1) * plan.rows),
    );
    const start = performance.now();
    const cutShort = unprovenIn(solve(system, options)).length > 0 && budget > TRIAL_BUDGET;
    times.push((performance.now() - start) * (cutShort ? budget / TRIAL_BUDGET : 1));
  }
  // Early samples include the compiler's warm-up, which matters only if instances are quick.
  const steady = times.length > 200 ? times.slice(times.length / 2) : times;
  return (plan.rows * sum(steady)) / steady.length / 1000;
}
