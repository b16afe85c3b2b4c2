import { Piscina } from 'piscina';
import type { SweepDefinition } from '../definition.js';
import { journalEntry } from '../folder/journal.js';
import { RowPlan, type Shard } from '../plan.js';
import type { StoredTexts } from '../text-store.js';
import { type Batch, inBatch, type Span } from './batch.js';
import { EarlierRows } from './earlier-rows.js';
import type { KnownRows } from './reuse.js';
import { type Origin, RowMaker } from './rows.js';
import { loadInWorker, type SharedModule } from './worker-module.js';

export interface SweepData {
  definition: SweepDefinition;
  shard: Shard;
  entries?: StoredTexts;
  known?: KnownRows;
  module?: SharedModule;
}

/** With its line as the journal holds it. */
export interface SweptRow {
  entry: string;
  origin: Origin;
}

const { definition, shard, entries, known, module: shared } = Piscina.workerData as SweepData;
const module = await loadInWorker(shared);
const plan = new RowPlan(definition, shard, entries);
const rows = new RowMaker(plan, module.methods, known && new EarlierRows(known, plan, false));

export default function solveSpan(span: Span): Batch<SweptRow> {
  return inBatch(span, module, (position) => {
    const { line, origin } = rows.rowAt(position);
    return { entry: journalEntry(line), origin };
  });
}
