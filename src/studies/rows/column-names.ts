// Who has a column's name, we or the user. A name that a user could once choose stays theirs.
import { BUILT_IN, columnStem, type Methods } from '../../inventory/methods/methods.js';
import { InputError, show } from '../../inventory/model/input-error.js';
import type { Bound } from '../../inventory/bounds/bound.js';
import { isMethodResult, OWN_SINCE } from './method-columns.js';
import { EVALUATION_COLUMNS } from './records.js';
import { settingColumn } from './setting-columns.js';
import type { SolutionColumn } from './solution-column.js';
import { solutionColumns } from './solution-columns.js';

/** The format that first had measures and parameters. Only columns up to it reserve their names. */
export const MEASURES_SINCE = 5;

const OUR_COLUMNS = solutionColumns(BUILT_IN, true);
const RESERVED = OUR_COLUMNS.filter(({ since }) => since <= MEASURES_SINCE);
const LATER = OUR_COLUMNS.filter(({ since }) => since > MEASURES_SINCE);

/** The columns that a table works out from stored ones. */
const DERIVED =
  /^(?:heuristic_|(?:original|corrected|priced)_(?:slack|bound_)|optimal_seconds$)|extra_cost_when_failing$/;

export function isReservedColumn(name: string): boolean {
  return RESERVED.some((column) => column.name === name);
}

/** Checks the name of a measure or a parameter. */
export function checkColumnName(what: string, name: string): void {
  const refuse = (fault: string): never => {
    throw new InputError(`the ${what} name ${show(name)} ${fault}.`);
  };
  if (!/^\p{L}[\p{L}\p{N}_]{0,39}$/u.test(name))
    refuse('cannot head a column: start with a letter, and use up to 40 letters, digits and _');
  const stem = name.replace(/_\d+$/, '');
  if (
    isReservedColumn(name) ||
    RESERVED.some((list) => list.type === 'list' && list.name === stem) ||
    ['study', 'name', 'systems', 'instances', 'group'].includes(name) ||
    DERIVED.test(name) ||
    // The columns of echelon costs came after users could choose these names.
    (settingColumn(name) && !name.includes('echelon_cost')) ||
    name in Object.prototype
  )
    refuse('is taken: choose another');
}

/** What a study computes and stores. */
export interface RowLayout {
  methods: Methods;
  columns: SolutionColumn[];
}

/**
 * Our columns give way to the user's, and a bound of ours goes if any of its columns does.
 * @param taken The names of the user's measures, parameters and other columns.
 */
export function layoutFor(all: Methods, hasMeasures: boolean, taken: readonly string[]): RowLayout {
  const wanted = solutionColumns(all, hasMeasures);
  const givesWay = ({ name, since }: SolutionColumn): boolean =>
    since > OWN_SINCE &&
    (taken.includes(name) || wanted.some((older) => older.name === name && older.since < since));
  const displaced = wanted.filter(givesWay).map(({ method }) => method);
  const isDisplaced = ({ name }: Bound): boolean =>
    displaced.some((method) => method?.kind === 'bounds' && method.name === name) ||
    taken.includes(`${columnStem(name)}_slack`);
  const bounds = all.bounds.filter((bound) => !bound.since || !isDisplaced(bound));
  const methods = { ...all, bounds };
  const columns = solutionColumns(methods, hasMeasures).filter((column) => !givesWay(column));
  return { methods, columns };
}

/** The later columns of ours that a study lacks, because the user has taken a name. */
export function displacedIn(columns: readonly SolutionColumn[]): string[] {
  const isKept = ({ name, since }: SolutionColumn): boolean =>
    columns.some((column) => column.name === name && column.since === since);
  return OUR_COLUMNS.filter(
    (column) => column.method?.kind !== 'heuristics' && column.since > OWN_SINCE && !isKept(column),
  ).map(({ name }) => name);
}

/**
 * The labels of a file that are later columns of ours, and not a user's of the same name.
 * Ours follow the reserved ones, in a file that has every name of their format.
 */
export function laterColumnsAmong(labels: readonly string[]): string[] {
  const start = labels.indexOf('mixed_total');
  const hasFormat = (format: number): boolean =>
    LATER.every(({ name, since }) => since !== format || labels.includes(name));
  const ours = LATER.filter(({ name, since }) => hasFormat(since) && labels.includes(name, start));
  return start < 0 ? [] : ours.map(({ name }) => name);
}

/** Whether one of our commands may have written a column of this name. */
export function isOwnOutput(label: string): boolean {
  return (
    OUR_COLUMNS.some(({ name }) => name === label) ||
    settingColumn(label) !== undefined ||
    EVALUATION_COLUMNS.includes(label) ||
    isMethodResult(label)
  );
}
