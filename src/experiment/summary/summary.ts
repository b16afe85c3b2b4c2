import { csvLine, type CsvRecord } from '../../files/csv-writer.js';
import { writeWhole } from '../../files/disk.js';
import { heuristicColumn } from '../../files/solution-columns.js';
import { HEURISTIC_NAMES } from '../../policies/heuristics/run.js';
import { cellRecord } from '../grid.js';
import type { Plan } from '../plan.js';
import { COMPARED_BOUNDS, forEachInstance } from './instance-row.js';
import { Tally } from './tally.js';

function tallyRecord(tally: Tally): CsvRecord {
  const failure = tally.failure.estimate;
  return {
    instances: tally.instances,
    unproven: tally.unproven,
    decided: tally.failure.count,
    failures: tally.failure.hits,
    failure_rate: failure?.rate,
    failure_rate_low: failure?.low,
    failure_rate_high: failure?.high,
    mean_extra_cost: tally.extraCost.value,
    mean_extra_cost_when_failing: tally.extraCostWhenFailing.value,
    max_extra_cost: tally.extraCost.max,
    corrected_proven: tally.belowCorrected.count,
    original_below_corrected: tally.belowCorrected.hits,
    original_infinite: tally.originalInfinite,
    ...Object.fromEntries(
      COMPARED_BOUNDS.map((name) => [`mean_${name}_slack`, tally.slack[name].value]),
    ),
    mean_mixed_saving: tally.saving.value,
    max_mixed_saving: tally.saving.max,
    ...Object.fromEntries(
      HEURISTIC_NAMES.map((name, i) => [
        `mean_${heuristicColumn(name, 'gap')}`,
        tally.gaps[i].value,
      ]),
    ),
  };
}

/** One line for each cell. Rows come cell by cell, so only one tally is open at a time. */
export async function writeSummary(
  plan: Plan,
  instancesPath: string,
  summaryPath: string,
): Promise<void> {
  const lines: string[] = [];
  let tally = new Tally();
  let cells = 0;
  await forEachInstance(instancesPath, (row) => {
    tally.add(row);
    if (tally.instances < plan.experiment.instances) return;
    const record = { cell: row.cell, ...cellRecord(plan.cells[cells++]), ...tallyRecord(tally) };
    if (lines.length === 0) lines.push(csvLine(Object.keys(record)));
    lines.push(csvLine(Object.values(record)));
    tally = new Tally();
  });
  writeWhole(summaryPath, lines);
}
