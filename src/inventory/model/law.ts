import type { Budget } from './budget.js';
import { convolutionFromBelow } from './fourier.js';
import { NEGLIGIBLE } from './tolerance.js';
import { addShiftedCopies, zeros } from './vectors.js';

/** A law on the integers, stored only where its mass is: `mass[i]` is P(X = min + i). */
export interface Law {
  readonly min: number;
  readonly mass: Float64Array;
}

export const ALWAYS_ZERO: Law = { min: 0, mass: Float64Array.of(1) };

export function maxOf(law: Law): number {
  return law.min + law.mass.length - 1;
}

/** A copy of the first `length` masses, without the negligible ones at either end. */
export function trimmed(
  min: number,
  mass: Float64Array,
  length: number = mass.length,
  negligible: number = NEGLIGIBLE,
): Law {
  let first = 0;
  let end = length;
  while (end > 1 && mass[end - 1] < negligible) end--;
  while (first < end - 1 && mass[first] < negligible) first++;
  const kept = zeros(end - first);
  for (let i = first; i < end; i++) kept[i - first] = mass[i];
  return { min: min + first, mass: kept };
}

let scratch = new Float64Array(256);

const cores = new WeakMap<Law, Law>();

/** Without the tails that the FFT could not tell from 0. Dropping mass only lowers a sum. */
export function coreOf(law: Law): Law {
  if (!cores.has(law)) cores.set(law, trimmed(law.min, law.mass, law.mass.length, 1e-15));
  return cores.get(law) as Law;
}

/**
 * The law of X + Y for independent X and Y.
 * @param isRough Whether its masses may be a little too low, which is far quicker for long laws.
 */
export function sumOf(
  x: Law,
  y: Law,
  budget?: Budget,
  negligible?: number,
  isRough?: boolean,
): Law {
  budget?.spend((x.mass.length + 12) * (y.mass.length + 12));
  if (x === ALWAYS_ZERO) return y;
  if (isRough) y = coreOf(y);
  const length = x.mass.length + y.mass.length - 1;
  const rough = isRough && convolutionFromBelow(x.mass, y.mass, 0, length);
  if (rough) return trimmed(x.min + y.min, rough, length, negligible);
  if (scratch.length < length) scratch = new Float64Array(2 * length);
  const mass = scratch;
  for (let i = 0; i < length; i++) mass[i] = 0;
  addShiftedCopies(mass, x.mass, 0, x.mass.length, y.mass);
  return trimmed(x.min + y.min, mass, length, negligible);
}

/** The law of [X − level]⁺. */
export function excessOver(law: Law, level: number): Law {
  if (level <= law.min) return { min: law.min - level, mass: law.mass };
  if (level >= maxOf(law)) return ALWAYS_ZERO;
  const cut = level - law.min;
  const mass = zeros(law.mass.length - cut);
  let covered = 0;
  for (let i = 0; i <= cut; i++) covered += law.mass[i];
  mass[0] = covered;
  for (let i = 1; i < mass.length; i++) mass[i] = law.mass[cut + i];
  return { min: 0, mass };
}

/** E[level − X]⁺. */
export function meanBelow({ min, mass }: Law, level: number): number {
  if (level === Infinity) return level;
  const end = Math.min(mass.length, level - min);
  let total = 0;
  for (let i = 0; i < end; i++) total += mass[i] * (level - min - i);
  return total;
}

/** E[X − level]⁺. */
export function meanAbove({ min, mass }: Law, level: number): number {
  let total = 0;
  for (let i = mass.length - 1; i >= 0 && min + i > level; i--) {
    total += mass[i] * (min + i - level);
  }
  return total;
}
