// What the kinds of figure share.
import { tidy } from '../../../inventory/model/numbers.js';
import { shortNumber } from '../../../studies/rows/column.js';
import { type Group, type Measure, systemsIn } from '../../statistics/grouping.js';
import { Statistic } from '../../statistics/statistic.js';
import type { Factor } from '../../summaries/factors.js';
import { headingOf } from '../../summaries/headings.js';
import { infiniteReason } from '../../summaries/reductions.js';
import { counted } from '../../../common/text/wording.js';
import { optionError } from '../../../inventory/model/input-error.js';
import { option, phrase } from '../../../inventory/model/phrase.js';
import { type Level, numberIn } from '../../../studies/rows/levels.js';
import type { Query, KeyRequest } from '../../requests/query.js';
import type { StudyRow } from '../../summaries/study-rows.js';
import { isOnAxis, type NumberAxis } from '../charts/axes.js';
import type { FigureRequest } from '../figure-request.js';
import type { Figure } from '../figure.js';

/** What a kind makes of its rows. A request or a preset adds the name, and any words of its own. */
export type Drawn = Pick<Figure, 'finding' | 'caption' | 'spec'> &
  Required<Pick<Figure, 'records' | 'cautions'>>;

export type Unnamed = Omit<Figure, 'name'>;

/** How many values of a column are kept apart, and how many classes stand for more. */
type Room = Pick<KeyRequest, 'mostValues' | 'classes' | 'keepsListed'>;

/** The room that series and panels have. */
export const APART: Room = { mostValues: 8, classes: 4 };
/** Along the axis of boxes or tiles, which take more room than points. */
export const WIDE_MARKS: Room = { mostValues: 20, classes: 6 };

/** What a kind of figure accepts. */
export interface KindRules {
  /** The options that it has no use for, and those that it cannot do without. */
  unused: readonly (keyof FigureRequest)[];
  needsX?: true;
  /** For the groups of `x`. Without it, `x` is a measure. */
  along?: Room;
  /** For the groups of `by`: `APART` unless given. */
  series?: Room;
  /** It draws the values themselves, and not a statistic of them. */
  isOfValues?: true;
  /** It can mark a value as only a limit. */
  showsLimits?: true;
  /** Refuses what else it cannot draw, before any row is read. */
  check?(request: FigureRequest): void;
}

/** A kind that shows the one system which the conditions pick out. */
export interface SystemKind extends Pick<KindRules, 'unused'> {
  /** Checks the names in the request. */
  drawerFor(request: FigureRequest, query: Query): (row: StudyRow) => Unnamed;
}

export function checkLogarithmic(givenAs: string, values: readonly (number | string)[]): void {
  const odd = values.find((value) => typeof value === 'string' || value <= 0);
  if (odd !== undefined)
    throw optionError(
      givenAs,
      phrase`needs numbers above 0, and the figure has ${odd}: leave it out, or narrow the figure with ${option('where')}.`,
    );
}

export function checkAnyOnAxis(values: readonly number[], axis: NumberAxis): void {
  if (values.some((value) => isOnAxis(value, axis))) return;
  const sorted = values.toSorted((a, b) => a - b).map(shortNumber);
  throw optionError(
    'yRange',
    `leaves nothing to draw: the values run from ${sorted[0]} to ${sorted.at(-1)}.`,
  );
}

/** A level on an axis that is not to scale. A target is a percentage, as on other axes. */
export function tickText(factor: Factor, level: Level): string {
  const text = factor.text(level);
  if (factor.column.name !== 'fill_rate') return text;
  const ends = text.split(' to ').map(numberIn);
  return ends.includes(undefined)
    ? text
    : `${ends.map((end) => tidy(100 * Number(end))).join(' to ')}%`;
}

/** The systems whose value of a measure has no place on an axis. */
export function unplacedRemarks(
  groups: readonly Group[],
  measure: Measure,
  noun: string,
): string[] {
  const { unknown, infinite, count } = pooledStatistic(groups, measure);
  const absent = systemsIn(groups) - count;
  const title = `“${headingOf(measure.column)}”`;
  return [
    unknown > 0 && `The budget left ${title} unknown in ${counted(unknown, noun)}.`,
    infinite > 0 && `In ${counted(infinite, noun)} ${infiniteReason(measure)}.`,
    absent > 0 && `${title} has no value in ${counted(absent, noun)}.`,
  ].filter((text) => text !== false);
}

/** A measure over all the groups. */
export function pooledStatistic(groups: readonly Group[], measure: Measure): Statistic {
  const all = new Statistic();
  for (const group of groups) all.merge(group.of(measure));
  return all;
}

export function checkRange(
  range: FigureRequest['yRange'],
  isLogarithmic: boolean | undefined,
): void {
  if (range && !(range[0] < range[1]))
    throw optionError('yRange', `runs from ${range[0]} to ${range[1]}: give the lower end first.`);
  if (range && isLogarithmic && range[0] <= 0)
    throw optionError('yRange', `starts at ${range[0]}: a logarithmic axis needs a start above 0.`);
}
