// The erratum's (1) and (2) by trying each level in turn. It shares no code with the bound itself.
import type { System } from '../../inventory/model/system.js';
import { TOLERANCE } from '../../inventory/model/tolerance.js';

const LEVELS_TRIED = 60;

/** For a small mean. Nothing is cut off, so the far tail keeps its digits. */
function poisson(mean: number): number[] {
  const mass = [Math.exp(-mean)];
  while (mass.length < 2 * LEVELS_TRIED) mass.push((mass[mass.length - 1] * mean) / mass.length);
  return mass;
}

/**
 * s̲_J + s̄_1 for two or more stages, or Infinity if no level tried meets the target. Near a tie the
 * fill rate rounds to its limit, so the search sums what stage 1 loses against that limit instead.
 */
export function originalBoundByTrial({ demandRate, leadTimes, fillRate }: System): number {
  const first = poisson(demandRate * leadTimes[0]);
  const rest = poisson(demandRate * leadTimes.slice(1).reduce((a, b) => a + b));
  let [last, limit] = [0, 0];
  while (limit < fillRate - TOLERANCE) limit += rest[last++];
  const spare = limit - fillRate > TOLERANCE ? limit - fillRate + TOLERANCE : 0;
  for (let level = 0; level < LEVELS_TRIED; level++) {
    let lost = 0;
    for (let late = 1, atRisk = 0; level + late < first.length; late++) {
      atRisk += rest[last - late] ?? 0;
      lost += first[level + late] * atRisk;
    }
    // A loss that has underflowed proves nothing.
    if (lost === 0 && leadTimes[0] > 0) break;
    if (lost <= spare) return last + level;
  }
  return Infinity;
}
