import { Piscina } from 'piscina';
import type { SweepDefinition } from '../experiments/definition.js';
import { journalEntry } from '../folders/journal.js';
import { RowPlan, type Shard } from '../plans/plan.js';
import type { StoredTexts } from '../plans/text-store.js';
import { type Batch, inBatch, type Span } from './batch.js';
import { EarlierRows } from './earlier-rows.js';
import type { KnownRows } from './reuse.js';
import { type MadeRow, RowMaker } from './rows.js';
import { Stopwatch } from './stopwatch.js';
import { loadInWorker, type SharedModule } from './worker-module.js';

export interface SweepData {
  definition: SweepDefinition;
  shard: Shard;
  entries?: StoredTexts;
  known?: KnownRows;
  timing: boolean;
  module?: SharedModule;
}

const {
  definition,
  shard,
  entries,
  known,
  timing,
  module: shared,
} = Piscina.workerData as SweepData;
const module = await loadInWorker(shared);
const plan = new RowPlan(definition, shard, entries);
const earlier = known && new EarlierRows(known, plan, timing);
const stopwatch = timing ? new Stopwatch(plan, !known) : undefined;
const rows = new RowMaker(plan, module.functions, earlier, stopwatch);

/** The lines come back as the journals hold them. */
export default function solveSpan(span: Span): Batch<MadeRow> {
  return inBatch(span, module, (position) => {
    const row = rows.rowAt(position);
    return { ...row, line: journalEntry(row.line), timing: row.timing && journalEntry(row.timing) };
  });
}
