// The options of a sweep. Flags, scripts, paper files and command.txt all follow this list.
import { scientific } from '../../common/text/wording.js';
import { HEURISTIC_NAMES, type HeuristicName } from '../../inventory/methods/methods.js';
import { DEFAULT_BUDGET } from '../../inventory/model/budget.js';
import type { Shard } from '../plans/plan.js';
import type { ExperimentFile } from '../experiments/schema.js';

export interface PlanOptions {
  /** Run only one part, as `{ index: 3, count: 8 }` or `'3/8'`. */
  shard?: Shard | string;
  /** These replace an experiment's own. */
  seed?: number;
  instances?: number;
  budget?: number;
  correctedBudget?: number;
  heuristics?: readonly HeuristicName[];
  /** Axes for your methods and measures. Each replaces an experiment's own of that name. */
  parameters?: ExperimentFile['parameters'];
  /** For a list of systems: the column whose values are the groups. `stages` unless given. */
  groupBy?: string;
  /** For a list of systems: its lists start at the customer. */
  customerFirst?: boolean;
  /** For a workbook with several sheets: the name of one. */
  sheet?: string;
  /** The path of a module of your own bounds and heuristics. */
  methods?: string;
  /** The interpreter for a module in Python: the one on the PATH unless given. */
  python?: string;
  /** Seconds after which one of its methods is stopped, and gives no answer for that system. */
  methodTimeout?: number;
  /** Aborting rejects with the signal's reason. A sweep can then be resumed. */
  signal?: AbortSignal;
}

export interface RunningOptions {
  /** Worker threads: one for each core unless given. */
  jobs?: number;
  /** A finished folder whose rows need not be solved again. It is only read. */
  reuse?: string;
  /** Writes each method's time for each system to timings.csv. */
  timing?: boolean;
}

export interface SweepOption {
  takes:
    | 'text'
    | 'path'
    | 'switch'
    | 'whole'
    | 'count'
    | 'seconds'
    | 'budget'
    | 'heuristics'
    | 'parameters';
  help: string;
  /** The one kind of input that it suits. */
  onlyFor?: 'experiment' | 'list';
  /** A study of a paper takes it. */
  inPaper?: true;
  /** command.txt repeats it. To tell two sweeps apart, it must also go into their definition. */
  isKept?: true;
}

export type SweepOptionName = Exclude<keyof PlanOptions | keyof RunningOptions, 'signal'>;

const OF_ROWS = { inPaper: true, isKept: true } as const;

/** command.txt lists the options in this order. */
export const SWEEP_OPTIONS: Record<SweepOptionName, SweepOption> = {
  jobs: { takes: 'count', help: 'Worker threads (default: one for each core)' },
  shard: { takes: 'text', help: 'K/N: run only the Kth of N parts, for merge to join' },
  reuse: { takes: 'path', help: 'A finished folder whose rows need not be solved again' },
  seed: { takes: 'whole', help: "Replaces the file's seed", onlyFor: 'experiment', ...OF_ROWS },
  instances: {
    takes: 'count',
    help: "Replaces the file's instances in each cell",
    onlyFor: 'experiment',
    ...OF_ROWS,
  },
  budget: {
    takes: 'budget',
    help: `Counted work for each search (default ${scientific(DEFAULT_BUDGET)}), or Infinity`,
    ...OF_ROWS,
  },
  correctedBudget: {
    takes: 'budget',
    help: 'The same for the corrected bound alone; 0 gives a quick lower value',
    ...OF_ROWS,
  },
  heuristics: {
    takes: 'heuristics',
    help: `Any of ${HEURISTIC_NAMES.join(', ')}, or none`,
    ...OF_ROWS,
  },
  groupBy: {
    takes: 'text',
    help: 'The column whose values are the groups (default: stages)',
    onlyFor: 'list',
    ...OF_ROWS,
  },
  customerFirst: {
    takes: 'switch',
    help: 'Its lists start at the customer',
    onlyFor: 'list',
    inPaper: true,
  },
  sheet: {
    takes: 'text',
    help: 'For a workbook with several sheets: the name of one',
    onlyFor: 'list',
    inPaper: true,
  },
  methods: {
    takes: 'path',
    help: 'Your own bounds, heuristics and measures, in Python, JavaScript or TypeScript',
    ...OF_ROWS,
  },
  parameters: {
    takes: 'parameters',
    help: 'Axes for your methods, such as "k=[1,2],error={from:0,to:1,step:0.5}"',
    ...OF_ROWS,
  },
  python: {
    takes: 'text',
    help: 'The interpreter for a module in Python (default: the one on the PATH)',
  },
  methodTimeout: {
    takes: 'seconds',
    help: 'Seconds after which one of them gives no answer for a system',
    ...OF_ROWS,
  },
  timing: {
    takes: 'switch',
    help: "Write each method's time for each system to timings.csv",
    ...OF_ROWS,
  },
};

export function sweepOptionsWhere(test: (option: SweepOption) => unknown): SweepOptionName[] {
  return (Object.keys(SWEEP_OPTIONS) as SweepOptionName[]).filter((name) =>
    test(SWEEP_OPTIONS[name]),
  );
}
