import type { System } from '../model/system.js';

/** Three stages, and small enough to check by hand. */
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

/** The command that replays a system. */
export function commandFor(
  { demandRate, leadTimes, holdingCosts, fillRate }: System,
  flags: string = '',
): string {
  const system = `--demand-rate ${demandRate} --lead-times ${leadTimes} --holding-costs ${holdingCosts} --fill-rate ${fillRate}`;
  return `serial-bounds solve ${system} ${flags}`.trim();
}
