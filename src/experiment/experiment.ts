// An experiment with its defaults filled in and its ranges spelt out: what a manifest records.
import type { HeuristicName } from '../policies/heuristics/run.js';
import type { CostShape, LeadTimeShape } from './schema.js';

type Interval = { uniform: [number, number] } | { logUniform: [number, number] };

/** A distribution, drawn afresh for each instance. */
export type Draw<T> = { choice: T[] } | (T extends number ? Interval : never);

/** The values of a grid axis, or a distribution. A fixed value is an axis of one. */
export type Parameter<T> = T[] | Draw<T>;

export interface Experiment {
  name: string;
  description?: string;
  seed: number;
  /** In each cell. */
  instances: number;
  stages?: Parameter<number>;
  demandRate: Parameter<number>;
  demandUnit: 'orders' | 'units';
  fillRate: Parameter<number>;
  leadTimes:
    | number[][]
    | { each: Parameter<number> }
    | { shape: Parameter<LeadTimeShape>; total: Parameter<number> };
  holdingCosts:
    | number[][]
    | { each: Parameter<number> }
    | { shape: Parameter<CostShape>; share: Parameter<number> };
  orderSizes?: number[][];
  heuristics: HeuristicName[];
  /** JSON has no infinite number. */
  budget: number | 'Infinity';
}

/** Every value of a parameter, or the ends of its interval. */
export function extremesOf<T>(parameter: Parameter<T>): T[] {
  return Array.isArray(parameter) ? parameter : (Object.values(parameter)[0] as T[]);
}

/** The first setting in which two experiments differ. Descriptions do not count. */
export function differenceBetween(one: Experiment, other: Experiment): string | undefined {
  const keys = new Set([...Object.keys(one), ...Object.keys(other)] as (keyof Experiment)[]);
  keys.delete('description');
  return [...keys].find((key) => JSON.stringify(one[key]) !== JSON.stringify(other[key]));
}
