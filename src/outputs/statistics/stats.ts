// The one list of statistics that a user can ask for.
import type { GroupingOptions } from './grouping.js';
import { Statistic } from './statistic.js';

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
export type PointStat = keyof typeof KINDS;
/** `ci` is the 95% interval of the mean. */
export type Stat = PointStat | 'ci';

export const POINT_STATS = Object.keys(KINDS) as [PointStat, ...PointStat[]];
export const STATS: [Stat, ...Stat[]] = [...POINT_STATS, 'ci'];

export function statKind(stat: Stat): Omit<StatKind, 'read'> {
  return stat === 'ci' ? { word: '95% interval', isComputed: true } : KINDS[stat];
}

export function statisticValue(statistic: Statistic, stat: PointStat): number | undefined {
  return KINDS[stat].read(statistic);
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
