import { csvLine, type CsvRecord } from '../../rows/csv-writer.js';
import { heuristicColumn } from '../../rows/solution-columns.js';
import { BUILT_IN } from '../../methods/methods.js';
import { columnStem } from '../../methods/own-methods.js';
import { cellRecord, settingCell } from '../grid.js';
import type { RowPlan } from '../plan.js';
import { comparedBounds } from './instance-row.js';
import type { CellSummary, Summary } from './summary.js';
import type { BoundTally } from './tally.js';

/** @param stem Empty for the original bound, whose columns carry no name. */
function failureRecord(
  { failure, extraCost, extraCostWhenFailing }: BoundTally,
  stem: string,
): CsvRecord {
  const { hits, decided, interval } = failure;
  return {
    [`${stem}decided`]: decided,
    [`${stem}failures`]: hits,
    [`${stem}failure_rate`]: decided > 0 ? hits / decided : undefined,
    [`${stem}failure_rate_low`]: interval?.low,
    [`${stem}failure_rate_high`]: interval?.high,
    [`mean_${stem}extra_cost`]: extraCost.value,
    [`mean_${stem}extra_cost_when_failing`]: extraCostWhenFailing.value,
    [`max_${stem}extra_cost`]: extraCost.unknown === 0 ? extraCost.max : undefined,
  };
}

function rangeRecord({ failure: { hits, mostHits, count } }: BoundTally, stem: string): CsvRecord {
  return {
    [`${stem}failure_rate_at_least`]: count > 0 ? hits / count : undefined,
    [`${stem}failure_rate_at_most`]: count > 0 ? mostHits / count : undefined,
  };
}

function summaryRecord(
  plan: RowPlan,
  { id, settings, group, rows, tally }: CellSummary,
): CsvRecord {
  const bounds = comparedBounds(plan.methods).map((bound, i) => ({
    ...bound,
    stem: columnStem(bound.name),
    tally: tally.bounds[i],
  }));
  const [original, corrected] = ['original', 'corrected'].map(
    (name) => tally.bounds[bounds.findIndex((bound) => bound.name === name)],
  );
  const heuristicNamed = (name: string): CellSummary['tally']['heuristics'][number] | undefined =>
    tally.heuristics[plan.methods.heuristics.findIndex((heuristic) => heuristic.name === name)];
  const slacks = (isOwn: boolean): [string, number | undefined][] =>
    bounds
      .filter(({ name }) => plan.own.bounds.some((own) => own.name === name) === isOwn)
      .map(({ stem, tally: { slack, isExact } }) => [
        `mean_${stem}_slack`,
        isExact ? slack.value : undefined,
      ]);
  const gap = ({ name }: { name: string }): [string, number | undefined] => [
    `mean_${heuristicColumn(name, 'gap')}`,
    heuristicNamed(name)?.gap.value,
  ];
  const statistics: CsvRecord = {
    instances: rows,
    unproven: tally.unproven,
    ...failureRecord(original, ''),
    corrected_proven: corrected.exact,
    original_below_corrected: tally.belowExact,
    original_infinite: original.infinite,
    ...Object.fromEntries(slacks(false)),
    mean_mixed_saving: tally.saving.value,
    max_mixed_saving: tally.saving.unknown === 0 ? tally.saving.max : undefined,
    ...Object.fromEntries(BUILT_IN.heuristics.map(gap)),
    systems: tally.systems,
    ...rangeRecord(original, ''),
    original_below_corrected_at_least: tally.belowCorrected.hits,
    original_below_corrected_at_most: tally.belowCorrected.mostHits,
    mean_corrected_at_least: corrected.value.value,
    mean_corrected_slack_at_least: corrected.slack.value,
    optimal_proven: tally.optimalCost.count,
    mean_optimal_total: tally.optimalTotal.value,
    mean_optimal_cost: tally.optimalCost.value,
    ...Object.fromEntries(slacks(true)),
  };
  for (const { name, role, stem, tally: own } of bounds) {
    if (role !== 'tested' || name === 'original') continue;
    Object.assign(
      statistics,
      { [`${stem}_answered`]: own.failure.count },
      failureRecord(own, `${stem}_`),
      rangeRecord(own, `${stem}_`),
    );
  }
  for (const heuristic of plan.own.heuristics) {
    const { answered, feasible } = heuristicNamed(heuristic.name) ?? {};
    const stem = `heuristic_${columnStem(heuristic.name)}`;
    Object.assign(
      statistics,
      Object.fromEntries([
        [`${stem}_answered`, answered],
        [`${stem}_feasible`, feasible],
        gap(heuristic),
      ]),
    );
  }
  const groupBy = plan.definition.listing?.groupBy;
  if (groupBy)
    return { cell: id, [groupBy in statistics ? 'group' : groupBy]: group, ...statistics };
  // Newer settings come last, so that older columns keep their places.
  const { batch_sizes, ...older } = cellRecord(settings);
  const entries = plan.settings
    .filter(({ column }) => /_\d+$/.test(column))
    .map(({ column, inCell }) => [column, settingCell(inCell(settings))]);
  return { cell: id, ...older, ...statistics, batch_sizes, ...Object.fromEntries(entries) };
}

export function* summaryLines({ plan, cells }: Summary): Generator<string> {
  let isFirst = true;
  for (const cell of cells.values()) {
    const record = summaryRecord(plan, cell);
    if (isFirst) yield csvLine(Object.keys(record));
    isFirst = false;
    yield csvLine(Object.values(record));
  }
}
