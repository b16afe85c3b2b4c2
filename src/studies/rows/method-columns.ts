// The columns of bounds and heuristics, which follow from the list of methods.
import { capitalised } from '../../common/text/wording.js';
import { boundValue, type Comparison, verdictOf } from '../../inventory/analyses/solve.js';
import { BUILT_IN, type Methods } from '../../inventory/methods/methods.js';
import { columnStem } from '../../inventory/methods/own-methods.js';
import type { Column, Value } from './column.js';
import type { Cell } from './csv-writer.js';
import type { StoredRow } from './stored-row.js';

export interface SolutionColumn extends Column {
  read(solution: Comparison): Cell;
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
  return bounds.map(({ name }) => ({
    name: boundColumn(name),
    type: 'number',
    title: `${boundTitle(name)} bound`,
    format: 'stock',
    method: { kind: 'bounds', name },
    whenEmpty: (row) => missingAnswer(row, name),
    // A bound that has a verdict but no value is infinite.
    read: (solution) => boundValue(solution, name),
  }));
}

export function verdictColumns({ bounds }: Methods): SolutionColumn[] {
  const tested = bounds.filter(({ role }) => role === 'tested');
  return tested.flatMap(({ name }): SolutionColumn[] => {
    const method = { kind: 'bounds', name } as const;
    const valueColumn = boundColumn(name);
    const missingVerdict = (row: StoredRow): Value =>
      row.text(valueColumn) ? undefined : missingAnswer(row, name);
    // A bound that allows no feasible policy has no finite extra cost.
    const missingCost = (row: StoredRow): Value =>
      (row.optional(valueColumn) ?? Infinity) < (row.optional('lower_bound') ?? 0)
        ? Infinity
        : missingVerdict(row);
    return [
      {
        name: boundColumn(name, 'fails'),
        type: 'flag',
        title: `${boundTitle(name)} bound fails`,
        aspect: 'Failure',
        method,
        whenEmpty: missingVerdict,
        read: (solution) => verdictOf(solution, name)?.fails,
      },
      {
        name: boundColumn(name, 'extra_cost'),
        type: 'number',
        title: name === 'original' ? 'Extra cost' : `${name} extra cost`,
        aspect: 'Extra cost',
        axisTitle: `Extra cost of the ${name} bound`,
        format: 'percent',
        method,
        whenEmpty: missingCost,
        read: (solution) => verdictOf(solution, name)?.extraCost,
      },
    ];
  });
}

export function heuristicColumns({ heuristics }: Pick<Methods, 'heuristics'>): SolutionColumn[] {
  return heuristics.flatMap(({ name, mayMiss }): SolutionColumn[] => {
    const method = { kind: 'heuristics', name } as const;
    const resultIn = ({
      heuristics: results,
    }: Comparison): Comparison['heuristics'][number] | undefined =>
      results.find((result) => result.name === name && result.complete);
    const feasible: SolutionColumn = {
      name: heuristicColumn(name, 'feasible'),
      type: 'flag',
      title: `Feasible: ${name}`,
      aspect: 'Feasible',
      method,
      whenEmpty: (row) => missingAnswer(row, name),
      read: (solution) => resultIn(solution)?.feasible,
    };
    // Ours always answer, and always meet the target.
    const whenEmpty =
      mayMiss &&
      ((row: StoredRow): Value => (row.flag(feasible.name) ? undefined : missingAnswer(row, name)));
    return [
      {
        name: heuristicColumn(name, 'cost'),
        type: 'number',
        title: `Cost: ${name}`,
        aspect: 'Cost',
        axisTitle: `Holding cost of ${name}`,
        format: 'cost',
        method,
        whenEmpty,
        read: (solution) => resultIn(solution)?.cost,
      },
      {
        name: heuristicColumn(name, 'gap'),
        type: 'number',
        title: `Gap: ${name}`,
        aspect: 'Gap',
        axisTitle: `Gap of ${name}`,
        format: 'percent',
        method,
        whenEmpty,
        read: (solution) => resultIn(solution)?.gap,
      },
      ...(mayMiss ? [feasible] : []),
    ];
  });
}

/** The policy of each heuristic. A file's NAME_policy would be read as a new answer. */
export function levelsColumns({ heuristics }: Pick<Methods, 'heuristics'>): SolutionColumn[] {
  return heuristics.map(({ name, mayMiss }) => ({
    name: heuristicColumn(name, 'levels'),
    type: 'list',
    title: `Policy: ${name}`,
    aspect: 'Policy',
    axisTitle: `Local level of ${name}`,
    format: 'stock',
    method: { kind: 'heuristics', name },
    whenEmpty: mayMiss ? () => null : undefined,
    read: (solution) =>
      solution.heuristics.find((result) => result.name === name && (mayMiss || result.complete))
        ?.local,
  }));
}

export function fillRateColumns({ heuristics }: Methods): SolutionColumn[] {
  return heuristics.map(({ name }) => ({
    name: heuristicColumn(name, 'fill_rate'),
    type: 'number',
    title: `Fill rate: ${name}`,
    aspect: 'Fill rate',
    axisTitle: `Fill rate of ${name}`,
    format: 'fillRate',
    method: { kind: 'heuristics', name },
    whenEmpty: (row) => missingAnswer(row, name),
    read: (solution) =>
      solution.heuristics.find((result) => result.name === name && result.complete)?.fillRate,
  }));
}

/** Whether it is named like a method's result. A file does not say which methods its sweep had. */
export function isMethodResult(label: string): boolean {
  return /^heuristic_.+_(?:cost|gap|feasible|levels|fill_rate)$|_fails$|_extra_cost$|^implied_backorder_cost$/.test(
    label,
  );
}
