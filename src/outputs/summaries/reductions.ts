// A statistic of a measure, as the cells of a CSV file and of a printed table.
import { type Column, formatted } from '../../studies/rows/column.js';
import type { CsvRecord } from '../../studies/rows/csv-writer.js';
import type { Group, Measure } from '../statistics/grouping.js';
import type { Interval } from '../statistics/intervals.js';
import type { Statistic } from '../statistics/statistic.js';
import { fiveDigits, fixed, grouped, percent } from '../../common/text/wording.js';
import { type Stat, statisticValue, statKind } from '../statistics/stats.js';
import { NONE } from './factors.js';
import type { Rate } from '../../common/text/rates.js';

/** One statistic of one measure. */
export interface Reduction {
  measure: Measure;
  stat: Stat;
}

export function isRate({ measure, stat }: Reduction): boolean {
  return measure.column.type === 'flag' && stat === 'mean';
}

/** A largest value of 1 would read as 1% beside a rate. */
export function flagQuestion({ measure, stat }: Reduction): string | undefined {
  return measure.column.type === 'flag' ? statKind(stat).ofFlags : undefined;
}

export function intervalOf(statistic: Statistic, { column }: Measure): Interval | undefined {
  return column.type === 'flag' ? statistic.rateInterval : statistic.meanInterval;
}

export function whyNoInterval(statistic: Statistic, { column }: Measure): string | undefined {
  return column.type === 'flag' ? statistic.whyNoRateInterval : statistic.whyNoMeanInterval;
}

/** The format of a reduction's values, which is mostly that of its column. */
export function formatOf({ measure: { column }, stat }: Reduction): Column['format'] {
  if (stat === 'count') return 'plain';
  if (column.type !== 'flag') return column.format;
  return statKind(stat).isComputed ? 'percent' : 'plain';
}

/** A statistic that rests on stand-ins is only a limit, or is unproven. A lower limit is rounded down. */
export function qualifiedText(
  value: number,
  text: (value: number) => string,
  { standIn, column }: Measure,
  { unproven }: Statistic,
  decimals: number = column.format === 'seconds' ? timeDecimals([value]) : 1,
): string {
  if (!standIn || unproven === 0) return text(value);
  if (standIn.sign === '≥') return `≥ ${text(Math.floor(value * 10 ** decimals) / 10 ** decimals)}`;
  return standIn.sign === '≤' ? `at most ${text(value)}` : `${text(value)} (unproven)`;
}

export function isPercentage(reduction: Reduction): boolean {
  const format = formatOf(reduction);
  return format === 'percent' || format === 'fillRate';
}

/**
 * With the same digits all down a column.
 * @param digits The decimals, in place of those that suit the column.
 */
export function numberText(value: number, reduction: Reduction, digits?: number): string {
  const { measure, stat } = reduction;
  const format = formatOf(reduction) ?? 'plain';
  const { isComputed } = statKind(stat);
  let text = formatted(value, { format });
  if (!Number.isFinite(value)) return text;
  if (digits !== undefined)
    text = isPercentage(reduction) ? `${fixed(100 * value, digits)}%` : fixed(value, digits);
  else if (format === 'percent') text = percent(value, measure.column.type === 'flag' ? 1 : 2);
  else if (format === 'plain' && isComputed) text = fiveDigits(value);
  else if (format === 'stock' && isComputed) text = fixed(value, 2);
  return text.replace(/^-(?=[0.]*%?$)/, '').replace(/^-/, '−');
}

/** Times differ widely, so a column of them gets the decimals that give its shortest two digits. */
export function timeDecimals(times: readonly (number | null | undefined)[]): number {
  const shortest = times.reduce(
    (least: number, time) => Math.min(least, time || Infinity),
    Infinity,
  );
  return Math.min(6, Math.max(0, 1 - Math.floor(Math.log10(shortest))));
}

/** Words a group's statistic for a printed table. */
export function reductionText(group: Group, reduction: Reduction, digits?: number): string {
  const { measure, stat } = reduction;
  const statistic = group.of(measure);
  const text = (value: number): string => numberText(value, reduction, digits);
  if (stat === 'ci') {
    const interval = intervalOf(statistic, measure);
    return interval ? `[${text(interval.low)}, ${text(interval.high)}]` : NONE;
  }
  if (isRate(reduction) && statistic.unknown > 0) {
    const { hits, mostHits, count } = statistic.rate;
    return `${text(hits / count)}–${text(mostHits / count)}`;
  }
  const value = statisticValue(statistic, stat);
  if (value === undefined) return NONE;
  if (flagQuestion(reduction)) return ['no', 'half', 'yes'][Math.round(2 * value)];
  if (stat === 'sum' && measure.column.type === 'flag') return grouped(value);
  if (stat === 'count') return `${statistic.unknown > 0 ? '≥ ' : ''}${grouped(value)}`;
  return qualifiedText(value, text, measure, statistic, digits);
}

/** Where a heading or a caption gives the unit. */
export function withoutUnit(text: string): string {
  return text.replaceAll('%', '');
}

/** Whether so few decimals would show a value as none, or a share as all, when it is neither. */
export function hidesRemainder(
  value: number | undefined,
  reduction: Reduction,
  digits?: number,
): boolean {
  if (digits === undefined || value === undefined) return false;
  const shown = Number(fixed((isPercentage(reduction) ? 100 : 1) * value, digits));
  const isShare = isRate(reduction) || formatOf(reduction) === 'fillRate';
  return (shown === 0 && value !== 0) || (isShare && shown === 100 && value < 1);
}

/** The CSV cells for the ends of a rate that the budget may have left undecided. */
export function rateRange(name: string, { hits, mostHits, count }: Rate): CsvRecord {
  return {
    [`${name}_at_least`]: count > 0 ? hits / count : undefined,
    [`${name}_at_most`]: count > 0 ? mostHits / count : undefined,
  };
}

/**
 * Makes the CSV cells of any of the groups: a column for each reduction, and then, where a group
 * needs them, the range of an undecided rate and the count of a measure that some systems lack.
 */
export function recordMaker(
  groups: readonly Group[],
  reductions: readonly Reduction[],
): (group: Group) => CsvRecord {
  const ranged = reductions.filter(
    (reduction) =>
      isRate(reduction) && groups.some((group) => group.of(reduction.measure).unknown > 0),
  );
  const limited = reductions.filter(
    ({ measure }) =>
      measure.standIn?.sign === '≥' && groups.some((group) => group.of(measure).unproven > 0),
  );
  const partial = reductions.filter(({ measure }) =>
    groups.some((group) => statisticValue(group.of(measure), 'count') !== group.systems),
  );
  return (group) => {
    const record: CsvRecord = { systems: group.systems };
    for (const reduction of reductions) {
      const { measure, stat } = reduction;
      const [statistic, { name }] = [group.of(measure), measure.column];
      if (stat === 'ci') {
        const interval = intervalOf(statistic, measure);
        record[`mean_${name}_low`] = interval?.low;
        record[`mean_${name}_high`] = interval?.high;
      } else {
        const value = statisticValue(statistic, stat);
        record[`${stat}_${name}`] = statistic.unproven > 0 ? undefined : value;
        if (limited.includes(reduction)) record[`${stat}_${name}_at_least`] = value;
      }
    }
    for (const { measure } of ranged)
      Object.assign(record, rateRange(`mean_${measure.column.name}`, group.of(measure).rate));
    for (const { measure } of partial)
      record[`count_${measure.column.name}`] = statisticValue(group.of(measure), 'count');
    return record;
  };
}

/** Why a measure is infinite, in words that follow a count of systems. */
export function infiniteReason({ column: { title, format, method } }: Measure): string {
  return format === 'percent' && method?.kind === 'bounds'
    ? `the ${method.name} bound allows no feasible policy`
    : `“${title}” is infinite`;
}
