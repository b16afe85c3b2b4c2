// The few policies that settle all others. Two facts do the settling: a unit more at any stage
// raises the cost, and a unit added, or moved downstream, never lowers the fill rate.
import { leastPassing } from './exact-target.js';

/** Decides whether echelon levels meet the target. */
export type Allows = (echelon: readonly number[]) => boolean;

function repeated(count: number, level: number): number[] {
  return Array.from({ length: count }, () => level);
}

/** The echelon levels of every feasible policy that can spare no unit. They are candidates of Bound(J, 0). */
export function leanestFeasible(stages: number, allows: Allows): number[][] {
  const found: number[][] = [];
  const canSpareUnit = (echelon: readonly number[]): boolean =>
    echelon.some(
      (level, j) =>
        j > 0 &&
        level > (echelon[j + 1] ?? 0) &&
        allows(echelon.map((other, i) => (i <= j ? other - 1 : other))),
    );

  /** Returns the next stage's lowest level, which is at most `known`. */
  function visit(fixed: readonly number[], known?: number): number {
    const upstream = stages - 1 - fixed.length;
    const floor = fixed[0] ?? 0;
    const leavesRoom = (level: number): boolean =>
      allows([...repeated(upstream, Infinity), level, ...fixed]);
    let lowest = Math.max(floor, known ?? leastPassing(floor, leavesRoom));
    while (lowest > floor && leavesRoom(lowest - 1)) lowest--;
    if (upstream === 0) {
      if (!canSpareUnit([lowest, ...fixed])) found.push([lowest, ...fixed]);
      return lowest;
    }
    let next: number | undefined;
    for (let level = lowest; ; level++) {
      next = visit([level, ...fixed], next);
      if (allows([...repeated(upstream + 1, level), ...fixed])) return lowest;
    }
  }

  visit([]);
  return found;
}

/** The echelon levels of every policy within `most` units that misses the target, but would not with any level raised. */
export function bestInfeasible(stages: number, most: number, allows: Allows): number[][] {
  const found: number[][] = [];
  const stillMissesWhenRaised = (echelon: readonly number[]): boolean =>
    echelon.some(
      (level, j) => level < (echelon[j - 1] ?? most) && !allows(echelon.with(j, level + 1)),
    );

  /** With all other units at the next stage upstream, `fixed` meets the target. */
  function visit(fixed: readonly number[]): void {
    const upstream = stages - 1 - fixed.length;
    const floor = fixed[0] ?? 0;
    const withLevel = (level: number): number[] => [...repeated(upstream, most), level, ...fixed];
    const lowest = leastPassing(floor, (level) => level >= most || allows(withLevel(level)));
    const missing = withLevel(lowest - 1);
    if (lowest > floor && !stillMissesWhenRaised(missing)) found.push(missing);
    if (upstream === 0) return;
    for (let level = lowest; level <= most; level++) visit([level, ...fixed]);
  }

  if (!allows(repeated(stages, most))) return [repeated(stages, most)];
  visit([]);
  return found;
}

/** The erratum's (1) and (2): s̲_J, and s̄_1, which is Infinity at a tie. */
export function originalLevelsBy(
  stages: number,
  allows: Allows,
  reaches: Allows,
): { first: number; last: number } {
  if (stages === 1) return { first: 0, last: leastPassing(0, (level) => allows([level])) };
  const echelonOf = (first: number, last: number): number[] => [
    first + last,
    ...repeated(stages - 1, last),
  ];
  const last = leastPassing(0, (level) => reaches(echelonOf(Infinity, level)));
  if (!allows(echelonOf(Infinity, last))) return { first: Infinity, last };
  return { first: leastPassing(0, (level) => allows(echelonOf(level, last))), last };
}
