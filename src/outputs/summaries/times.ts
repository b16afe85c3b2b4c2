// The seconds in timings.csv, as measures of the rows that they belong to.
import { readLines } from '../../common/disk/disk.js';
import type { Column } from '../../studies/rows/column.js';
import { Measure, type Observation } from '../statistics/grouping.js';
import { Groups } from '../../common/collections.js';
import { cellsOf, type Header, headerOf, StoredRow } from '../../studies/rows/stored-row.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import { boundTime, heuristicTime, timeColumns } from '../../studies/runs/stopwatch.js';
import { unprovenOf } from '../../studies/rows/method-columns.js';
import { methodFailuresIn } from '../../studies/rows/method-errors.js';

const PYTHON_CAUTION =
  "A Python method's time includes its calls to our library, which runs in another process.";

/** By cell, and then instance after instance, with a place for each name. */
type Seconds = Map<string, (number | undefined)[]>;

function startOf(row: StoredRow, names: readonly string[]): number {
  return (row.number('instance') - 1) * names.length;
}

function secondsIn(path: string, names: readonly string[]): Seconds {
  const seconds = new Groups<string, (number | undefined)[]>(() => []);
  let header: Header | undefined;
  let number = 0;
  for (const line of readLines(path)) {
    number++;
    if (!header) {
      header = headerOf(cellsOf(line));
      continue;
    }
    const row = new StoredRow(header, cellsOf(line), path, number);
    const [ofCell, start] = [seconds.at(row.text('cell')), startOf(row, names)];
    for (const [i, name] of names.entries())
      ofCell[start + i] = row.has(name) ? row.optional(name) : undefined;
  }
  return seconds;
}

/**
 * Those that the plan has if it is timed. The file is read only once a value is asked for, and a
 * row that was not timed has none.
 */
export function plannedTimes(plan: RowPlan, path: string): Measure[] {
  const names = timeColumns(plan);
  const module = plan.definition.methods;
  let seconds: Seconds | undefined;
  return names.map((name, i) => {
    const heuristic = plan.methods.heuristics.find((one) => heuristicTime(one.name) === name);
    const bound = plan.methods.bounds.find((one) => boundTime(one.name) === name);
    const method = (heuristic ?? bound)?.name ?? 'optimal';
    const isInPython =
      module?.file?.endsWith('.py') && module[heuristic ? 'heuristics' : 'bounds'].includes(method);
    const column: Column = {
      name,
      type: 'number',
      title: heuristic
        ? `Seconds: ${heuristic.name}`
        : `Seconds of ${bound ? `the ${bound.name} bound` : 'the optimum'}`,
      axisTitle: heuristic && `Seconds of ${heuristic.name}`,
      aspect: 'Seconds',
      format: 'seconds',
      limitColumn: `${name}_at_least`,
      caution: isInPython ? PYTHON_CAUTION : undefined,
      method: heuristic && { kind: 'heuristics', name: heuristic.name },
    };
    const hasGivenUp = ({ stored }: Observation): boolean =>
      unprovenOf(stored).includes(method) ||
      methodFailuresIn(stored).some((failure) => failure.name === method && failure.timeout);
    const read = ({ stored }: Observation): number | null => {
      seconds ??= secondsIn(path, names);
      return seconds.get(stored.text('cell'))?.[startOf(stored, names) + i] ?? null;
    };
    return new Measure(column, read, { sign: '≥', isIn: hasGivenUp });
  });
}
