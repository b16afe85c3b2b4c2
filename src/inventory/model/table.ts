import type { Budget } from './budget.js';
import { convolutionFromBelow } from './fourier.js';
import { coreOf, maxOf, type Law } from './law.js';
import { slidingSums, zeros } from './vectors.js';

/** A function on the integers that is stored where it bends and is a straight line on each side. */
export interface Table {
  readonly start: number;
  readonly values: Float64Array;
  readonly slopeBelow: number;
  readonly slopeAbove: number;
}

export function endOf(table: Table): number {
  return table.start + table.values.length - 1;
}

export function valueAt(table: Table, y: number): number {
  const { values } = table;
  const i = y - table.start;
  if (i < 0) return values[0] + table.slopeBelow * i;
  const last = values.length - 1;
  return i > last ? values[last] + table.slopeAbove * (i - last) : values[i];
}

/** The values from `from` to `to`, inclusive. */
export function sample(table: Table, from: number, to: number): Float64Array {
  const values = zeros(to - from + 1);
  for (let y = from; y <= to; y++) values[y - from] = valueAt(table, y);
  return values;
}

/** y ↦ P(X ≥ y), summed from the top so that small tails keep their digits. */
export function tailTable({ min, mass }: Law): Table {
  const values = zeros(mass.length + 1);
  for (let i = mass.length - 1; i > 0; i--) values[i] = Math.min(1, values[i + 1] + mass[i]);
  values[0] = 1;
  return { start: min, values, slopeBelow: 0, slopeAbove: 0 };
}

/** y ↦ E[y − X]⁺. */
export function onHandTable({ min, mass }: Law): Table {
  const values = zeros(mass.length);
  for (let i = 1, below = 0; i < mass.length; i++) {
    below += mass[i - 1];
    values[i] = values[i - 1] + below;
  }
  return { start: min, values, slopeBelow: 0, slopeAbove: 1 };
}

/** y ↦ E[X − y]⁺. */
export function backorderTable({ min, mass }: Law): Table {
  const values = zeros(mass.length);
  for (let i = mass.length - 2, above = 0; i >= 0; i--) {
    above += mass[i + 1];
    values[i] = values[i + 1] + above;
  }
  return { start: min, values, slopeBelow: -1, slopeAbove: 0 };
}

/** y ↦ a × f(y) + b × g(y). */
export function weightedSum(a: number, f: Table, b: number, g: Table): Table {
  const start = Math.min(f.start, g.start);
  const values = zeros(Math.max(endOf(f), endOf(g)) - start + 1);
  for (let i = 0; i < values.length; i++) {
    values[i] = a * valueAt(f, start + i) + b * valueAt(g, start + i);
  }
  return {
    start,
    values,
    slopeBelow: a * f.slopeBelow + b * g.slopeBelow,
    slopeAbove: a * f.slopeAbove + b * g.slopeAbove,
  };
}

/** y ↦ table(min(y, level)) + holdingCost × [y − level]⁺: what is above the level stays behind. */
export function cappedAt(table: Table, level: number, holdingCost: number): Table {
  const start = Math.min(table.start, level);
  const values = sample(table, start, level);
  return { start, values, slopeBelow: table.slopeBelow, slopeAbove: holdingCost };
}

/** E table(y − X). */
export function expectedAt(table: Table, y: number, { min, mass }: Law): number {
  const { values } = table;
  const offset = y - min - table.start;
  let total = 0;
  let i = mass.length - 1;
  for (; i >= 0 && i > offset; i--) total += mass[i] * valueAt(table, y - min - i);
  for (; i >= 0 && offset - i < values.length; i--) total += mass[i] * values[offset - i];
  for (; i >= 0; i--) total += mass[i] * valueAt(table, y - min - i);
  return total;
}

/** y ↦ E table(y − X), for y from `floor` to `ceiling`. If it is rough, it may be a little too low. */
export function afterDemand(
  table: Table,
  demand: Law,
  budget: Budget,
  floor: number = -Infinity,
  ceiling: number = Infinity,
  isRough: boolean = false,
): Table {
  const start = Math.max(table.start + demand.min, floor);
  const end = Math.max(start, Math.min(endOf(table) + maxOf(demand), ceiling));
  budget.spend((end - start + 8) * (demand.mass.length + 12));
  if (isRough) demand = coreOf(demand);
  const inputs = sample(table, start - maxOf(demand), end - demand.min);
  const rough =
    isRough && convolutionFromBelow(inputs, demand.mass, demand.mass.length - 1, inputs.length);
  const values = rough ? rough.slice() : slidingSums(inputs, demand.mass);
  return { start, values, slopeBelow: table.slopeBelow, slopeAbove: table.slopeAbove };
}
