import { distinct } from '../../common/collections.js';
import { printedTable, type PrintedColumn, type TextTable } from '../../common/text/table.js';
import { grouped, significant } from '../../common/text/wording.js';
import { InputError } from '../../inventory/model/input-error.js';
import { sum } from '../../inventory/model/numbers.js';
import type { Experiment } from '../../studies/experiments/experiment.js';
import { cellSettings, isRandom } from '../../studies/experiments/grid.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import type { Column } from '../../studies/rows/column.js';
import { settingColumn } from '../../studies/rows/setting-columns.js';
import type { Requested } from '../requests/answers.js';
import { Labels } from '../requests/labels.js';
import { Query } from '../requests/query.js';
import type { Study } from '../summaries/study.js';
import { settingWords, SYSTEM_SETTINGS } from './settings-table.js';
import { tableName, type TableAnswer } from './table-answer.js';
import { refuseOptions, type TableRequest } from './table-request.js';
import type { Question } from '../summaries/study-rows.js';
import { ListedValues } from './listed-values.js';
import { isMapping } from '../../studies/input/document.js';
import { axisTitleOf } from '../summaries/headings.js';

// What a study sets: as a table, and one setting at a time.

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

function entryOf(name: string, isOwn: boolean, values: unknown[]): DesignEntry {
  const camel = name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return {
    column: (!isOwn && settingColumn(name)) || { name, type: 'text', title: name },
    key: isOwn ? name : (KEYS[name] ?? camel),
    values,
  };
}

function countOf(name: string, title: string, ...values: number[]): DesignEntry {
  return { column: { name, type: 'number', title }, key: name, values };
}

/** With parameters, a system has several rows. */
function totalsOf(systems: number, { source: { rowsPerSystem } }: RowPlan): DesignEntry[] {
  const rows = rowsPerSystem > 1 ? [countOf('rows', 'Rows', systems * rowsPerSystem)] : [];
  return [countOf('systems', 'Systems', systems), ...rows];
}

function generatedDesign(experiment: Experiment, plan: RowPlan): DesignEntry[] {
  const { cells, source } = plan;
  const hasSizes = cells.some(({ orderSizes }) => orderSizes);
  const settings = cells.map((cell): Record<string, unknown> => {
    const given = cellSettings(cell);
    const { stages, demand_rate: rate, order_sizes: _, batch_sizes, ...others } = given;
    return {
      stages,
      [cells.some(({ countsUnits }) => countsUnits) ? 'unit_demand_rate' : 'demand_rate']: rate,
      variance_to_mean: experiment.varianceToMean && (cell.varianceToMean ?? 1),
      order_sizes: hasSizes ? (cell.orderSizes ?? [1]) : undefined,
      ...others,
      batch_sizes: experiment.batchSizes && (batch_sizes ?? [1]),
    };
  });
  const entries = Object.keys(settings[0]).map((name) => {
    const values = settings.map((setting) => setting[name]).filter((value) => value !== undefined);
    return entryOf(name, source.parameters.includes(name), unique(values));
  });
  const ofSystems = cells.filter((_, i) => i % source.rowsPerSystem === 0);
  const sizes = ofSystems.map((cell) => (isRandom(cell) ? experiment.instances : 1));
  const isDrawn = cells.some(isRandom);
  const cellsTitle = source.rowsPerSystem > 1 ? 'Cells, before parameters' : 'Cells';
  const sizesTitle = `Systems in a cell${source.isPaired ? ', paired' : ''}`;
  return [
    ...entries.filter(({ values }) => values.length > 0),
    countOf('cells', cellsTitle, ofSystems.length),
    countOf('instances', sizesTitle, ...distinct(sizes)),
    ...totalsOf(sum(sizes), plan),
    ...(isDrawn ? [countOf('seed', 'Seed', experiment.seed)] : []),
  ];
}

/** An experiment's design needs no rows, but a file's is read from them. */
export function designOf(plan: RowPlan): Question<DesignEntry[]> {
  const { experiment, listing } = plan.definition;
  if (experiment) return { readers: [], present: () => generatedDesign(experiment, plan) };
  const readers = [
    ...SYSTEM_SETTINGS.filter((name) => name !== 'name').map(
      (name) => new ListedValues(name, settingColumn(name)),
    ),
    ...listing.columns.map((name) => new ListedValues(name)),
  ];
  const present = (): DesignEntry[] => [
    ...readers
      .map((reader) => entryOf(reader.name, !reader.setting, reader.values()))
      .filter(({ values }) => values.length > 0),
    ...Object.entries(listing.parameters ?? {}).map(([name, values]) =>
      entryOf(name, true, values),
    ),
    ...totalsOf(listing.count, plan),
  ];
  return { readers, present };
}

export function designWords({ column, values }: DesignEntry, labels: Labels): string {
  const isCount = !settingColumn(column.name) && column.type === 'number' && column.name !== 'seed';
  const wordsOf = (value: unknown): string => {
    if (isCount) return grouped(Number(value));
    if (typeof value === 'string') return labels.value(column.name, value) ?? value;
    // One setting for every stage.
    const isEach = column.type === 'list' && !Array.isArray(value);
    if (isEach && isMapping(value) && value.range) return `entries ${settingWords(column, value)}`;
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
  if (numbers.length > MOST_SPELT_OUT && numbers.length === values.length && steps.length === 1)
    return `${texts[0]}, ${texts[1]}, …, ${texts.at(-1)}`;
  return texts.join(column.name === 'order_sizes' ? '; ' : ', ');
}

export function designText(
  entries: DesignEntry[],
  plan: RowPlan,
  labels: Labels = new Labels(),
): TextTable {
  const columns: PrintedColumn<DesignEntry>[] = [
    { title: 'Setting', isText: true, text: ({ column }) => axisTitleOf(labels.column(column)) },
    { title: 'Values', isText: true, text: (entry) => designWords(entry, labels) },
  ];
  const note = plan.definition.listing
    ? 'Its systems were listed, and need not have every combination of these values.'
    : 'A cell is a combination of the values that are listed, and a distribution is drawn from for each system.';
  return {
    ...printedTable(entries, columns, `The design of ${plan.name}. ${note}`),
    breaks: [entries.findIndex(({ key }) => key === 'cells' || key === 'systems')],
  };
}

/** Answers a request from the design alone. */
export function ofDesign<Answer>(
  request: TableRequest,
  studies: readonly Study[],
  present: (entries: DesignEntry[], labels: Labels) => Answer,
): Requested<Answer> {
  const unused = ['y', 'by', 'each', 'across', 'where', 'list', 'top', 'bottom', 'all'] as const;
  refuseOptions(request, unused, 'a design has no results');
  if (studies.length > 1) throw new InputError('a design is of one study: name one.');
  const query = new Query(studies, request, [], []);
  const ask = (): Question<Answer> => {
    const design = designOf(studies[0].plan);
    return { ...design, present: () => present(design.present(), query.columns.labels) };
  };
  // A mistake in the request should show before anything is solved.
  if (studies[0].plan.definition.experiment) ask().present();
  return { query, ask };
}

export function designTable(
  request: TableRequest,
  studies: readonly Study[],
): Requested<TableAnswer> {
  refuseOptions(request, ['stat', 'digits'], 'a design has no results');
  return ofDesign(request, studies, (entries, labels) => ({
    table: designText(entries, studies[0].plan, labels),
    records: entries.map((entry) => ({
      setting: entry.key,
      values: designWords(entry, new Labels()),
    })),
    cautions: [],
    name: tableName(request),
  }));
}
