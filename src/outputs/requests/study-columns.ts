// Every column of one study that a user can name: stored, derived or timed.
import type { Column, Value } from '../../studies/rows/column.js';
import { cellText } from '../../studies/rows/csv-writer.js';
import { Measure, type Observation } from '../statistics/grouping.js';
import { settingColumn } from '../../studies/rows/setting-columns.js';
import { extremesOf } from '../../studies/experiments/experiment.js';
import { cellSettings } from '../../studies/experiments/grid.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import { counted } from '../../common/text/wording.js';
import { StoredRow } from '../../studies/rows/stored-row.js';
import { StudyMeasures } from '../summaries/measures.js';
import type { Study } from '../summaries/study.js';
import { axisTitleOf } from '../summaries/headings.js';

/** A column, and how to read it. */
export interface NamedColumn {
  column: Column;
  /** Present if it holds numbers or flags. A user's own column may too, but that takes a look at its values. */
  measure?: Measure;
  textIn(row: Observation): string;
  isUsers?: boolean;
  /** Present if it counts only where a bound fails: whether that does. */
  fails?: Measure;
}

export function measured(measure: Measure): NamedColumn {
  return { column: measure.column, measure, textIn: (row) => cellText(measure.valueIn(row)) };
}

export function storedColumn(column: Column): NamedColumn {
  const measure =
    column.type === 'number' || column.type === 'flag' ? new Measure(column) : undefined;
  return { column, measure, textIn: ({ stored }) => stored.text(column.name) };
}

/** An empty list of these stands for sizes of 1. */
export const SIZE_COLUMNS = new Set(['order_sizes', 'batch_sizes']);

export function entryTitle({ entryNoun = 'Stage' }: Column, position: number): string {
  return `${entryNoun} ${position}`;
}

/** The entries of a row are read one after another, so its list is parsed once for all of them. */
const latest = { text: '', list: [] as number[] };

function listIn(stored: StoredRow, name: string): number[] {
  const text = stored.text(name);
  if (text !== latest.text) Object.assign(latest, { list: stored.list(name), text });
  return latest.list;
}

/** One entry of a list, counted from 1. A list that is too short has none. */
function entryMeasure(list: Column, position: number): Measure {
  const place = entryTitle(list, position).toLowerCase();
  const column: Column = {
    name: `${list.name}_${position}`,
    type: 'number',
    title: `${list.title}, ${place}`,
    axisTitle: `${list.format ? axisTitleOf(list) : list.title}, ${place}`,
    format: list.format,
  };
  return new Measure(column, ({ stored }): Value => {
    if (stored.text(list.name)) return listIn(stored, list.name)[position - 1] ?? null;
    return list.entryNoun || position <= stored.number('stages') ? list.whenEmpty?.(stored) : null;
  });
}

/** A stand-in must not pass for a proven value, so it gets a column of its own. */
function withoutStandIn(measure: Measure): Measure[] {
  const { column, standIn } = measure;
  if (!standIn) return [measure];
  const valueIn = (row: Observation): Value => measure.valueIn(row);
  const limit: Column = {
    ...column,
    name: `${column.name}_at_least`,
    title: `${column.title}, at least`,
    axisTitle: column.axisTitle && `${column.axisTitle}, at least`,
    limitColumn: undefined,
    aspect: `Least ${column.aspect?.toLowerCase()}`,
  };
  return [
    new Measure(column, (row) => (standIn.isIn(row) ? undefined : valueIn(row))),
    new Measure(limit, valueIn),
  ];
}

function mostStages({ definition, cells }: RowPlan): number {
  const counts =
    definition.listing?.stages ??
    cells.flatMap(({ stages }) => (typeof stages === 'number' ? stages : extremesOf(stages)));
  return counts.reduce((most, count) => Math.max(most, count), 0);
}

/** The settings that an experiment holds fixed, and so does not store. */
function constantColumns({ cells, columns }: RowPlan): NamedColumn[] {
  return Object.entries(cells.length > 0 ? cellSettings(cells[0]) : {}).flatMap(([name, value]) => {
    const column = columns.includes(name) ? undefined : settingColumn(name);
    if (column?.type === 'number' && typeof value === 'number')
      return measured(new Measure(column, () => value));
    return column && typeof value === 'string' ? { column, textIn: () => value } : [];
  });
}

/** A request names a measure, and so cannot be checked before its rows exist. */
export class NotSolvedYet extends Error {}

/** Passes over a check that has to wait for the rows. */
export function ifSolved<T>(check: () => T): T | undefined {
  try {
    return check();
  } catch (error) {
    if (error instanceof NotSolvedYet) return undefined;
    throw error;
  }
}

export class StudyColumns {
  private readonly all = new Map<string, NamedColumn>();

  private readonly plan: RowPlan;
  private readonly untyped: readonly string[];

  constructor({ plan, timed, measureTypes }: Study) {
    this.plan = plan;
    this.untyped = measureTypes ? [] : plan.measures;
    const { bounds, tested, heuristics } = new StudyMeasures(plan);
    const stored = plan.storedColumns(measureTypes).map((column) => ({
      ...storedColumn(column),
      isUsers:
        plan.source.textColumns.includes(column.name) ||
        (column.type === 'text' && plan.measures.includes(column.name)),
    }));
    const derived = [
      ...bounds.flatMap(({ slack }) => withoutStandIn(slack)).map(measured),
      ...tested.map(({ extraCostWhenFailing, fails }) => ({
        ...measured(extraCostWhenFailing),
        fails,
      })),
      ...heuristics.flatMap(({ optimal, feasible }) => [optimal, feasible]).map(measured),
      ...timed.flatMap(withoutStandIn).map(measured),
    ];
    for (const named of [...stored, ...derived, ...constantColumns(plan)]) {
      if (!this.all.has(named.column.name)) this.all.set(named.column.name, named);
    }
  }

  get names(): string[] {
    return [...this.all.keys()];
  }

  /** Nothing if there is no such column. A text says why one that might exist cannot be used. */
  find(name: string): NamedColumn | string | undefined {
    const named = this.all.get(name);
    const stem = named ? name : name.replace(/_\d+$/, '');
    if (this.untyped.includes(stem)) throw new NotSolvedYet();
    const { lostColumns, release } = this.plan;
    if (lostColumns.some((column) => column.name === stem))
      return `serial-bounds ${release.version} did not keep that: sweep into a new folder, and reuse the old one. In a paper, delete the study's folder.`;
    if (!named) return this.entryNamed(name);
    const { method } = named.column;
    const wasSkipped =
      method?.kind === 'heuristics' &&
      !this.plan.methods.heuristics.some((run) => run.name === method.name);
    return wasSkipped
      ? `this sweep did not run ${method.name}: sweep again with it among the heuristics.`
      : named;
  }

  /** Finds one entry of a list, such as optimal_policy_2. */
  private entryNamed(name: string): NamedColumn | string | undefined {
    const [, listName, position] = /^(.+)_([1-9]\d*)$/.exec(name) ?? [];
    const list = this.all.get(listName)?.column;
    if (list?.type !== 'list') return undefined;
    const stages = mostStages(this.plan);
    if (!list.entryNoun && Number(position) > stages)
      return `no chain of this sweep has more than ${counted(stages, 'stage')}: name an entry up to ${listName}_${stages}.`;
    return measured(entryMeasure(list, Number(position)));
  }
}
