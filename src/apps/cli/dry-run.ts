import { cellRecord } from '../../studies/experiments/grid.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import type { Prepared } from '../../studies/runs/prepare.js';
import { checkReusable } from '../../studies/runs/reuse.js';
import { RowMaker } from '../../studies/runs/rows.js';
import { estimateSeconds } from '../../studies/runs/estimate.js';
import { counted, duration, grouped } from '../../common/text/wording.js';
import { figuresListedIn } from '../../outputs/figures/figure-request.js';
import { methodsOnMainThread } from './own-methods.js';
import { columns, print } from './terminal.js';

const MOST_CELLS_SHOWN = 200;
/** Start-up, summary and figures. */
const FIXED_SECONDS = 4;

async function printCells({ cells }: RowPlan): Promise<void> {
  const records = cells.slice(0, MOST_CELLS_SHOWN).map(cellRecord);
  const names = Object.keys(records[0]).filter((name) =>
    records.some((record) => record[name] !== undefined),
  );
  const table = records.map((record) => names.map((name) => String(record[name] ?? '')));
  await print(columns([names, ...table], 'l'.repeat(names.length)));
  if (cells.length > records.length)
    await print(`... and ${counted(cells.length - records.length, 'more cell')}`);
  await print('');
}

export async function printDryRun(
  { plan, methods, document }: Prepared,
  jobs: number,
  reuse?: string,
): Promise<void> {
  const { source, shard, rows } = plan;
  figuresListedIn(document);
  if (reuse !== undefined) checkReusable(new SweepFolder(reuse), plan);
  const isGrid = source.cells.length > 0;
  if (isGrid) await printCells(plan);
  const cells = counted(source.cellCount, source.nouns.cell);
  const count = isGrid
    ? `${cells} × ${grouped(source.count / source.cellCount)} = ${counted(source.count, 'instance')}`
    : `${counted(source.count, 'system')} in ${cells}`;
  const share = shard.count > 1 ? `, of which this shard has ${grouped(rows)}` : '';
  await print(`${count}${share}.`);
  const own = methods && (await methodsOnMainThread(methods.source)).functions;
  const seconds =
    estimateSeconds(plan, new RowMaker(plan, own)) / Math.max(1, Math.min(jobs, rows));
  await print(
    seconds < Infinity
      ? `Roughly ${duration(seconds + FIXED_SECONDS)} with ${counted(jobs, 'job')}${reuse ? ', less the rows reused' : ''}. Nothing was written.`
      : 'No estimate of the time: some instances are hard, and the budget is unlimited. Nothing was written.',
  );
}
