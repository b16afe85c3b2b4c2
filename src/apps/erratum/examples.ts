import { filled } from '../../inventory/model/numbers.js';
import type { System } from '../../inventory/model/system.js';

/** Three stages, and small enough to check on paper. */
export const COUNTEREXAMPLE: System = {
  demandRate: 1,
  leadTimes: [1, 1, 1],
  holdingCosts: [1, 2, 10],
  fillRate: 0.9,
};

/** With ample stock upstream, three units at the last stage serve exactly P(D_2 < 3) = 5 / (2e). */
export const TIE: System = {
  demandRate: 1,
  leadTimes: [1, 1],
  holdingCosts: [1, 2],
  fillRate: 2.5 / Math.E,
};

/** The counterexample's chain, at a target that no cheap policy comes close to. */
export const MIXING: System = { ...COUNTEREXAMPLE, fillRate: 0.8 };

/** What `worst-case --digits 2` finds. */
export const WORST_CASE: System = {
  demandRate: 1,
  leadTimes: [0.01, 6.3, 0.2],
  holdingCosts: [1, 1, 100],
  fillRate: 0.79,
};

/** Costs of the early shape, under which the bound fails in none of our random systems. */
export const EARLY_FAILURE: System = {
  demandRate: 800,
  leadTimes: [0.001, 0.899, 0.1],
  holdingCosts: [10, 11, 12],
  fillRate: 0.9798,
};

/** Equal lead times that total 1, linear costs and a target of 0.95. */
export function evenSystem(stages: number, demandRate: number): System {
  const leadTimes = filled(stages, 1 / stages);
  return {
    demandRate,
    leadTimes,
    holdingCosts: leadTimes.map((_, j) => (j + 1) / stages),
    fillRate: 0.95,
  };
}

/** Its mixed policy holds more than the corrected bound, and ever more as h_1 falls. */
export const MIX_ABOVE: System = {
  demandRate: 2,
  leadTimes: [1, 1],
  holdingCosts: [1, 10],
  fillRate: 0.95,
};

/** No rising costs put its optimum on the corrected bound. */
export const NEVER_TIGHT: System = {
  demandRate: 1,
  leadTimes: [2.1, 1.6, 2.5],
  holdingCosts: [1, 1, 1],
  fillRate: 0.69,
};
