import { cellRecord } from '../experiment/grid.js';
import type { Plan } from '../experiment/plan.js';
import { estimateSeconds } from '../experiment/run/estimate.js';
import { counted, duration, grouped } from '../text/wording.js';
import { columns, print } from './terminal.js';

const MOST_CELLS_LISTED = 200;
/** Start-up, summary and figures. */
const FIXED_SECONDS = 3;

export async function printDryRun(plan: Plan, jobs: number): Promise<void> {
  const { cells, experiment, shard, rows } = plan;
  const records = cells.slice(0, MOST_CELLS_LISTED).map(cellRecord);
  const names = Object.keys(records[0]).filter((name) =>
    records.some((record) => record[name] !== undefined),
  );
  const table = records.map((record) => names.map((name) => String(record[name] ?? '')));
  await print(columns([names, ...table], 'l'.repeat(names.length)));
  if (cells.length > records.length)
    await print(`... and ${counted(cells.length - records.length, 'more cell')}`);
  const share = shard.count > 1 ? `, of which this shard has ${grouped(rows)}` : '';
  await print(
    `\n${counted(cells.length, 'cell')} × ${grouped(experiment.instances)} = ${counted(cells.length * experiment.instances, 'instance')}${share}.`,
  );
  const seconds = estimateSeconds(plan) / Math.max(1, Math.min(jobs, rows));
  await print(
    seconds < Infinity
      ? `Roughly ${duration(seconds + FIXED_SECONDS)} with ${counted(jobs, 'job')}. Nothing was written.`
      : 'No estimate of the time: some instances are hard, and the budget is unlimited. Nothing was written.',
  );
}
