// What the values of a requested figure are, as its axis says it.
import type { Measure } from '../../statistics/grouping.js';
import { axisTitleOf, headingOf, sharedAspect } from '../../summaries/headings.js';
import { isRate, type Reduction } from '../../summaries/reductions.js';
import type { RequestColumns } from '../../requests/request-columns.js';
import { capitalised } from '../../../common/text/wording.js';
import { methodTitle } from '../../../studies/rows/method-columns.js';
import { statKind } from '../../statistics/stats.js';

const BY_FORMAT = {
  percent: 'Percentage',
  fillRate: 'Fill rate',
  cost: 'Holding cost',
  stock: 'Stock (units)',
  seconds: 'Time (s)',
  plain: 'Value',
};

export interface Quantity {
  title: string;
  /** The author's words, to which nothing is added for a mean. */
  isLabelled?: boolean;
  /** A name that must keep its first letter as it is. */
  isName?: boolean;
}

function sharedTitle(measures: readonly Measure[]): string {
  const columns = measures.map(({ column }) => column);
  const aspect = sharedAspect(measures);
  const [{ format = 'plain', type }] = columns;
  if (type === 'flag') return aspect ?? 'Share of systems';
  if (columns.some((column) => (column.format ?? 'plain') !== format)) return BY_FORMAT.plain;
  if (format === 'percent' && columns.every(({ method }) => method && method.kind !== 'policies'))
    return `${aspect === 'Extra cost when failing' ? 'Cost on failure' : 'Cost'} above the optimum`;
  if (format === 'percent' && columns.every(({ method }) => method))
    return 'Percentage of the optimal cost';
  return format === 'stock' && aspect ? `${aspect} (units)` : BY_FORMAT[format];
}

/** @param names Those given to `--y`. The label `y` replaces whatever we would say. */
export function quantityOf(
  names: readonly string[],
  measures: readonly Measure[],
  all: RequestColumns,
): Quantity {
  const label = all.labels.of('y');
  if (label !== undefined) return { title: label, isLabelled: true };
  const named = names.map((name) => all.find('y', name));
  if (named.length > 1) return { title: sharedTitle(measures) };
  const [{ column, isUsers }] = named;
  const title = column.type === 'flag' ? column.title : axisTitleOf(column);
  return { title, isLabelled: column.isLabelled, isName: isUsers || column.title === column.name };
}

/** @param isSingle Each mark is one system, so there is no statistic to name. */
export function statisticTitle(
  { title, isLabelled, isName }: Quantity,
  reduction: Reduction,
  isSingle: boolean,
): string {
  const { stat } = reduction;
  if (stat === 'count') return `Systems with a known value of “${title}”`;
  if (isLabelled) return isSingle || stat === 'mean' ? title : `${title}, ${statKind(stat).word}`;
  if (isRate(reduction)) return title === 'Share of systems' ? title : `${title} (rate)`;
  if (isSingle) return title;
  const words = isName ? title : title.charAt(0).toLowerCase() + title.slice(1);
  return `${capitalised(statKind(stat).word)} ${statKind(stat).takesOf ? 'of ' : ''}${words}`;
}

/** Names a measure in a legend, by no more than the axis leaves unsaid. */
export function legendTitles(columns: readonly Measure[][]): (measure: Measure) => string {
  const isByMethod = sharedAspect(columns.flat()) !== undefined;
  return ({ column }) => {
    if (isByMethod && column.method) return methodTitle(column.method);
    return (columns.length === 1 && column.aspect) || headingOf(column);
  };
}
