// Axsäter's abstract has one reorder point vary over time. This counts how our mixes compare.
import type { RowPlan } from '../../studies/plans/plan.js';
import { Groups } from '../../common/collections.js';
import { cellText, type CsvRecord } from '../../studies/rows/csv-writer.js';
import { localLevels, type Policy } from '../../inventory/model/policy.js';
import { mixedPolicy } from '../../inventory/policies/mixed.js';

const KINDS = ['one_policy', 'one_point', 'one_binding_point', 'several_points'] as const;

/**
 * A stage whose level is as high as its supplier's takes all that it can get, and we report the
 * supplier's level for it. Such levels move together, though only one of them binds.
 */
export function kindOfMix(
  parts: readonly Pick<Policy, 'local' | 'echelon'>[],
): (typeof KINDS)[number] {
  if (parts.length === 1) return 'one_policy';
  const [a, b] = parts;
  const differing = [...a.echelon.keys()].filter((j) => a.echelon[j] !== b.echelon[j]);
  if (differing.length === 1) return 'one_point';
  const becomes = (from: typeof a, to: typeof a): boolean =>
    String(localLevels(from.echelon.with(differing[0], to.echelon[differing[0]]))) ===
    String(to.local);
  return becomes(a, b) || becomes(b, a) ? 'one_binding_point' : 'several_points';
}

export function reorderPointRecords(plan: RowPlan): CsvRecord[] {
  const counts = new Groups<string, Record<string, number>>(() =>
    Object.fromEntries(['systems', ...KINDS].map((kind) => [kind, 0])),
  );
  for (const system of plan.systems()) {
    const tally = counts.at(cellText(system.batchSizes));
    tally.systems++;
    tally[kindOfMix(mixedPolicy(system, { budget: Infinity }).parts)]++;
  }
  return [...counts].map(([sizes, tally]) => ({ batch_sizes: sizes, ...tally }));
}
