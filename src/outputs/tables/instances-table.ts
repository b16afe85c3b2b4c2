// The table that papers print: a row for each system.
import { type Methods, NO_METHODS } from '../../inventory/methods/methods.js';
import { InputError, show, suggest } from '../../inventory/model/input-error.js';
import { type Column, formatted, valueIn } from '../../studies/rows/column.js';
import type { CsvRecord } from '../../studies/rows/csv-writer.js';
import { settingColumn } from '../../studies/rows/setting-columns.js';
import { solutionColumns } from '../../studies/rows/solution-columns.js';
import { StoredRow } from '../../studies/rows/stored-row.js';
import { NONE } from '../summaries/factors.js';
import type { TextTable } from '../../common/text/table.js';
import { significant } from '../../common/text/wording.js';
import { boundColumn, heuristicColumn } from '../../studies/rows/method-columns.js';
import {
  type PrintedSetting,
  settingsTable,
  settingWords,
  SYSTEM_SETTINGS,
} from './settings-table.js';

const NO_POLICY = 'no policy';

/** The columns of `solve --backorder-cost`, in the order of its table. */
const BACKORDER_COLUMNS: Column[] = [
  { name: 'backorder_cost', type: 'number', title: 'Backorder cost' },
  { name: 'policy', type: 'list', title: 'Optimal policy', format: 'stock' },
  { name: 'policy_fill_rate', type: 'number', title: 'Fill rate', format: 'fillRate' },
  { name: 'cost', type: 'number', title: 'Holding cost', format: 'cost' },
  { name: 'total_cost', type: 'number', title: 'Total cost', format: 'cost' },
];

function usualColumns({ bounds, heuristics }: Methods): string[] {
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
    ...heuristics.map(({ name }) => heuristicColumn(name, 'gap')),
  ];
}

function boundCellText(row: StoredRow, name: string): string {
  const value = row.optional(boundColumn(name));
  if (value === undefined)
    return name === 'corrected' ? `≥ ${row.text('corrected_at_least')}` : NONE;
  if (value === Infinity) return '∞';
  const fails = row.has(boundColumn(name, 'fails')) && row.flag(boundColumn(name, 'fails'));
  const mark = fails === undefined ? '?' : '†';
  return `${Number(significant(value, 10))}${fails === false ? '' : mark}`;
}

/** A cell for reading, with what other columns know where it is empty. */
function cellWords(row: StoredRow, column: Column): string {
  const { name, type, method } = column;
  if (type === 'list') return settingWords(column, row.text(name) && row.list(name));
  if (type !== 'number') return row.text(name) || NONE;
  if (method?.kind === 'bounds' && name === boundColumn(method.name))
    return boundCellText(row, method.name);
  const value = valueIn(row, column);
  if (value === Infinity) return NO_POLICY;
  if (typeof value === 'number') return formatted(value, column);
  if (name === 'optimal_cost') return `≤ ${formatted(row.number('best_found_cost'), column)}`;
  const feasible = method?.kind === 'heuristics' && heuristicColumn(method.name, 'feasible');
  return feasible && row.has(feasible) && row.flag(feasible) === false ? 'infeasible' : NONE;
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

export function instancesTable(rows: readonly StoredRow[], options: TableOptions): TextTable {
  const { lead, methods, settings, constants = {}, textColumns = [], columns, figures } = options;
  const known = [...(figures ?? []), ...solutionColumns(methods)];
  const printed = (name: string): PrintedSetting<StoredRow> => {
    const ours = textColumns.includes(name)
      ? undefined
      : (known.find((column) => column.name === name) ?? settingColumn(name));
    const column = ours ?? { name, type: 'text', title: name === 'name' ? 'Name' : name };
    const text = (row: StoredRow): string =>
      row.has(name) ? cellWords(row, column) : settingWords(column, constants[name]);
    return { column, title: column.title, text };
  };
  const isConstant = (name: string): boolean =>
    new Set(rows.map(printed(name).text).filter((text) => text !== NONE)).size <= 1;
  const shown = (columns ?? figures?.map(({ name }) => name) ?? usualColumns(methods)).map(printed);
  const described = settings.filter(
    (name) => !columns || (!columns.includes(name) && isConstant(name)),
  );
  const texts = shown.flatMap(({ column, text }) => (column.format ? rows.map(text) : []));
  const noteIf = (has: (text: string) => boolean, note: string): string | false =>
    texts.some(has) && note;
  return settingsTable(rows, described.map(printed), shown, [
    lead,
    'Lists run upstream first, and policies are local levels.',
    shown.some(({ column }) => column.format === 'percent' && column.method?.kind !== 'policies') &&
      'The extra cost of keeping to a bound, and the gap of a heuristic, are over the optimal cost.',
    noteIf((text) => text.endsWith('†'), 'A bound marked † cuts off the optimum.'),
    noteIf((text) => text.endsWith('?'), 'For a bound marked ?, that is undecided.'),
    noteIf(
      (text) => text === NO_POLICY,
      '“No policy” means that the bound allows no feasible policy at all.',
    ),
    noteIf((text) => /^[≥≤]/.test(text), 'A figure with ≥ or ≤ is a limit, not a proven value.'),
    noteIf(
      (text) => text === NONE,
      'A dash stands for a figure that is unproven or has no answer.',
    ),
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
