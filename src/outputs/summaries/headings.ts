// How tables and legends name the columns that they show.
import type { Column } from '../../studies/rows/column.js';
import type { Measure } from '../statistics/grouping.js';

export function axisTitleOf({ title, axisTitle = title }: Column): string {
  return axisTitle;
}

/** A column's title over its figures: "Gap of greedy" reads better there than "Gap: greedy". */
export function headingOf({ title, axisTitle = title, method, type }: Column): string {
  const isOfMethod = method?.kind === 'heuristics' || method?.label !== undefined;
  return isOfMethod && type !== 'flag' ? axisTitle : title;
}

/** What the measures all say of different methods, such as "Gap". */
export function sharedAspect(measures: readonly Measure[]): string | undefined {
  const [{ aspect }] = measures.map(({ column }) => column);
  const isShared = measures.every(
    ({ column }) => column.aspect === aspect && column.method && !column.isLabelled,
  );
  return measures.length > 1 && isShared ? aspect : undefined;
}
