// The table that papers print: a row for each system.
import { boundWords } from '../../common/text/solution.js';
import { fixed } from '../../common/text/wording.js';
import { type Methods, NO_METHODS } from '../../inventory/methods/methods.js';
import { InputError, show, suggest } from '../../inventory/model/input-error.js';
import { formatted, type Column, type Value } from '../../studies/rows/column.js';
import type { CsvRecord } from '../../studies/rows/csv-writer.js';
import { settingColumn } from '../../studies/rows/setting-columns.js';
import { solutionColumns } from '../../studies/rows/solution-columns.js';
import { StoredRow } from '../../studies/rows/stored-row.js';
import { storedColumn, type NamedColumn } from '../requests/study-columns.js';
import type { Observation } from '../statistics/grouping.js';
import { NONE, UNKNOWN } from '../summaries/factors.js';
import type { TextTable } from '../../common/text/table.js';
import { boundColumn, heuristicColumn } from '../../studies/rows/method-columns.js';
import { headingOf } from '../summaries/headings.js';
import { isPercentage, numberText, withoutUnit } from '../summaries/reductions.js';
import {
  type PrintedSetting,
  settingsTable,
  settingWords,
  SYSTEM_SETTINGS,
} from './settings-table.js';
import { withPercentSign } from './table-answer.js';

const NO_POLICY = 'no policy';

/** The columns of `solve --backorder-cost`, in the order of its table. */
const BACKORDER_COLUMNS: Column[] = [
  { name: 'backorder_cost', type: 'number', title: 'Backorder cost' },
  { name: 'policy', type: 'list', title: 'Optimal policy', format: 'stock' },
  { name: 'policy_fill_rate', type: 'number', title: 'Fill rate', format: 'fillRate' },
  { name: 'cost', type: 'number', title: 'Holding cost', format: 'cost' },
  { name: 'total_cost', type: 'number', title: 'Total cost', format: 'cost' },
];

/** A later bound of ours would widen every printed table, so it appears only where it is named. */
function usualColumns({ bounds: all, heuristics }: Methods): string[] {
  const bounds = all.filter(({ since }) => !since);
  const tested = bounds.filter(({ role }) => role === 'tested');
  return [
    ...bounds
      .filter(({ role }) => role === 'tested' || role === 'guaranteed')
      .map(({ name }) => boundColumn(name)),
    'optimal_total',
    'optimal_policy',
    'optimal_cost',
    ...tested.map(({ name }) => boundColumn(name, 'extra_cost')),
    'mixed_cost',
    ...heuristics.flatMap(({ name, mayMiss }) => [
      ...(mayMiss ? [heuristicColumn(name, 'levels')] : []),
      heuristicColumn(name, 'gap'),
    ]),
  ];
}

/** What other columns know where a number is missing. */
function missingWords(
  { stored: row }: Observation,
  { name, method, format }: Column,
  value: Value,
): string {
  if (name === 'corrected_bound' && value === undefined)
    return `≥ ${row.text('corrected_at_least')}`;
  if (name === 'optimal_cost' && row.textIfAny('best_found_cost'))
    return `≤ ${formatted(row.number('best_found_cost'), { format })}`;
  const feasible = method?.kind === 'heuristics' && heuristicColumn(method.name, 'feasible');
  if (feasible && row.textIfAny(feasible) === 'false') return 'infeasible';
  return value === undefined ? UNKNOWN : NONE;
}

/** One column of a list of systems. Its heading has the unit. */
export function listedColumn(
  { column, measure, textIn }: NamedColumn,
  digits?: number,
): PrintedSetting<Observation> {
  const { name, type, format, method } = column;
  const reduction = measure && type === 'number' ? { measure, stat: 'max' as const } : undefined;
  const text = (row: Observation): string => {
    const cell = textIn(row);
    if (type === 'list' && cell) {
      const list = row.stored.list(name);
      const isRounded = digits !== undefined && format !== 'stock';
      return isRounded
        ? `(${list.map((entry) => fixed(entry, digits)).join(', ')})`
        : settingWords(column, list);
    }
    let value: Value = null;
    if (measure) value = measure.valueIn(row);
    else if (type === 'list') value = column.whenEmpty?.(row.stored);
    if (value === Infinity && format === 'percent' && method) return NO_POLICY;
    if (typeof value !== 'number')
      return cell && !measure ? cell : missingWords(row, column, value);
    if (!reduction) return String(value === 1);
    // A fraction must not seem to reach the next unit.
    const isBound =
      method?.kind === 'bounds' && name === boundColumn(method.name) && digits === undefined;
    return isBound && value < Infinity
      ? boundWords(value).replaceAll(',', '')
      : withoutUnit(numberText(value, reduction, digits));
  };
  // A list's title on an axis is that of one entry.
  const heading =
    type === 'list' || (method?.kind !== 'heuristics' && !method?.label)
      ? column.title
      : headingOf(column);
  const title = withPercentSign(heading, reduction !== undefined && isPercentage(reduction));
  return { column, title, isText: !reduction, text };
}

/** The signs in some entries that a reader would not know. */
export function notesOnEntries(texts: readonly string[]): string[] {
  const notes: [RegExp, string][] = [
    [/†$/, 'A bound marked † cuts off the optimum.'],
    [/\?$/, 'For a bound marked ?, that is undecided.'],
    [/^no policy$/, '“No policy” means that the bound allows no feasible policy at all.'],
    [/^[≥≤]/, 'A figure with ≥ or ≤ is a limit, not a proven value.'],
    [/^unproven$/, 'The budget left some figures unproven.'],
    [/^–$/, 'A dash stands for no answer.'],
  ];
  return notes.flatMap(([sign, note]) => (texts.some((text) => sign.test(text)) ? note : []));
}

function failureMark({ stored: row }: Observation, { name, method }: Column): string {
  if (method?.kind !== 'bounds' || name !== boundColumn(method.name) || !row.text(name)) return '';
  const fails =
    row.has(boundColumn(method.name, 'fails')) && row.flag(boundColumn(method.name, 'fails'));
  return fails === undefined ? '?' : fails ? '†' : '';
}

export function checkColumns(chosen: readonly string[], known: readonly string[]): void {
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      `--columns names ${show(unknown)}, which is no column: ${suggest(unknown, known)}`,
    );
  const repeated = chosen.find((name, i) => chosen.indexOf(name) < i);
  if (repeated) throw new InputError(`--columns names ${repeated} twice: keep one.`);
}

interface TableOptions {
  lead: string;
  methods: Methods;
  /** Columns that describe the systems, and the values of those that the rows do not have. */
  settings: readonly string[];
  constants?: Record<string, unknown>;
  /** Columns that hold the user's own text, whatever their names. */
  textColumns?: readonly string[];
  /** Columns beyond a solution's, which replace the usual ones. */
  figures?: Column[];
  /** Exactly these columns, in place of the usual ones. */
  columns?: readonly string[];
}

export function instancesTable(stored: readonly StoredRow[], options: TableOptions): TextTable {
  const rows = stored.map((row) => ({ stored: row, isSampled: false }));
  const { lead, methods, settings, constants = {}, textColumns = [], columns, figures } = options;
  const known = [...(figures ?? []), ...solutionColumns(methods)];
  const printed = (name: string): PrintedSetting<Observation> => {
    const ours = textColumns.includes(name)
      ? undefined
      : (known.find((column) => column.name === name) ?? settingColumn(name));
    const column = ours ?? { name, type: 'text', title: name === 'name' ? 'Name' : name };
    const listed = listedColumn(storedColumn(column));
    const text = (row: Observation): string =>
      row.stored.has(name)
        ? listed.text(row) + failureMark(row, column)
        : settingWords(column, constants[name]);
    return { ...listed, text };
  };
  const isConstant = (name: string): boolean =>
    new Set(rows.map(printed(name).text).filter((text) => text !== NONE)).size <= 1;
  const shown = (columns ?? figures?.map(({ name }) => name) ?? usualColumns(methods)).map(printed);
  const described = settings.filter(
    (name) => !columns || (!columns.includes(name) && isConstant(name)),
  );
  const texts = shown.flatMap(({ column, text }) => (column.format ? rows.map(text) : []));

  return settingsTable(rows, described.map(printed), shown, [
    lead,
    'Lists run upstream first, and policies are local levels.',
    shown.some(({ column }) => column.format === 'percent' && column.method?.kind !== 'policies') &&
      'The extra cost of keeping to a bound, and the gap of a heuristic, are over the optimal cost.',
    ...notesOnEntries(texts),
  ]);
}

export function solutionsTable(
  records: readonly CsvRecord[],
  methods: Methods,
  columns?: readonly string[],
): TextTable {
  const lead = 'Bounds on total stock, and optimal policies.';
  return instancesTable(records.map(StoredRow.of), {
    lead,
    methods,
    settings: SYSTEM_SETTINGS,
    columns,
  });
}

export function backorderSolutionsTable(
  records: readonly CsvRecord[],
  columns?: readonly string[],
): TextTable {
  return instancesTable(records.map(StoredRow.of), {
    lead: 'Optimal policies under a backorder cost. The total adds holding, pipeline and backorder costs.',
    methods: NO_METHODS,
    settings: SYSTEM_SETTINGS.filter((column) => column !== 'fill_rate'),
    columns,
    figures: BACKORDER_COLUMNS,
  });
}
