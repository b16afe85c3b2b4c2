import type { Solution } from '../../inventory/analyses/solve.js';
import { sum } from '../../inventory/model/numbers.js';

/** Among systems where the original bound fails. Nothing if it never does. */
export function failureWitnesses(
  solutions: readonly Solution[],
): { smallest: Solution; costliest: Solution } | undefined {
  const failures = solutions.filter(({ originalFails }) => originalFails);
  const [smallest] = failures.toSorted(
    (a, b) =>
      a.optimal.local.length - b.optimal.local.length ||
      a.optimal.totalStock - b.optimal.totalStock ||
      sum(a.system.holdingCosts) - sum(b.system.holdingCosts),
  );
  const [costliest] = failures.toSorted((a, b) => (b.extraCost ?? 0) - (a.extraCost ?? 0));
  return smallest && { smallest, costliest };
}
