// The column of what went wrong in a user's methods.
import type { Methods } from '../../inventory/methods/methods.js';
import type { MethodNames } from '../../inventory/methods/own-methods.js';
import { MAY_BE_EMPTY } from './column.js';
import type { SolutionColumn } from './method-columns.js';
import { StoredRow } from './stored-row.js';

const BETWEEN_ERRORS = ' | ';

export const ERRORS_COLUMN: SolutionColumn = {
  name: 'method_errors',
  type: 'text',
  title: 'Method errors',
  ...MAY_BE_EMPTY,
  read: ({ errors }) => errors?.join(BETWEEN_ERRORS),
};

/** What went wrong in one of the user's methods. Each error in the cell starts with its method. */
export function methodErrorIn(
  row: StoredRow,
  own: Methods,
  kind: keyof MethodNames,
  name: string,
): string | undefined {
  const cell = BETWEEN_ERRORS + row.text(ERRORS_COLUMN.name);
  const placeOf = (ofKind: keyof MethodNames, method: string, from: number): number =>
    cell.indexOf(
      `${BETWEEN_ERRORS}${ofKind === 'bounds' ? 'bound' : 'heuristic'} ${method} `,
      from,
    );
  const start = placeOf(kind, name, 0);
  if (start < 0) return undefined;
  const later = [
    ...own.bounds.map((method) => placeOf('bounds', method.name, start + 1)),
    ...own.heuristics.map((method) => placeOf('heuristics', method.name, start + 1)),
  ];
  return cell.slice(start + BETWEEN_ERRORS.length, Math.min(...later.filter((place) => place > 0)));
}
