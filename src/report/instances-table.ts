// The table that papers print: a row for each system.
import { boundColumn, heuristicColumn } from '../rows/solution-columns.js';
import type { CsvRecord } from '../rows/csv-writer.js';
import { StoredRow } from '../rows/stored-row.js';
import { BUILT_IN, type Methods, NO_METHODS } from '../methods/methods.js';
import { InputError, show, suggest } from '../model/input-error.js';
import type { TextTable } from '../text/table.js';
import { capitalised, figure, fillRateText, levels, percent } from '../text/wording.js';
import {
  NONE,
  settingsTable,
  settingTitle,
  settingValue,
  SYSTEM_SETTINGS,
  type TableColumn,
} from './settings-table.js';

type Column = TableColumn<StoredRow>;

function formatted(
  column: string,
  title: string,
  format: (value: number) => string,
): [string, Column] {
  return [
    column,
    {
      title,
      text: (row) => (row.optional(column) === undefined ? NONE : format(row.number(column))),
    },
  ];
}

function boundText(row: StoredRow, name: string, isTested: boolean): string {
  const value = row.optional(boundColumn(name));
  if (value === undefined)
    return name === 'corrected' && row.has('corrected_at_least')
      ? `≥ ${row.text('corrected_at_least')}`
      : NONE;
  const fails = isTested && row.flag(boundColumn(name, 'fails'));
  return value === Infinity
    ? '∞'
    : `${Number(value.toPrecision(10))}${fails ? '†' : fails === undefined ? '?' : ''}`;
}

/** Every figure that has a form of its own, in the order of the default table. */
function figureColumns({ bounds, heuristics }: Methods): Map<string, Column> {
  const named = (name: string): string =>
    BUILT_IN.bounds.some((ours) => ours.name === name) ? capitalised(name) : name;
  return new Map([
    ...bounds.map(({ name, role }): [string, Column] => [
      boundColumn(name),
      { title: `${named(name)} bound`, text: (row) => boundText(row, name, role === 'tested') },
    ]),
    formatted('optimal_total', 'Optimal total', String),
    [
      'optimal_policy',
      {
        title: 'Optimal policy',
        text: (row) => settingValue('policy', row.text('optimal_policy')),
      },
    ],
    [
      'optimal_cost',
      {
        title: 'Optimal cost',
        text: (row) =>
          row.text('optimal_cost')
            ? figure(row.number('optimal_cost'))
            : `≤ ${figure(row.number('best_found_cost'))}`,
      },
    ],
    formatted('optimal_fill_rate', 'Optimal fill rate', fillRateText),
    formatted('cost_within_original', 'Cost within original', figure),
    ...bounds
      .filter(({ role }) => role === 'tested')
      .map(({ name }) =>
        formatted(
          boundColumn(name, 'extra_cost'),
          name === 'original' ? 'Extra cost' : `${name} extra cost`,
          percent,
        ),
      ),
    formatted('mixed_cost', 'Mixed cost', figure),
    formatted('mixed_saving', 'Mixing saves', percent),
    ...heuristics.flatMap(({ name, mayMiss }): [string, Column][] => {
      const [column, gap] = formatted(heuristicColumn(name, 'gap'), `Gap: ${name}`, percent);
      const text = (row: StoredRow): string =>
        mayMiss && row.flag(heuristicColumn(name, 'feasible')) === false
          ? 'infeasible'
          : gap.text(row);
      return [
        [column, { ...gap, text }],
        formatted(heuristicColumn(name, 'cost'), `Cost: ${name}`, figure),
      ];
    }),
  ]);
}

const ONLY_ON_REQUEST =
  /^(?:lower_bound|printed_bound|optimal_fill_rate|cost_within_original|mixed_saving|heuristic_.*_cost)$/;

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
  /** Columns that describe the systems, and settings that are the same for all but have no column. */
  settings: readonly string[];
  constants?: Record<string, string>;
  figures?: Map<string, Column>;
  /** Exactly these columns, in place of the usual ones. */
  columns?: readonly string[];
}

export function instancesTable(rows: readonly StoredRow[], options: TableOptions): TextTable {
  const {
    lead,
    methods,
    settings,
    constants = {},
    columns,
    figures = figureColumns(methods),
  } = options;
  const columnOf = (name: string): Column =>
    figures.get(name) ?? {
      title: settingTitle(name),
      text: (row) => settingValue(name, row.has(name) ? row.text(name) : (constants[name] ?? '')),
    };
  const isConstant = (name: string): boolean =>
    new Set(rows.map(columnOf(name).text).filter((text) => text !== NONE)).size <= 1;
  const shown = columns ?? [...figures.keys()].filter((name) => !ONLY_ON_REQUEST.test(name));
  const described = settings.filter(
    (name) => !columns || (!columns.includes(name) && isConstant(name)),
  );
  const texts = shown.flatMap((name) => (figures.has(name) ? rows.map(columnOf(name).text) : []));
  const noteIf = (pattern: RegExp, note: string): string =>
    texts.some((text) => pattern.test(text)) ? note : '';
  return settingsTable(rows, described.map(columnOf), shown.map(columnOf), [
    lead,
    'Lists run upstream first, and policies are local levels.',
    shown.some((name) => /extra_cost$|_gap$/.test(name))
      ? 'The extra cost of keeping to a bound, and the gap of a heuristic, are over the optimal cost.'
      : '',
    noteIf(/†$/, 'A bound marked † cuts off the optimum.'),
    noteIf(/\?$/, 'For a bound marked ?, that is undecided.'),
    noteIf(/^[≥≤]/, 'A figure with ≥ or ≤ is a limit, not a proven value.'),
    noteIf(/^–$/, 'A dash stands for a figure that is unproven or has no answer.'),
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

export function backorderTable(
  records: readonly CsvRecord[],
  columns?: readonly string[],
): TextTable {
  const figures = new Map<string, Column>([
    formatted('backorder_cost', 'Backorder cost', String),
    ['policy', { title: 'Optimal policy', text: (row) => levels(row.list('policy')) }],
    formatted('policy_fill_rate', 'Fill rate', fillRateText),
    formatted('cost', 'Holding cost', figure),
    formatted('total_cost', 'Total cost', figure),
  ]);
  const lead =
    'Optimal policies under a backorder cost. The total adds holding, pipeline and backorder costs.';
  const settings = SYSTEM_SETTINGS.filter((column) => column !== 'fill_rate');
  return instancesTable(records.map(StoredRow.of), {
    lead,
    methods: NO_METHODS,
    settings,
    columns,
    figures,
  });
}
