// Results of one system, as records for CSV files.
import type { Evaluation } from '../../inventory/model/evaluate.js';
import type { Network } from '../../inventory/model/system.js';
import type { Cell, CsvRecord } from './csv-writer.js';
import { BATCH_COLUMN, SYSTEM_COLUMNS } from './setting-columns.js';

export function recordOf<T>(
  columns: readonly { name: string; read(result: T): Cell }[],
  result: T,
): CsvRecord {
  const record: CsvRecord = {};
  for (const { name, read } of columns) record[name] = read(result);
  return record;
}

/** The system's columns around others. Batch sizes come last, so that older columns keep their places. */
export function withSystem(system: Network, record: CsvRecord = {}): CsvRecord {
  return {
    ...recordOf(SYSTEM_COLUMNS, { system }),
    ...record,
    ...recordOf([BATCH_COLUMN], { system }),
  };
}

export const EVALUATION_COLUMNS = [
  'total_stock',
  'policy_fill_rate',
  'cost',
  'pipeline_cost',
  'backorders',
  'stage_on_hand',
  'stage_backorders',
  'total_cost',
  'reorder_points',
];

export function evaluationRecord(
  system: Network,
  result: Evaluation,
  costs: CsvRecord = {},
): CsvRecord {
  const record = withSystem(system, {
    policy: result.local,
    echelon_policy: result.echelon,
    total_stock: result.totalStock,
    policy_fill_rate: result.fillRate,
    cost: result.cost,
    pipeline_cost: result.pipelineCost,
    backorders: result.backorders,
    stage_on_hand: result.stages.map((stage) => stage.onHand),
    stage_backorders: result.stages.map((stage) => stage.backorders),
    ...costs,
  });
  return { ...record, reorder_points: result.reorderPoints };
}
