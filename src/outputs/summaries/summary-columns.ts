// The lines of summary.csv. Newer columns come last, so that older ones keep their places.
import { BUILT_IN, columnStem, isOnRequest } from '../../inventory/methods/methods.js';
import { csvLine, type CsvRecord } from '../../studies/rows/csv-writer.js';
import type { Group } from '../statistics/grouping.js';
import { entryColumn } from '../../studies/rows/setting-columns.js';
import { cellRecord, settingCell } from '../../studies/experiments/grid.js';
import type { Tally } from '../../studies/plans/tally.js';
import { heuristicColumn } from '../../studies/rows/method-columns.js';
import type { BoundMeasures, TestedMeasures } from './measures.js';
import { type RowReader, StudyRows } from './study-rows.js';
import type { CellSummary, Summary } from './summary.js';
import { rateRange } from './reductions.js';

/** An extra cost is infinite where the bound allows no feasible policy, and its cell is empty. */
function ifFinite(value: number | undefined): number | undefined {
  return value === Infinity ? undefined : value;
}

/** @param stem Empty for the original bound, whose columns carry no name. */
function failureRecord(group: Group, bound: TestedMeasures, stem: string): CsvRecord {
  const { total: failures, known: decided, rateInterval } = group.of(bound.fails);
  const extraCost = group.of(bound.extraCost);
  return {
    [`${stem}decided`]: decided,
    [`${stem}failures`]: failures,
    [`${stem}failure_rate`]: decided > 0 ? failures / decided : undefined,
    [`${stem}failure_rate_low`]: rateInterval?.low,
    [`${stem}failure_rate_high`]: rateInterval?.high,
    [`mean_${stem}extra_cost`]: ifFinite(extraCost.mean),
    [`mean_${stem}extra_cost_when_failing`]: ifFinite(group.of(bound.extraCostWhenFailing).mean),
    [`max_${stem}extra_cost`]: ifFinite(extraCost.max),
  };
}

function slackRecord(group: Group, bounds: readonly BoundMeasures[]): CsvRecord {
  const record: CsvRecord = {};
  for (const { slack } of bounds) {
    const { unproven, meanOfFinite } = group.of(slack);
    record[`mean_${slack.column.name}`] = unproven === 0 ? meanOfFinite : undefined;
  }
  return record;
}

/** The columns of any bound that the first release lacked carry its name. */
function namedBoundsRecord(
  { measures }: Summary,
  group: Group,
  isChosen: (bound: BoundMeasures) => boolean,
): CsvRecord {
  const record = slackRecord(group, measures.bounds.filter(isChosen));
  for (const bound of measures.tested.filter(isChosen)) {
    const stem = `${columnStem(bound.name)}_`;
    const { rate } = group.of(bound.fails);
    record[`${stem}answered`] = rate.count;
    Object.assign(
      record,
      failureRecord(group, bound, stem),
      rateRange(`${stem}failure_rate`, rate),
    );
  }
  return record;
}

function ownMethodsRecord(summary: Summary, group: Group): CsvRecord {
  const { measures } = summary;
  const record = namedBoundsRecord(summary, group, ({ isOwn }) => isOwn);
  for (const { name, feasible, gap } of measures.heuristics.filter(({ isOwn }) => isOwn)) {
    record[`heuristic_${columnStem(name)}_answered`] = group.of(feasible).count;
    record[feasible.column.name] = group.of(feasible).total;
    record[`mean_${gap.column.name}`] = group.of(gap).mean;
  }
  return record;
}

function statisticsRecord(summary: Summary, { cell, group }: CellSummary): CsvRecord {
  const { measures } = summary;
  const { original, corrected } = measures;
  const gaps = BUILT_IN.heuristics.map(({ name }) => {
    const heuristic = measures.heuristics.find((run) => run.name === name);
    return [`mean_${heuristicColumn(name, 'gap')}`, heuristic && group.of(heuristic.gap).mean];
  });
  const ours = measures.usualBounds.filter(({ isOwn }) => !isOwn);
  const below = group.of(measures.belowCorrected).rate;
  return {
    instances: cell.rows,
    unproven: group.of(measures.unproven).total,
    ...failureRecord(group, original, ''),
    corrected_proven: group.systems - group.of(corrected.value).unproven,
    original_below_corrected: group.of(summary.belowProven).total,
    original_infinite: group.of(original.slack).infinite,
    ...slackRecord(group, ours),
    mean_mixed_saving: group.of(measures.saving).mean,
    max_mixed_saving: group.of(measures.saving).max,
    ...Object.fromEntries(gaps),
    systems: group.systems,
    ...rateRange('failure_rate', group.of(original.fails).rate),
    original_below_corrected_at_least: below.hits,
    original_below_corrected_at_most: below.mostHits,
    mean_corrected_at_least: group.of(corrected.value).meanOfFinite,
    mean_corrected_slack_at_least: group.of(corrected.slack).meanOfFinite,
    optimal_proven: group.of(measures.optimalCost).known,
    mean_optimal_total: group.of(measures.optimalTotal).mean,
    mean_optimal_cost: group.of(measures.optimalCost).mean,
    ...ownMethodsRecord(summary, group),
  };
}

function requestedGaps({ measures, plan }: Summary, group: Group): CsvRecord {
  const requested = measures.heuristics.filter(({ name }) => isOnRequest(name, plan.own));
  return Object.fromEntries(
    requested.map(({ gap }) => [`mean_${gap.column.name}`, group.of(gap).mean]),
  );
}

function summaryRecord(summary: Summary, cellSummary: CellSummary): CsvRecord {
  const statistics = statisticsRecord(summary, cellSummary);
  const { id, settings, group } = cellSummary.cell;
  const { groupBy, settings: variables } = summary.plan.source;
  const requested = requestedGaps(summary, cellSummary.group);
  if (groupBy) {
    const heading = groupBy in statistics ? 'group' : groupBy;
    return { cell: id, [heading]: group, ...settings.parameters, ...statistics, ...requested };
  }
  const { batch_sizes, ...older } = cellRecord(settings);
  const entries = variables
    .filter(({ column }) => entryColumn(column.name) || column.name === 'variance_to_mean')
    .map(({ column, inCell }) => [column.name, settingCell(inCell(settings))]);
  const newer = { batch_sizes, ...Object.fromEntries(entries), ...requested };
  return { cell: id, ...older, ...statistics, ...newer };
}

function* summaryLines(summary: Summary): Generator<string> {
  for (const [i, cell] of summary.cellSummaries().entries()) {
    const older = summaryRecord(summary, cell);
    const later = summary.measures.bounds
      .filter(({ isLater }) => isLater)
      .map((bound) => namedBoundsRecord(summary, cell.group, ({ name }) => name === bound.name));
    // A setting of the user's keeps its name.
    const record: CsvRecord = Object.assign({}, older, ...later, older);
    if (i === 0) yield csvLine(Object.keys(record));
    yield csvLine(Object.values(record));
  }
}

/** @param readers The summary's own, and any others that should see the same rows. */
export function tallyOf(summary: Summary, readers: readonly RowReader[] = summary.readers): Tally {
  const rows = new StudyRows(summary.plan, readers);
  return {
    plan: summary.plan,
    add: (row) => rows.add(row),
    summaryLines: () => summaryLines(summary),
  };
}
