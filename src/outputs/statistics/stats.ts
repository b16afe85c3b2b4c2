// The one list of statistics that a user can ask for.
import { tidy } from '../../inventory/model/numbers.js';
import type { GroupingOptions } from './grouping.js';
import type { Statistic } from './statistic.js';

interface StatKind {
  /** In a sentence, and in a heading if that is shorter. */
  word: string;
  short?: string;
  read(statistic: Statistic): number | undefined;
  /** It needs every value, and not just running totals. */
  keepsValues?: true;
  /** It has more digits than the values that it comes from. */
  isComputed?: true;
  /** As in "sum of costs", where others read "mean cost". */
  takesOf?: true;
  /** Of a true/false column it is yes or no, and this is the question. */
  ofFlags?: string;
}

const KINDS = {
  mean: { word: 'mean', read: ({ mean }) => mean, isComputed: true },
  median: {
    word: 'median',
    read: (statistic) => statistic.quantile(0.5),
    keepsValues: true,
    ofFlags: 'most',
  },
  min: { word: 'minimum', short: 'min.', read: ({ min }) => min, ofFlags: 'all' },
  max: { word: 'maximum', short: 'max.', read: ({ max }) => max, ofFlags: 'any' },
  sd: {
    word: 'standard deviation',
    short: 's.d.',
    read: ({ sd }) => sd,
    isComputed: true,
    takesOf: true,
  },
  sum: { word: 'sum', read: ({ sum }) => sum, takesOf: true },
  count: { word: 'count', read: ({ known, infinite }) => known + infinite },
} satisfies Record<string, StatKind>;

/** One number, which a figure can draw. */
export type PointStat = keyof typeof KINDS | `p${number}`;
/** `ci` is the 95% interval of the mean. */
export type Stat = PointStat | 'ci';

export const POINT_STATS = [...Object.keys(KINDS), 'p90'];
export const PERCENTILE = /^p(?:100|[1-9]?\d(?:\.\d+)?)$/;
export const STATS = [...POINT_STATS, 'ci'];

function pointKind(stat: PointStat): StatKind {
  if (stat in KINDS) return KINDS[stat as keyof typeof KINDS];
  const percent = stat.slice(1);
  const ending = ['st', 'nd', 'rd'][Number(/(?<![1.])[123]$/.exec(percent)?.[0]) - 1] ?? 'th';
  return {
    word: `${percent}${ending} percentile`,
    short: `${percent}${ending} pct.`,
    read: (statistic) => statistic.quantile(tidy(Number(percent) / 100)),
    keepsValues: true,
    isComputed: true,
    takesOf: true,
  };
}

export function statKind(stat: Stat): Omit<StatKind, 'read'> {
  return stat === 'ci' ? { word: '95% interval', isComputed: true } : pointKind(stat);
}

export function statisticValue(statistic: Statistic, stat: PointStat): number | undefined {
  return pointKind(stat).read(statistic);
}

/** What a grouping must keep for these. */
export function needsOf(
  stats: readonly Stat[],
): Pick<GroupingOptions<never>, 'keepsValues' | 'intervals'> {
  return {
    keepsValues: stats.some((stat) => statKind(stat).keepsValues),
    intervals: stats.includes('ci') ? 'pooled' : undefined,
  };
}
