// Which factors of a study run along a figure's axis, and which make its series and panels.
import { nounOf } from '../../../studies/rows/column.js';
import type { Group } from '../../statistics/grouping.js';
import { type Factor, factorOf } from '../../summaries/factors.js';
import type { Variable } from '../../../studies/experiments/variables.js';
import { inWords } from '../../../common/text/wording.js';
import { MOST_SERIES } from '../theme.js';

export interface Arrangement {
  series: Factor[];
  panels: Factor[];
  /** Settings that vary, but are not kept apart, in words. */
  pooled: string[];
}

export const NO_ARRANGEMENT: Arrangement = { series: [], panels: [], pooled: [] };

export interface Room {
  series: number;
  panels: number;
}

/** Along an axis: the values that are drawn one by one, and the classes that stand for more. */
export const AXIS = { mostValues: 60, classes: 6 };

/** Keeps apart as many of the settings as there is room for. */
export function arranged(
  others: readonly Variable[],
  room: Room = { series: MOST_SERIES, panels: 6 },
): Arrangement {
  const [series, panels, pooled]: Variable[][] = [[], [], []];
  const fits = (taken: Variable[], { levels }: Variable, most: number): boolean =>
    taken.reduce((count, variable) => count * variable.levels, levels) <= most;
  for (const variable of others.filter(({ levels, isMinor }) => levels > 0 && !isMinor)) {
    // Several settings in one legend read badly, unless they make very few series.
    const mostSeries = series.length > 0 ? Math.min(4, room.series) : room.series;
    if (fits(series, variable, mostSeries)) series.push(variable);
    else if (fits(panels, variable, room.panels)) panels.push(variable);
    else pooled.push(variable);
  }
  const factors = (variables: Variable[]): Factor[] =>
    variables.map((variable) => factorOf(variable, AXIS.classes));
  return {
    series: factors(series),
    panels: factors(panels),
    pooled: pooled.map(({ column }) => nounOf(column)),
  };
}

export function pooledRemark({ pooled }: Pick<Arrangement, 'pooled'>): string | undefined {
  return pooled.length > 0 ? `Marks pool the values of ${inWords(pooled)}.` : undefined;
}

/** The parts that are not empty, with commas between them. */
export function joinedLabels(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}

/** @param from The place of the first factor among the group's keys. */
export function labelOf(factors: readonly Factor[], { levels }: Group, from: number): string {
  return joinedLabels(...factors.map((factor, i) => factor.label(levels[from + i])));
}

/** A value in a figure: what ranks it, and its text and its place in words. */
interface Ranked {
  size: number;
  text: string;
  where: string;
}

/** "runs from A (where) to B (where)", for a finding. */
export function extremes(items: readonly Ranked[]): string {
  const sorted = items.toSorted((a, b) => a.size - b.size);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  if (items.length === 1) return `is ${least.text} (${least.where})`;
  if (least.size === most.size && least.text === most.text) return `is ${least.text} throughout`;
  const place = ({ size, where }: Ranked): string =>
    `${items.filter((other) => other.size === size).length > 1 ? 'for example ' : ''}${where}`;
  return `runs from ${least.text} (${place(least)}) to ${most.text} (${place(most)})`;
}
