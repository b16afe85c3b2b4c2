// What the shipped studies show, each with the systems that it rests on.
import { Groups, Proportion } from '../rows/statistics.js';
import type { CellSummary, Summary } from '../sweep/summary/summary.js';
import { distinct } from '../figures/figure.js';
import type { StoredRow } from '../rows/stored-row.js';
import { sum } from '../model/numbers.js';
import { rateText } from '../text/rates.js';
import { batchLabel, describeChain } from '../text/settings.js';
import { figure, grouped, levels, listed, percent, sentences } from '../text/wording.js';

/** The failure rate over the cells that share a key. */
function ratesBy<Key>(
  { cells }: Summary,
  keyOf: (cell: CellSummary) => Key | undefined,
): Groups<Key, Proportion> {
  const rates = new Groups<Key, Proportion>(() => new Proportion());
  for (const cell of cells.values()) {
    const key = keyOf(cell);
    if (key !== undefined) rates.at(key).absorb(cell.tally.bounds[0].failure);
  }
  return rates;
}

/** The fraction of the finished item's holding cost that the last stage adds, with late costs. */
function addedLast({ settings: { costShare, stages } }: CellSummary): number {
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
  return `With ${describeChain(optimum.system)}, the optimum ${levels(optimum.list('policy'))} holds ${optimum.number('total_stock')} units and costs ${figure(optimum.number('cost'))}. The original bound allows ${bound}, and the best policy within it, ${levels(within.list('policy'))}, costs ${extra} more.`;
}

export function shapesText(summary: Summary): string {
  const cells = [...summary.cells.values()];
  const rates = [...ratesBy(summary, ({ settings }) => settings.costShape)].toSorted(
    ([, a], [, b]) => b.hits - a.hits,
  );
  const stages = cells.map(({ settings }) => Number(settings.stages));
  const late = cells.filter(({ settings }) => settings.costShape === 'late').map(addedLast);
  const each = listed(rates.map(([shape, rate]) => `${rateText(rate)} with ${shape} costs`));
  return `In ${grouped(rates[0][1].count)} random systems of ${Math.min(...stages)} to ${Math.max(...stages)} stages for each of ${rates.length} cost shapes that we chose, the original bound cuts off the optimum in ${each}. With late costs the last stage adds ${percent(Math.min(...late), 0)} to ${percent(Math.max(...late), 0)} of the value.`;
}

export function shareText({ cells }: Summary): string {
  const all = [...cells.values()];
  const chosen = [all[0], all[Math.floor((all.length - 1) / 2)], all[all.length - 1]];
  const rates = chosen.map(
    (cell) =>
      `${rateText(cell.tally.bounds[0].failure)} when it adds ${percent(addedLast(cell), 1).replace('.0', '')}`,
  );
  return `Failure depends on how much of the value the last stage adds. In ${all[0].tally.systems} random systems of ${all[0].settings.stages} stages at each setting, the rate is ${listed(rates)}.`;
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
    `On the test bed the original bound fails in ${listed(rates.map(([stages, { hits, count }]) => `${hits} of ${count} systems with ${stages} stages`))}.`,
    always.length > 0 &&
      `With ${longest} it fails in every ${listed(always)} case${never.length > 0 ? `, and in no ${never.join(' or ')} one` : ''}.`,
  );
}

export function growthText(rows: readonly StoredRow[]): string {
  const totals = rows.flatMap((row) => row.optional('optimal_total') ?? []);
  const corrected = (row: StoredRow): string =>
    `${row.text('corrected_bound') || `at least ${row.text('corrected_at_least')}`} with ${row.number('stages')}`;
  const lastProven = rows.findLast((row) => row.text('corrected_bound') !== '') ?? rows[0];
  const shown = distinct([rows[0], lastProven, rows[rows.length - 1]]);
  return `At λ = ${rows[0].number('demand_rate')} and β = ${rows[0].number('fill_rate')}, with linear costs, the optimum holds ${Math.min(...totals)} to ${Math.max(...totals)} units however many stages share the lead time. The corrected bound is ${listed(shown.map(corrected))} stages.`;
}

export function batchesText(summary: Summary): string {
  const rates = ratesBy(summary, ({ settings }) =>
    settings.costShape === 'late' ? batchLabel((settings.batchSizes ?? [1]).join(', ')) : undefined,
  );
  const {
    all: {
      bounds: [, corrected],
      systems,
    },
  } = summary;
  const held = corrected.isExact && corrected.slack.unknown === 0 && corrected.slack.min >= 0;
  return sentences(
    `With late costs the original bound fails in ${listed([...rates].map(([label, rate]) => `${rateText(rate)} of ${rate.count} systems with ${label}`))}.`,
    held
      ? `The corrected bound, which we extended to batches, held in all ${grouped(systems)} systems of the study.`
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
