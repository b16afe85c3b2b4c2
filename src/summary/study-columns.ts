// Every column that a user can name in a table or a figure: stored, derived or timed.
import { InputError, nearestName, show } from '../model/input-error.js';
import { type Column, MAY_BE_EMPTY, type Value } from '../rows/column.js';
import { Measure, type Observation } from '../rows/grouping.js';
import { settingColumn } from '../rows/setting-columns.js';
import { solutionColumns } from '../rows/solution-columns.js';
import { counted } from '../text/wording.js';
import { extremesOf } from '../sweep/experiment.js';
import type { RowPlan } from '../sweep/plan.js';
import { StudyMeasures } from './measures.js';

/** Those of instances.csv, with their types. A user's own columns are text. */
export function storedColumns({ columns, methods, source }: RowPlan): Column[] {
  const ofSolution = solutionColumns(methods);
  return columns.map((name): Column => {
    if (source.textColumns.includes(name))
      return { name, type: 'text', title: name, ...MAY_BE_EMPTY };
    const known = ofSolution.find((column) => column.name === name) ?? settingColumn(name);
    // What is left are the policies that came with a list of systems.
    return known ?? { name, type: 'list', title: name, format: 'stock', ...MAY_BE_EMPTY };
  });
}

/** One entry of a list, counted from 1. A list that is too short has none. */
export function entryMeasure(list: Column, position: number): Measure {
  const title = `${list.name === 'order_sizes' ? 'Size' : 'Stage'} ${position}`;
  const column: Column = {
    ...list,
    name: `${list.name}_${position}`,
    type: 'number',
    title,
    method: undefined,
  };
  return new Measure(column, ({ stored }): Value => {
    if (stored.text(list.name)) return stored.list(list.name)[position - 1] ?? null;
    return position <= stored.number('stages') ? list.whenEmpty?.(stored) : null;
  });
}

/** A stand-in must not pass for a proven value, so it gets a column of its own. */
function withoutStandIn(measure: Measure): Measure[] {
  const { column, standIn } = measure;
  if (!standIn) return [measure];
  const valueIn = (row: Observation): Value => measure.valueIn(row);
  return [
    new Measure(column, (row) => (standIn.isIn(row) ? undefined : valueIn(row))),
    new Measure(
      { ...column, name: `${column.name}_at_least`, title: `${column.title}, at least` },
      valueIn,
    ),
  ];
}

function mostStages({ definition, cells }: RowPlan): number {
  const counts =
    definition.listing?.stages ??
    cells.flatMap(({ stages }) => (typeof stages === 'number' ? stages : extremesOf(stages)));
  return counts.reduce((most, count) => Math.max(most, count), 0);
}

export class StudyColumns {
  private readonly stored: Map<string, Column>;
  private readonly derived: Map<string, Measure>;
  /** For a measure that counts only where a bound fails, whether it does. */
  readonly failsBehind: ReadonlyMap<Measure, Measure>;

  /** @param timed The measures of timings.csv. */
  constructor(
    private readonly plan: RowPlan,
    timed: readonly Measure[] = [],
  ) {
    const { bounds, tested, heuristics, belowCorrected } = new StudyMeasures(plan);
    const derived = [
      belowCorrected,
      ...bounds.flatMap(({ slack }) => withoutStandIn(slack)),
      ...tested.map(({ extraCostWhenFailing }) => extraCostWhenFailing),
      ...heuristics.flatMap(({ optimal, feasible }) => [optimal, feasible]),
      ...timed,
    ];
    this.failsBehind = new Map(tested.map((bound) => [bound.extraCostWhenFailing, bound.fails]));
    this.stored = new Map(storedColumns(plan).map((column) => [column.name, column]));
    this.derived = new Map(
      derived
        .filter(({ column }) => !this.isUsers(column.name))
        .map((measure) => [measure.column.name, measure]),
    );
  }

  isUsers(name: string): boolean {
    return this.plan.source.textColumns.includes(name);
  }

  /**
   * The column of a name, with its measure if it holds numbers or flags.
   * @param option Where the user gave the name.
   */
  find(option: string, name: string): { column: Column; measure?: Measure } {
    const measure = this.derived.get(name) ?? this.entryNamed(option, name);
    if (measure) return { column: measure.column, measure };
    const column = this.stored.get(name);
    if (!column) {
      const names = [...new Set([...this.stored.keys(), ...this.derived.keys()])];
      const nearest = nearestName(name, names);
      const fix = nearest ? `did you mean ${nearest}?` : `use one of ${names.join(', ')}.`;
      throw new InputError(
        `--${option} names ${show(name)}, which is no column of this sweep: ${fix}`,
      );
    }
    const { method, type } = column;
    if (
      method?.kind === 'heuristics' &&
      !this.plan.methods.heuristics.some((run) => run.name === method.name)
    ) {
      throw new InputError(
        `--${option} names ${name}, but this sweep did not run ${method.name}: sweep again with it among the heuristics.`,
      );
    }
    return {
      column,
      measure: type === 'number' || type === 'flag' ? new Measure(column) : undefined,
    };
  }

  /** Such as optimal_policy_2. */
  private entryNamed(option: string, name: string): Measure | undefined {
    const [, listName, position] = /^(.+)_([1-9]\d*)$/.exec(name) ?? [];
    const list = this.stored.get(listName);
    if (this.stored.has(name) || list?.type !== 'list') return undefined;
    const stages = mostStages(this.plan);
    if (listName !== 'order_sizes' && Number(position) > stages)
      throw new InputError(
        `--${option} names ${name}, but no chain of this sweep has more than ${counted(stages, 'stage')}: name an entry up to ${listName}_${stages}.`,
      );
    const entry = entryMeasure(list, Number(position));
    const place = entry.column.title.toLowerCase();
    const titles = {
      title: `${list.title}, ${place}`,
      axisTitle: `${list.axisTitle ?? list.title}, ${place}`,
    };
    return new Measure({ ...entry.column, ...titles }, (row) => entry.valueIn(row));
  }
}
