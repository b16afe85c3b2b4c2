// The seconds in timings.csv, as measures of the rows that they belong to.
import { existsSync } from 'node:fs';
import type { Column } from '../rows/column.js';
import { forEachRow } from '../rows/csv-records.js';
import { Measure } from '../rows/grouping.js';
import type { StoredRow } from '../rows/stored-row.js';
import { Groups } from '../rows/groups.js';
import type { SweepFolder } from '../sweep/folder/sweep-folder.js';
import type { RowPlan } from '../sweep/plan.js';
import { heuristicTime } from '../sweep/run/stopwatch.js';

/** None unless the sweep was timed. A row that was not timed has no value. */
export async function readTimes(
  { timings: path }: SweepFolder,
  { methods }: RowPlan,
): Promise<Measure[]> {
  if (!existsSync(path)) return [];
  // By cell, and then instance after instance.
  const seconds = new Groups<string, (number | undefined)[]>(() => []);
  let names: string[] | undefined;
  const startOf = (row: StoredRow): number => (row.number('instance') - 1) * (names?.length ?? 0);
  await forEachRow(path, (row) => {
    names ??= [...row.header.keys()].filter((name) => name !== 'cell' && name !== 'instance');
    const [ofCell, start] = [seconds.at(row.text('cell')), startOf(row)];
    for (const [i, name] of names.entries()) ofCell[start + i] = row.optional(name);
  });
  return (names ?? []).map((name, i) => {
    const heuristic = methods.heuristics.find((method) => heuristicTime(method.name) === name);
    const column: Column = heuristic
      ? {
          name,
          type: 'number',
          title: `Seconds: ${heuristic.name}`,
          format: 'seconds',
          method: { kind: 'heuristics', name: heuristic.name },
        }
      : { name, type: 'number', title: name, format: 'seconds' };
    return new Measure(
      column,
      ({ stored }) => seconds.get(stored.text('cell'))?.[startOf(stored) + i] ?? null,
    );
  });
}
