import { designOf, designText } from '../../outputs/tables/design.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';
import type { Prepared } from '../../studies/runs/prepare.js';
import { checkReusable } from '../../studies/runs/reuse.js';
import { RowMaker } from '../../studies/runs/rows.js';
import { estimateSeconds } from '../../studies/runs/estimate.js';
import { counted, duration, grouped } from '../../common/text/wording.js';
import { figuresListedIn } from '../../outputs/figures/figure-request.js';
import { methodsOnMainThread } from './own-methods.js';
import { print, tableText } from './terminal.js';

/** Start-up, summary and figures. */
const FIXED_SECONDS = 4;

export async function printDryRun(
  { plan, methods, document }: Prepared,
  jobs: number,
  reuse?: string,
): Promise<void> {
  const { source, shard, rows } = plan;
  figuresListedIn(document);
  if (reuse !== undefined) checkReusable(new SweepFolder(reuse), plan);
  const isGrid = source.cells.length > 0;
  const cells = counted(source.cellCount, plan.nouns.cell);
  const systems = source.count / source.rowsPerSystem;
  let count = `${counted(systems, 'system')} in ${cells}`;
  if (source.rowsPerSystem > 1)
    count = `${counted(systems, 'system')} × ${grouped(source.rowsPerSystem)} for the parameters = ${counted(source.count, 'row')}`;
  else if (isGrid)
    count = `${cells} × ${grouped(systems / source.cellCount)} = ${counted(systems, 'instance')}`;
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
  if (isGrid) await print(`\n${tableText(designText(designOf(plan).present(), plan))}`);
}
