// What a sweep computes, as its manifest records it.
import type { HeuristicName } from '../../inventory/methods/methods.js';
import type { MethodNames, OwnColumns } from '../../inventory/methods/own-methods.js';
import { releaseOf } from '../rows/releases.js';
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
  correctedBudget?: Experiment['budget'];
  parameters?: Experiment['parameters'];
}

/** A module of methods. Nothing runs it because of this record. */
export interface ModuleRecord extends MethodNames {
  /** The hash of the module's own file. */
  sha256: string;
  /** The hashes of its other files, and the versions of its packages. Format 2 has none. */
  imports?: Record<string, string>;
  measures?: string[];
  /** What it lists, which may include folders. */
  dependsOn?: string[];
  /** Not stored: its files' hashes with Windows line ends, as format 4 may hold them. */
  windowsHashes?: Record<string, string>;
  /** It used files beyond those, so equal hashes do not promise equal answers. */
  hasUnseenFiles?: boolean;
  /** Its answers depend on chance that we cannot seed, or on earlier calls. */
  isErratic?: boolean;
  ownColumns?: OwnColumns;
  /** The user's own columns that its measures get as numbers or flags. */
  columnTypes?: Record<string, 'number' | 'flag'>;
  /** The folder's copy of its own file. */
  file?: string;
  /** The seconds that each call was allowed. */
  timeout?: number;
}

export type SweepDefinition = (
  { experiment: Experiment; listing?: undefined } | { experiment?: undefined; listing: Listing }
) & {
  methods?: ModuleRecord;
  /** Stands in for a name that the experiment lacks. It does not tell two sweeps apart. */
  title?: string;
  /** The release that solved some or all of the rows, if it wrote an earlier format. */
  earlierRelease?: string;
};

function firstDifference(one: object, other: object, ignored?: string): string | undefined {
  const [first, second] = [new Map(Object.entries(one)), new Map(Object.entries(other))];
  return [...first.keys(), ...second.keys()].find(
    (key) => key !== ignored && JSON.stringify(first.get(key)) !== JSON.stringify(second.get(key)),
  );
}

export function differenceInMethods(
  first: Pick<SweepDefinition, 'methods' | 'earlierRelease'>,
  second: Pick<SweepDefinition, 'methods' | 'earlierRelease'>,
): string | undefined {
  const [one, other] = [first.methods, second.methods];
  if (!one && !other) return undefined;
  if (!one) return 'no module of methods';
  if (!other) return 'a module of methods';
  const differ = (a: string, b: string): boolean =>
    a !== b && one.windowsHashes?.[a] !== b && other.windowsHashes?.[b] !== a;
  if (differ(one.sha256, other.sha256))
    return 'a different module of methods (its hash has changed)';
  if (String(one.measures) !== String(other.measures)) return 'other measures';
  if (JSON.stringify(one.columnTypes) !== JSON.stringify(other.columnTypes))
    return 'other types in your own columns';
  // Under other rules for naming files, only those that both name can differ.
  const isGuessed = [first, second].some((definition) => releaseOf(definition).namedOtherFiles);
  const [these, those] = [one.imports ?? {}, other.imports ?? {}];
  const changed = Object.keys({ ...these, ...those }).find((name) =>
    name in these && name in those ? differ(these[name], those[name]) : !isGuessed,
  );
  return changed && `a different module of methods (${changed}, which it uses, has changed)`;
}

function originOf({ listing }: SweepDefinition): string {
  return listing ? 'systems from a file' : 'generated systems';
}

/** What the first definition has and the other has not. Descriptions and file names do not count. */
export function differenceBetween(
  one: SweepDefinition,
  other: SweepDefinition,
): string | undefined {
  if (originOf(one) !== originOf(other)) return originOf(one);
  const key = firstDifference(
    one.listing ?? one.experiment,
    other.listing ?? other.experiment,
    one.listing ? 'name' : 'description',
  );
  if (key === 'sha256') return 'a different list of systems';
  return key ? `a different value of ${key}` : differenceInMethods(one, other);
}

/** What an old sweep has that makes its rows of no use to a new one. */
export function obstacleToReuse(old: SweepDefinition, wanted: SweepDefinition): string | undefined {
  if (originOf(old) !== originOf(wanted)) return originOf(old);
  const [before, now] = [old, wanted].map(({ experiment, listing }) => ({
    seed: experiment?.seed,
    paired: experiment?.paired,
    budget: (experiment ?? listing).budget,
    correctedBudget: (experiment ?? listing).correctedBudget ?? (experiment ?? listing).budget,
  }));
  const key = firstDifference(before, now);
  return key && `a different value of ${key}`;
}
