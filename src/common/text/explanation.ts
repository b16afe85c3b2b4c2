// Why the original bound fails or holds for one system, in words and rows.
import type { Comparison } from '../../inventory/analyses/solve.js';
import { extraCostCeiling } from '../../inventory/bounds/ceiling.js';
import { evaluate } from '../../inventory/model/evaluate.js';
import { filled, tidy } from '../../inventory/model/numbers.js';
import type { Network } from '../../inventory/model/system.js';
import { safetyText } from './solution.js';
import { type TextTable, tableOf } from './table.js';
import {
  capitalised,
  counted,
  fillRateText,
  grouped,
  levels,
  percent,
  sentences,
} from './wording.js';

/** (s̄_1, 0, …, 0, s̲_J). Nothing unless the bound is proven and finite. */
export function originalPolicy({
  system,
  bounds,
  originalLastLevel,
}: Comparison): number[] | undefined {
  if (bounds.original === null || originalLastLevel === null) return undefined;
  const local = filled(system.leadTimes.length, 0);
  local[0] = bounds.original - originalLastLevel;
  return local.with(local.length - 1, originalLastLevel);
}

/** The two steps of 2001, each with the level below the one that it picks. */
export function constructionTable(solution: Comparison): TextTable {
  const { system, originalLastLevel: last } = solution;
  const stages = system.leadTimes.length;
  const step = (title: string, local: number[], stage: number): string[][] => {
    const row = (label: string, policy: number[], verdict: string): string[] => [
      label,
      levels(policy),
      fillRateText(evaluate(system, policy).fillRate),
      verdict,
    ];
    const fewer = local.with(stage, local[stage] - 1);
    if (fewer[stage] < 0) return [row(title, local, 'meets the target')];
    return [row(title, fewer, 'misses the target'), row('', local, 'meets it')];
  };
  const rows = [['The 2001 construction', 'Local levels', 'Fill rate', '']];
  const policy = originalPolicy(solution);
  if (last !== null) {
    const ample = filled(stages, 0)
      .with(0, Infinity)
      .with(stages - 1, last);
    const given = stages > 1 ? ', given unlimited stock at stage 1' : '';
    rows.push(...step(`1. The least at stage ${stages}${given}`, ample, stages - 1));
  }
  if (policy && stages > 1)
    rows.push(
      ...step(
        `2. The least at stage 1, given ${grouped(policy[stages - 1])} at stage ${stages}`,
        policy,
        0,
      ),
    );
  return tableOf('The 2001 construction', rows, 'llrl');
}

/** What the two steps add up to, and what sized the second. */
export function constructionText(solution: Comparison): string {
  const { bounds, reasons, originalOvershoot } = solution;
  const policy = originalPolicy(solution);
  if (!policy) return `${capitalised(String(reasons.original))}.`;
  if (policy.length === 1) return `The original bound is ${counted(policy[0], 'unit')}.`;
  const total = `The original bound is ${grouped(policy[0])} + ${grouped(policy[policy.length - 1])} = ${counted(Number(bounds.original), 'unit')}. The costs play no part in it.`;
  if (policy[0] === 0) return total;
  if (originalOvershoot === 0)
    return `${total} Step 1 all but ties with the target, so stage 1 needs a lot.`;
  return `${total} Step 1 overshoots the target by ${percent(Number(originalOvershoot), 0)} of what its last unit adds, and that remainder sizes stage 1.`;
}

/** Nothing where the ceiling is 0. */
export function ceilingText(system: Network): string | undefined {
  const ceiling = extraCostCeiling(system);
  // Rounded up, since systems come arbitrarily close to it.
  const shown = percent(Math.ceil(tidy(1000 * ceiling)) / 1000);
  if (ceiling === 0) return undefined;
  return `With these holding costs, no demand, lead times or target can make its extra cost more than ${shown}.`;
}

/** Two or three sentences. */
export function reasonText(solution: Comparison): string {
  const { system, bounds, originalFails, extraCost, originalLastLevel: last } = solution;
  const stages = system.leadTimes.length;
  const best = originalFails ? solution.optimal : solution.withinOriginal;
  const safety = safetyText(system);
  if (safety) return `The bound holds. ${safety}`;
  if (originalFails === null || last === null || !best.proven)
    return sentences(
      originalFails === null
        ? 'It is not proven whether the bound holds.'
        : `The bound ${originalFails ? 'fails' : 'holds'}, but the optimum is not proven.`,
      last !== null &&
        `It can only fail if the optimum keeps fewer than ${counted(last, 'unit')} at stage ${stages}.`,
    );
  if (bounds.original === null)
    return 'The bound holds, though it has no finite, proven value to limit a search.';
  const kept = best.local[stages - 1];
  const optimum = `The optimum ${levels(best.local)} keeps`;
  if (kept >= last)
    return `The bound holds. ${optimum} ${grouped(kept)} at stage ${stages}, and step 1 takes ${grouped(last)} as the least there. Any optimum with that many lies within the bound.`;
  const oversight = `it takes ${grouped(last)} as the least that stage ${stages} needs, which is only true of stages 2 to ${stages} together`;
  const total = `${counted(best.totalStock, 'unit')} in all`;
  if (!originalFails)
    return `The bound holds, although ${oversight}. ${optimum} only ${grouped(kept)} there. What it adds upstream makes ${total}, which still fits within ${grouped(bounds.original)}.`;
  return sentences(
    `The bound fails because ${oversight}.`,
    `${optimum} only ${grouped(kept)} at that dear stage, and pays with more upstream: ${total}.`,
    `Keeping to ${grouped(bounds.original)} costs ${extraCost === null ? 'more, by an amount that is not proven' : `${percent(extraCost)} more`}.`,
  );
}
