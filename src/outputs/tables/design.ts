import { distinct } from '../../common/collections.js';
import { printedTable, type PrintedColumn, type TextTable } from '../../common/text/table.js';
import { grouped, significant } from '../../common/text/wording.js';
import { InputError } from '../../inventory/model/input-error.js';
import { sum } from '../../inventory/model/numbers.js';
import { cellSettings, isRandom } from '../../studies/experiments/grid.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import type { Column } from '../../studies/rows/column.js';
import { settingColumn } from '../../studies/rows/setting-columns.js';
import type { Requested } from '../requests/answers.js';
import { Labels } from '../requests/labels.js';
import { Query } from '../requests/query.js';
import type { Study } from '../summaries/study.js';
import { settingWords } from './settings-table.js';
import { tableName, type TableAnswer } from './table-answer.js';
import { refuseOptions, type TableRequest } from './table-request.js';

// What an experiment sets: as a table, and one setting at a time.

export interface DesignEntry {
  column: Column;
  /** Its key in an experiment's file. */
  key: string;
  /** Each a number, a text, a distribution or a list. */
  values: unknown[];
}

/** By their columns, where that is not the key in another case. */
const KEYS: Record<string, string | undefined> = {
  unit_demand_rate: 'demandRate',
  lead_time_shape: 'leadTimes.shape',
  total_lead_time: 'leadTimes.total',
  cost_shape: 'holdingCosts.shape',
  cost_share: 'holdingCosts.share',
  echelon_costs: 'echelonHoldingCosts',
};
/** More evenly spaced values than this are given by their first two and their last. */
const MOST_SPELT_OUT = 6;

function unique(values: readonly unknown[]): unknown[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

export function designOf({ cells, source, definition: { experiment } }: RowPlan): DesignEntry[] {
  if (!experiment)
    throw new InputError('a file of systems has no design: list its systems instead.');
  const hasSizes = cells.some(({ orderSizes }) => orderSizes);
  const settings = cells.map((cell): Record<string, unknown> => {
    const {
      stages,
      demand_rate: rate,
      order_sizes: _,
      batch_sizes,
      ...others
    } = cellSettings(cell);
    return {
      stages,
      [cells.some(({ countsUnits }) => countsUnits) ? 'unit_demand_rate' : 'demand_rate']: rate,
      variance_to_mean: experiment.varianceToMean && (cell.varianceToMean ?? 1),
      order_sizes: hasSizes ? (cell.orderSizes ?? [1]) : undefined,
      ...others,
      batch_sizes: experiment.batchSizes && (batch_sizes ?? [1]),
    };
  });
  const entries = Object.keys(settings[0]).map((name): DesignEntry => {
    const isOwn = source.parameters.includes(name);
    const camel = name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
    return {
      column: (!isOwn && settingColumn(name)) || { name, type: 'text', title: name },
      key: isOwn ? name : (KEYS[name] ?? camel),
      values: unique(
        settings.flatMap((setting) => (setting[name] === undefined ? [] : [setting[name]])),
      ),
    };
  });
  const count = (name: string, title: string, value: number): DesignEntry => ({
    column: { name, type: 'number', title },
    key: name,
    values: [value],
  });
  const ofSystems = cells.filter((_, i) => i % source.rowsPerSystem === 0);
  const sizes = ofSystems.map((cell) => (isRandom(cell) ? experiment.instances : 1));
  const isDrawn = cells.some(isRandom);
  return [
    ...entries.filter(({ values }) => values.length > 0),
    count('cells', 'Cells', ofSystems.length),
    {
      ...count('instances', `Systems in a cell${source.isPaired ? ', paired' : ''}`, 1),
      values: unique(sizes),
    },
    count('systems', 'Systems', sum(sizes)),
    ...(isDrawn ? [count('seed', 'Seed', experiment.seed)] : []),
  ];
}

export function designWords({ column, values }: DesignEntry, labels: Labels): string {
  const isCount = !settingColumn(column.name) && column.type === 'number' && column.name !== 'seed';
  const wordsOf = (value: unknown): string => {
    if (isCount) return grouped(Number(value));
    if (typeof value === 'string') return labels.value(column.name, value) ?? value;
    // One setting for every stage.
    const isEach = column.type === 'list' && !Array.isArray(value);
    return settingWords(column, value) + (isEach ? ' each' : '');
  };
  // Lists whose entries vary one by one are given entry by entry.
  const lists = values.filter((value) => Array.isArray(value));
  const entries = (lists[0] ?? []).map((_, j) => unique(lists.map((list) => list[j])));
  const isProduct =
    lists.every(({ length }) => length === entries.length) &&
    entries.reduce((count, { length }) => count * length, 1) === lists.length;
  if (lists.length > 2 && isProduct && column.name !== 'order_sizes') {
    const words = entries.map((own) =>
      designWords({ column: { ...column, type: 'number' }, key: '', values: own }, labels),
    );
    return `(${words.map((text, j) => (entries[j].length > 1 ? `{${text}}` : text)).join(', ')})`;
  }
  const numbers = values.filter((value) => typeof value === 'number');
  const steps = distinct(
    numbers.slice(1).map((value, i) => Number(significant(value - numbers[i], 8))),
  );
  const texts = values.map(wordsOf);
  if (numbers.length > MOST_SPELT_OUT && steps.length === 1)
    return `${texts[0]}, ${texts[1]}, …, ${texts.at(-1)}`;
  return texts.join(column.name === 'order_sizes' ? '; ' : ', ');
}

export function designText(plan: RowPlan, labels: Labels = new Labels()): TextTable {
  const columns: PrintedColumn<DesignEntry>[] = [
    {
      title: 'Setting',
      isText: true,
      text: ({ column }) => {
        const { title, axisTitle = title } = labels.column(column);
        return axisTitle;
      },
    },
    { title: 'Values', isText: true, text: (entry) => designWords(entry, labels) },
  ];
  const entries = designOf(plan);
  const caption = `The design of ${plan.name}. A cell is a combination of the values that are listed, and a distribution is drawn from for each system.`;
  return {
    ...printedTable(entries, columns, caption),
    breaks: [entries.findIndex(({ key }) => key === 'cells')],
  };
}

/** Answers a request from the design alone, without reading a row. */
export function ofDesign<Answer>(
  request: TableRequest,
  studies: readonly Study[],
  present: (plan: RowPlan, labels: Labels) => Answer,
): Requested<Answer> {
  refuseOptions(
    request,
    ['y', 'by', 'each', 'across', 'where', 'list', 'top', 'bottom', 'all'],
    'a design has no results',
  );
  if (studies.length > 1) throw new InputError('a design is of one study: name one.');
  const query = new Query(studies, request, [], []);
  const answer = present(studies[0].plan, query.columns.labels);
  return { query, ask: () => ({ readers: [], present: () => answer }) };
}

export function designTable(
  request: TableRequest,
  studies: readonly Study[],
): Requested<TableAnswer> {
  refuseOptions(request, ['stat', 'digits'], 'a design has no results');
  return ofDesign(request, studies, (plan, labels) => ({
    table: designText(plan, labels),
    records: designOf(plan).map((entry) => ({
      setting: entry.key,
      values: designWords(entry, new Labels()),
    })),
    cautions: [],
    name: tableName(request),
  }));
}
