// What the shipped studies show, each with the systems that it rests on.
import { distinct, Groups } from '../../common/collections.js';
import { Statistic } from '../../outputs/statistics/statistic.js';
import type { StudyCell } from '../../outputs/summaries/study-rows.js';
import type { Summary } from '../../outputs/summaries/summary.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import { sum } from '../../inventory/model/numbers.js';
import { type Rate, rateInWords, rateText } from '../../common/text/rates.js';
import { batchLabel, describeChain } from '../../common/text/settings.js';
import {
  fiveDigits,
  grouped,
  levels,
  inWords,
  percent,
  sentences,
} from '../../common/text/wording.js';

/** The failure rate over the cells that share a key. */
function ratesBy<Key>(
  summary: Summary,
  keyOf: (cell: StudyCell) => Key | undefined,
): Map<Key, Rate> {
  const pooled = new Groups<Key, Statistic>(() => new Statistic());
  for (const { cell, group } of summary.cellSummaries()) {
    const key = keyOf(cell);
    if (key !== undefined) pooled.at(key).merge(group.of(summary.measures.original.fails));
  }
  return new Map([...pooled].map(([key, { rate }]) => [key, rate]));
}

/** The fraction of the finished item's holding cost that the last stage adds, with late costs. */
function addedLast({ settings: { costShare, stages } }: StudyCell): number {
  return 1 - ((1 - Number(costShare)) * (Number(stages) - 1)) / Number(stages);
}

export function counterexampleText(rows: readonly StoredRow[]): string {
  const bound = rows[0].number('original_bound');
  const cheapest = (choices: readonly StoredRow[]): StoredRow =>
    choices.reduce((best, row) => (row.number('cost') < best.number('cost') ? row : best));
  const [optimum, within] = [rows, rows.filter((row) => row.number('total_stock') <= bound)].map(
    cheapest,
  );
  const extra = percent(within.number('cost') / optimum.number('cost') - 1);
  return `With ${describeChain(optimum.system)}, the optimum ${levels(optimum.list('policy'))} holds ${optimum.number('total_stock')} units and costs ${fiveDigits(optimum.number('cost'))}. The original bound allows ${bound}, and the best policy within it, ${levels(within.list('policy'))}, costs ${extra} more.`;
}

/** @param early A system with early costs where the bound fails. A folder of an earlier release has none. */
export function ceilingFinding(early: StoredRow | undefined): string {
  return sentences(
    "The original bound's extra cost has a ceiling: the last stage's holding cost over the lowest one after the first stage, less 1. Some system comes arbitrarily close to it. So the bound is always safe for single policies exactly when no stage between the first and the last is cheaper than the last.",
    early &&
      `Early costs are therefore not safe: the bound fails by ${percent(early.number('extra_cost'))} for ${describeChain(early.system)}.`,
  );
}

export function shareText(summary: Summary): string {
  const all = summary.cellSummaries();
  const chosen = [all[0], all[Math.floor((all.length - 1) / 2)], all[all.length - 1]];
  const rates = chosen.map(
    ({ cell, group }) =>
      `${rateInWords(group.of(summary.measures.original.fails).rate)} at α = ${cell.settings.costShare} (${percent(addedLast(cell), 1).replace('.0', '')} of the value)`,
  );
  return `Failure depends on how much of the value the last stage adds: a share α, and its even part of the rest. In ${all[0].group.systems} random systems of ${all[0].cell.settings.stages} stages at each setting, the bound fails in ${inWords(rates)}.`;
}

export function testBedText(summary: Summary): string {
  const rates = [...ratesBy(summary, ({ settings }) => Number(settings.stages))];
  const longest = Math.max(...rates.map(([stages]) => stages));
  const byShape = [
    ...ratesBy(summary, ({ settings }) =>
      settings.stages === longest ? String(settings.costShape) : undefined,
    ),
  ];
  const always = byShape.filter(([, { hits, count }]) => hits === count).map(([shape]) => shape);
  const never = byShape.filter(([, { mostHits }]) => mostHits === 0).map(([shape]) => shape);
  return sentences(
    `On the test bed, a fixed grid of systems, the original bound fails in ${inWords(rates.map(([stages, { hits, count }]) => `${hits} of ${count} systems with ${stages} stages`))}.`,
    always.length > 0 &&
      `With ${longest} it fails in every ${inWords(always)} case${never.length > 0 ? `, and in no ${never.join(' or ')} one` : ''}.`,
  );
}

export function growthText(rows: readonly StoredRow[]): string {
  const totals = rows.flatMap((row) => row.optional('optimal_total') ?? []);
  const corrected = (row: StoredRow): string =>
    `${row.text('corrected_bound') || `at least ${row.text('corrected_at_least')}`} with ${row.number('stages')}`;
  const lastProven = rows.findLast((row) => row.text('corrected_bound') !== '') ?? rows[0];
  const shown = distinct([rows[0], lastProven, rows[rows.length - 1]]);
  return `At λ = ${rows[0].number('demand_rate')} and β = ${rows[0].number('fill_rate')}, with linear costs, the optimum holds ${Math.min(...totals)} to ${Math.max(...totals)} units however many stages share the lead time. The corrected bound is ${inWords(shown.map(corrected))} stages.`;
}

export function batchesText(summary: Summary): string {
  const rates = ratesBy(summary, ({ settings }) =>
    settings.costShape === 'late' ? batchLabel((settings.batchSizes ?? [1]).join(', ')) : undefined,
  );
  const { systems } = summary.all;
  const slack = summary.all.of(summary.measures.corrected.slack);
  const held = slack.unproven === 0 && slack.unknown === 0 && slack.least >= 0;
  return sentences(
    `With late costs the original bound fails in ${inWords([...rates].map(([label, rate]) => `${rate.mostHits === 0 ? 'none' : rateText(rate)} of ${rate.count} systems with ${label}`))}.`,
    held
      ? `The corrected bound, which we extended to batches, held for the optimum in all ${grouped(systems)} systems of the study.`
      : 'The corrected bound was not shown to hold in every system.',
  );
}

export function reorderPointsText(rows: readonly StoredRow[]): string {
  const total = (column: string): number =>
    sum(rows.filter((row) => row.text('batch_sizes')).map((row) => row.number(column)));
  const [binding, several, single] = ['one_binding_point', 'several_points', 'one_policy'].map(
    total,
  );
  const others = [
    binding > 0 &&
      `in ${grouped(binding)} one point moves and takes with it those of later stages that only pass stock on`,
    single > 0 && `in ${grouped(single)} one policy meets the target exactly`,
    several > 0
      ? `in ${grouped(several)} several points move on their own`
      : 'in none do two points move on their own',
  ]
    .filter(Boolean)
    .join('; ');
  return `In ${grouped(total('one_point'))} of ${grouped(total('systems'))} systems with batches, our two mixed policies differ in just one reorder point, as Axsäter's abstract describes. Of the others, ${others}.`;
}
