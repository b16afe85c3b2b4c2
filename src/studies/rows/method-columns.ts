// The columns of bounds and heuristics, which follow from the list of methods.
import { capitalised } from '../../common/text/wording.js';
import {
  boundValue,
  type HeuristicPolicy,
  type MethodResults,
  verdictOf,
} from '../../inventory/analyses/solve.js';
import { BUILT_IN, columnStem, type Methods } from '../../inventory/methods/methods.js';
import type { Bound } from '../../inventory/bounds/bound.js';
import { evaluate } from '../../inventory/model/evaluate.js';
import { type Column, COST, FILL_RATE, PERCENTAGE, POLICY, STOCK, type Value } from './column.js';
import type { StoredRow } from './stored-row.js';
import { fromMethods, type SolutionColumn } from './solution-column.js';
import { derivedBound, derivedVerdict } from './derived-verdicts.js';

/** The format that first had a user's methods. */
export const OWN_SINCE = 2;

function sinceOf(bound: Bound): number {
  return bound.since ?? (BUILT_IN.bounds.includes(bound) ? 1 : OWN_SINCE);
}

function resultOf(
  { heuristics }: MethodResults,
  name: string,
): HeuristicPolicy<string> | undefined {
  return heuristics.find((result) => result.name === name && result.complete);
}

export function heuristicColumn(
  name: string,
  figure: 'cost' | 'gap' | 'feasible' | 'levels' | 'fill_rate',
): string {
  return `heuristic_${columnStem(name)}_${figure}`;
}

export function boundColumn(
  name: string,
  figure: 'bound' | 'fails' | 'extra_cost' = 'bound',
): string {
  return name === 'original' && figure === 'extra_cost' ? figure : `${columnStem(name)}_${figure}`;
}

/** Our names are words. A user's name is kept as it is spelt. */
export function boundTitle(name: string): string {
  return BUILT_IN.bounds.some((ours) => ours.name === name) ? capitalised(name) : name;
}

/** A method on its own, as a legend or a heading names it. */
export function methodTitle({ kind, name, label }: NonNullable<Column['method']>): string {
  if (kind === 'heuristics') return label ?? name;
  return label ?? (kind === 'bounds' ? `${boundTitle(name)} bound` : `${capitalised(name)} policy`);
}

export function unprovenOf(row: StoredRow): string[] {
  return row.text('unproven').split(' ').filter(Boolean);
}

/** A method's empty cell is unknown if the budget cut the method short, and else no answer. */
function missingAnswer(row: StoredRow, name: string): Value {
  return unprovenOf(row).includes(name) ? undefined : null;
}

export function valueColumns({ bounds }: Methods): SolutionColumn[] {
  return bounds.map((bound) => {
    const { name, needsNoSearch } = bound;
    return {
      name: boundColumn(name),
      since: sinceOf(bound),
      ...STOCK,
      title: `${boundTitle(name)} bound`,
      method: { kind: 'bounds', name },
      whenEmpty: (row) => missingAnswer(row, name),
      // A bound that has a verdict but no value is infinite.
      ...fromMethods((results) => boundValue(results, name)),
      derive: needsNoSearch && ((row, budget) => derivedBound(bound, row, budget)),
    };
  });
}

export function verdictColumns({ bounds }: Methods): SolutionColumn[] {
  const tested = bounds.filter(({ role }) => role === 'tested');
  return tested.flatMap((bound): SolutionColumn[] => {
    const { name } = bound;
    const method = { kind: 'bounds', name } as const;
    const valueColumn = boundColumn(name);
    const missingVerdict = (row: StoredRow): Value =>
      row.text(valueColumn) ? undefined : missingAnswer(row, name);
    // A bound that allows no feasible policy has no finite extra cost.
    const missingCost = (row: StoredRow): Value =>
      (row.optional(valueColumn) ?? Infinity) < (row.optional('lower_bound') ?? 0)
        ? Infinity
        : missingVerdict(row);
    const sourceOf = (
      figure: 'fails' | 'extraCost',
    ): Pick<SolutionColumn, 'since' | 'read' | 'reread' | 'derive'> => ({
      since: sinceOf(bound),
      ...fromMethods((results) => verdictOf(results, name)?.[figure]),
      derive:
        bound.needsNoSearch &&
        ((row, budget) => derivedVerdict(bound, row.optional(valueColumn), row, budget)?.[figure]),
    });
    return [
      {
        name: boundColumn(name, 'fails'),
        type: 'flag',
        title: `${boundTitle(name)} bound fails`,
        aspect: 'Failure',
        method,
        whenEmpty: missingVerdict,
        ...sourceOf('fails'),
      },
      {
        name: boundColumn(name, 'extra_cost'),
        ...PERCENTAGE,
        title: name === 'original' ? 'Extra cost' : `${boundTitle(name)} extra cost`,
        aspect: 'Extra cost',
        axisTitle: `Extra cost of the ${name} bound`,
        method,
        whenEmpty: missingCost,
        ...sourceOf('extraCost'),
      },
    ];
  });
}

export function heuristicColumns({ heuristics }: Pick<Methods, 'heuristics'>): SolutionColumn[] {
  return heuristics.flatMap(
    ({ name, mayMiss, since = mayMiss ? OWN_SINCE : 1 }): SolutionColumn[] => {
      const method = { kind: 'heuristics', name } as const;
      const feasible: SolutionColumn = {
        name: heuristicColumn(name, 'feasible'),
        since,
        type: 'flag',
        title: `Feasible: ${name}`,
        aspect: 'Feasible',
        method,
        whenEmpty: (row) => missingAnswer(row, name),
        ...fromMethods((results) => resultOf(results, name)?.feasible),
      };
      // Ours always answer, and always meet the target.
      const whenEmpty =
        mayMiss &&
        ((row: StoredRow): Value =>
          row.flag(feasible.name) ? undefined : missingAnswer(row, name));
      return [
        {
          name: heuristicColumn(name, 'cost'),
          since,
          ...COST,
          title: `Cost: ${name}`,
          axisTitle: `Holding cost of ${name}`,
          method,
          whenEmpty,
          ...fromMethods((results) => resultOf(results, name)?.cost),
        },
        {
          name: heuristicColumn(name, 'gap'),
          since,
          ...PERCENTAGE,
          title: `Gap: ${name}`,
          aspect: 'Gap',
          axisTitle: `Gap of ${name}`,
          method,
          whenEmpty,
          ...fromMethods((results) => resultOf(results, name)?.gap),
        },
        ...(mayMiss ? [feasible] : []),
      ];
    },
  );
}

/** The policy of each heuristic. A file's NAME_policy would be read as a new answer. */
export function levelsColumns({ heuristics }: Pick<Methods, 'heuristics'>): SolutionColumn[] {
  return heuristics.map(({ name, mayMiss, since = 1 }) => ({
    name: heuristicColumn(name, 'levels'),
    since: mayMiss ? 3 : Math.max(5, since),
    ...POLICY,
    title: `Policy: ${name}`,
    aspect: 'Policy',
    axisTitle: `Local level of ${name}`,
    method: { kind: 'heuristics', name },
    whenEmpty: mayMiss ? () => null : undefined,
    ...fromMethods(
      (results) =>
        results.heuristics.find((result) => result.name === name && (mayMiss || result.complete))
          ?.local,
    ),
  }));
}

function fillRateOfLevels(row: StoredRow, name: string): number | null {
  const levels = heuristicColumn(name, 'levels');
  const isKnown = row.text(levels) && row.text(heuristicColumn(name, 'cost'));
  return isKnown ? evaluate(row.system, row.list(levels)).fillRate : null;
}

export function fillRateColumns({ heuristics }: Methods): SolutionColumn[] {
  return heuristics.map(({ name, mayMiss, since = 1 }) => ({
    name: heuristicColumn(name, 'fill_rate'),
    since: Math.max(5, since),
    ...FILL_RATE,
    title: `Fill rate: ${name}`,
    axisTitle: `Fill rate of ${name}`,
    method: { kind: 'heuristics', name },
    whenEmpty: (row) => missingAnswer(row, name),
    ...fromMethods((results) => resultOf(results, name)?.fillRate),
    derive: mayMiss && ((row) => fillRateOfLevels(row, name)),
  }));
}

/** Whether it is named like a method's result. A file does not say which methods its sweep had. */
export function isMethodResult(label: string): boolean {
  return /^heuristic_.+_(?:cost|gap|feasible|levels|fill_rate)$|_fails$|_extra_cost$|^implied_backorder_cost$/.test(
    label,
  );
}
