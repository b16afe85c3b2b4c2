// The time that each method takes on a system: a line of timings.csv.
import { columnStem, type Methods } from '../../inventory/methods/methods.js';
import { Chain } from '../../inventory/model/chain.js';
import type { Heuristic } from '../../inventory/policies/heuristics/heuristic.js';
import type { Search } from '../../inventory/analyses/searches.js';
import { csvLine } from '../rows/csv-writer.js';
import type { RowPlan } from '../plans/plan.js';
import type { Subject } from '../plans/source.js';

export const boundTime = (name: string): string => `${columnStem(name)}_bound_seconds`;
export const heuristicTime = (name: string): string => `heuristic_${columnStem(name)}_seconds`;

const SEARCH_TIMES: Record<Search, string> = {
  optimal: 'optimal_seconds',
  corrected: boundTime('corrected'),
};

/** Answers that came with the systems took no time here, and have no column. */
export function timeColumns({ definition: { methods }, heuristics }: RowPlan): string[] {
  return [
    ...Object.values(SEARCH_TIMES),
    ...(methods?.bounds ?? []).map(boundTime),
    ...[...heuristics, ...(methods?.heuristics ?? [])].map(heuristicTime),
  ];
}

export function timingsHeader(plan: RowPlan): string {
  return csvLine(['cell', 'instance', ...timeColumns(plan)]);
}

export class Stopwatch {
  private readonly columns: string[];
  private readonly seconds = new Map<string, number>();

  /** @param timesSearches False where only some rows need them, whose times would be no fair sample. */
  constructor(
    plan: RowPlan,
    private readonly timesSearches: boolean,
  ) {
    this.columns = timeColumns(plan);
  }

  readonly aroundSearch = <T>(search: Search, run: () => T): T =>
    this.timesSearches ? this.time(SEARCH_TIMES[search], run) : run();

  timed({ bounds, heuristics }: Methods): Methods {
    return {
      bounds: bounds.map((bound) =>
        bound.role === 'tested'
          ? {
              ...bound,
              find: (context) => this.time(boundTime(bound.name), () => bound.find(context)),
            }
          : bound,
      ),
      heuristics: heuristics.map((heuristic) => this.timedHeuristic(heuristic)),
    };
  }

  /** The times since the last line. */
  takeLine({ before: [cell, instance], settings }: Subject): string {
    const times = this.columns.map((column) => this.seconds.get(column));
    // The rows of one system share our searches, and so their times.
    if (!settings) this.seconds.clear();
    return csvLine([cell, instance, ...times]);
  }

  private timedHeuristic(heuristic: Heuristic): Heuristic {
    const column = heuristicTime(heuristic.name);
    if (heuristic.mayMiss)
      return { ...heuristic, run: (context) => this.time(column, () => heuristic.run(context)) };
    return {
      ...heuristic,
      run: (context) => {
        // Ours would find tables that the exact search has built, so the timed run starts afresh.
        const { network } = context.chain;
        this.time(column, () => heuristic.run({ ...context, chain: new Chain(network) }));
        return heuristic.run(context);
      },
    };
  }

  private time<T>(column: string, run: () => T): T {
    const start = performance.now();
    try {
      return run();
    } finally {
      this.seconds.set(column, Number(((performance.now() - start) / 1000).toPrecision(4)));
    }
  }
}
