// What a sweep computes, as its manifest records it.
import type { HeuristicName } from '../methods/methods.js';
import type { MethodNames } from '../methods/own-methods.js';
import type { Experiment } from './experiment.js';

/** Stands for a user's file of systems, which the folder does not need once it is finished. */
export interface Listing {
  name: string;
  /** Of the systems as they were read, so that saving the file another way changes nothing. */
  sha256: string;
  count: number;
  /** The column whose values are the cells, and how many it has. */
  groupBy: string;
  groups: number;
  /** The numbers of stages that occur. */
  stages: number[];
  /** The file's other columns, which are carried along. */
  columns: string[];
  answers: MethodNames;
  heuristics: HeuristicName[];
  budget: Experiment['budget'];
}

/** A module of methods, by its hash alone: nothing stored says where to find code. */
export interface ModuleRecord extends MethodNames {
  sha256: string;
}

export type SweepDefinition = (
  { experiment: Experiment; listing?: undefined } | { experiment?: undefined; listing: Listing }
) & {
  methods?: ModuleRecord;
  /** Stands in for a name that the experiment lacks. It does not tell two sweeps apart. */
  title?: string;
};

function firstDifference(one: object, other: object, ignored: string): string | undefined {
  const [first, second] = [new Map(Object.entries(one)), new Map(Object.entries(other))];
  return [...first.keys(), ...second.keys()].find(
    (key) => key !== ignored && JSON.stringify(first.get(key)) !== JSON.stringify(second.get(key)),
  );
}

export function differenceInMethods(
  { methods: one }: SweepDefinition,
  { methods: other }: SweepDefinition,
): string | undefined {
  if (one?.sha256 === other?.sha256) return undefined;
  if (one && other) return 'a different module of methods (its hash has changed)';
  return one ? 'a module of methods, which needs --methods' : 'no module of methods';
}

/** What the first definition has and the other has not. Descriptions and file names do not count. */
export function differenceBetween(
  one: SweepDefinition,
  other: SweepDefinition,
): string | undefined {
  if (!one.listing !== !other.listing)
    return one.listing ? 'systems from a file' : 'generated systems';
  const key = firstDifference(
    one.listing ?? one.experiment,
    other.listing ?? other.experiment,
    one.listing ? 'name' : 'description',
  );
  if (key === 'sha256') return 'a different list of systems';
  return key ? `a different value of ${key}` : differenceInMethods(one, other);
}
