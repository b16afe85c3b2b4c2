// An experiment with its defaults filled in and its ranges spelt out: what a manifest records.
import type { HeuristicName } from '../../inventory/methods/methods.js';
import type { StoredBudget } from '../../inventory/model/budget.js';
import type { CostShape, LeadTimeShape } from './schema.js';

export const MOST_CELLS = 100_000;

type Interval = { uniform: [number, number] } | { logUniform: [number, number] };

/** A distribution, drawn afresh for each instance. */
export type Draw<T> = { choice: T[] } | (T extends number ? Interval : never);

/** The values of a grid axis, or a distribution. A fixed value is an axis of one. */
export type Parameter<T> = T[] | Draw<T>;

/** Fixed for a cell, or drawn for each of its instances. */
export type Setting<T> = T | Draw<T>;

/** An axis of lists, or one setting for every stage. */
export type PerStage = Setting<number>[][] | { each: Parameter<number> };

export type ParameterValue = number | string | boolean;

export interface Experiment {
  name: string;
  description?: string;
  seed: number;
  /** Each cell has this many. */
  instances: number;
  /** Instance n draws the same random numbers for each setting in every cell. */
  paired?: true;
  stages?: Parameter<number>;
  demandRate: Parameter<number>;
  demandUnit: 'orders' | 'units';
  fillRate: Parameter<number>;
  leadTimes: PerStage | { shape: Parameter<LeadTimeShape>; total: Parameter<number> };
  /** It has one of these two. */
  holdingCosts?: PerStage | { shape: Parameter<CostShape>; share: Parameter<number> };
  echelonHoldingCosts?: PerStage;
  orderSizes?: number[][];
  /** Of demand, which then has geometric order sizes. */
  varianceToMean?: Parameter<number>;
  /** A list of one size serves all stages. */
  batchSizes?: number[][];
  /** The user's own axes. They change no system. */
  parameters?: Record<string, ParameterValue[]>;
  heuristics: HeuristicName[];
  budget: StoredBudget;
  /** `budget` unless given. */
  correctedBudget?: StoredBudget;
}

/** Every value of a parameter, or the ends of its interval. */
export function extremesOf<T>(parameter: Parameter<T>): T[] {
  return Array.isArray(parameter) ? parameter : (Object.values(parameter)[0] as T[]);
}
