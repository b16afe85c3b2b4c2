// From the names in a request for a table or a figure to the measures, factors and filter of a grouping.
import { isBlank } from '../input/typed-numbers.js';
import { InputError, show } from '../model/input-error.js';
import { Classes } from '../rows/classes.js';
import { type Column, valueIn } from '../rows/column.js';
import { Grouping, type Level, Measure, numberIn, type Observation } from '../rows/grouping.js';
import { counted, inWords, sentences } from '../text/wording.js';
import { type CommonRequest, namesIn } from '../sweep/request.js';
import type { RowPlan } from '../sweep/plan.js';
import type { Variable } from '../sweep/variables.js';
import { type Condition, conditionsOf, conditionText, levelIn, meets } from './conditions.js';
import { columnFactor, type Factor, factorOf, inClasses, UNKNOWN, WIDE_RATIO } from './factors.js';
import { entryMeasure, StudyColumns } from './study-columns.js';
import type { Question, RowReader, StudyRow } from './study-rows.js';
import type { Study } from './study.js';

const QUOTING = `A value with a comma needs double quotes, as in --where 'site="Leeds, UK"'.`;

/** An empty cell of these stands for a size of 1. */
const SIZE_COLUMNS = new Set(['order_sizes', 'batch_sizes']);

/** Among names, NA is a name like any other. */
function isMissing(level: Level): boolean {
  return typeof level === 'string' && isBlank(level);
}

/** A column to group by. A number that is drawn, or has more than `mostValues` values, is put in classes. */
export interface KeyRequest {
  option: string;
  name: string;
  mostValues: number;
  classes: number;
}

/** What a first look at a column's values found. */
class Survey {
  /** The first few numbers with their spellings, and whether one has two, as 1.1 and 1.10 do. */
  readonly numbers = new Map<number, Level>();
  hasTwins = false;
  /** How a missing value was spelt, if one was. */
  missing: Level | undefined;
  least = Infinity;
  most = -Infinity;
  /** A value that is not a number, and one that is not a flag. */
  notNumber: Level | undefined;
  notFlag: Level | undefined;

  constructor(
    readonly levelOf: (row: Observation) => Level,
    private readonly mostValues: number = 0,
  ) {}

  /** Whether it holds only numbers or only flags, apart from missing values. */
  get isTyped(): boolean {
    return (this.notNumber === undefined) !== (this.notFlag === undefined);
  }

  add(level: Level): void {
    if (level === '') return;
    if (isMissing(level)) return void (this.missing ??= level);
    if (level !== 'true' && level !== 'false') this.notFlag ??= level;
    const number = numberIn(level);
    if (number === undefined) {
      if (level !== UNKNOWN) this.notNumber ??= level;
    } else if (number < Infinity) {
      this.hasTwins ||= (this.numbers.get(number) ?? level) !== level;
      if (this.numbers.size <= this.mostValues) this.numbers.set(number, level);
      this.least = Math.min(this.least, number);
      this.most = Math.max(this.most, number);
    }
  }
}

function readerOf({
  column,
  measure,
}: {
  column: Column;
  measure?: Measure;
}): (row: Observation) => Level {
  if (SIZE_COLUMNS.has(column.name))
    return ({ stored }) => levelIn(stored.text(column.name) || '1');
  if (!measure) return ({ stored }) => levelIn(stored.text(column.name));
  return (row) => {
    const value = measure.valueIn(row);
    if (value === undefined) return UNKNOWN;
    if (value === null) return '';
    return column.type === 'flag' ? String(value === 1) : value;
  };
}

/** Names are checked at once. What depends on the values waits for `survey`. */
export class Query {
  /** Systems that a condition could not judge, since the budget left its column unknown. */
  private readonly undecided = new Set<string>();
  private readonly conditions: (Condition & {
    levelOf(row: Observation): Level;
    /** Its values that no row has had so far. */
    unseen: Set<Level>;
  })[];
  private readonly surveys = new Map<string | KeyRequest, Survey>();

  readonly plan: RowPlan;
  readonly columns: StudyColumns;
  private readonly y: string[];

  constructor(
    readonly studies: readonly Study[],
    { y: names, where }: CommonRequest,
    private readonly keys: readonly KeyRequest[],
  ) {
    const y = (this.y = namesIn(names));
    this.plan = studies[0].plan;
    this.columns = new StudyColumns(this.plan, studies[0].timed);
    const repeated = [y, keys.map(({ name }) => name)].flatMap((some) =>
      some.filter((name, i) => some.indexOf(name) < i),
    );
    if (repeated.length > 0) throw new InputError(`${show(repeated[0])} is named twice: keep one.`);
    this.conditions = conditionsOf(where).map((condition) => this.checked(condition));
    for (const name of y) this.planMeasure(name);
    for (const key of keys) this.planKey(key);
  }

  readonly where = (row: StudyRow): boolean => {
    let [isOpen, isMet] = [false, true];
    for (const condition of this.conditions) {
      const level = condition.levelOf(row);
      condition.unseen.delete(level);
      if (level === UNKNOWN && !condition.values.includes(UNKNOWN)) isOpen = true;
      else if (!meets(condition, level)) isMet = false;
    }
    if (!isMet) return false;
    if (isOpen) this.undecided.add(`${row.cell.id} ${row.stored.text('instance')}`);
    return !isOpen;
  };

  /** For a first pass over the rows. There are none if no such pass is needed. */
  get surveyors(): RowReader[] {
    const surveys = [...this.surveys.values()];
    const add = (row: StudyRow): void => {
      if (this.where(row)) for (const survey of surveys) survey.add(survey.levelOf(row));
    };
    return surveys.length > 0 ? [{ add }] : [];
  }

  /** For each name in y, its measure, or one for each entry of a list. */
  measures(): Measure[][] {
    return this.y.map((name) => {
      const { column, measure } = this.columns.find('y', name);
      if (measure) return [measure];
      const { most, notNumber, notFlag } = this.surveys.get(name) as Survey;
      if (column.type === 'list')
        return Array.from({ length: Math.max(1, most) }, (_, i) => entryMeasure(column, i + 1));
      if (notNumber !== undefined && notFlag !== undefined) {
        const odd = ['true', 'false'].includes(String(notNumber)) ? notFlag : notNumber;
        throw new InputError(
          `--y names ${name}, which holds ${show(odd)}: choose a column of numbers, or of true and false.`,
        );
      }
      const typed: Column = { ...column, type: notNumber === undefined ? 'number' : 'flag' };
      return [
        new Measure(typed, ({ stored }) =>
          isMissing(stored.text(name)) ? null : valueIn(stored, typed),
        ),
      ];
    });
  }

  /** One for each key. */
  factors(): Factor[] {
    return this.keys.map((key) => {
      const { option, name, classes, mostValues } = key;
      const variable = this.variableOf(name);
      // The values that a user listed stay apart, unless an axis has no room for them.
      if (variable) return factorOf(variable, classes, option === 'x' ? mostValues : Infinity);
      const found = this.columns.find(option, name);
      const survey = this.surveys.get(key);
      const asWritten = readerOf(found);
      const read = (row: Observation): Level => {
        const level = asWritten(row);
        return survey?.isTyped && isMissing(level) ? '' : level;
      };
      if (!survey || survey.notNumber !== undefined) return columnFactor(found.column, read);
      const isFew = survey.numbers.size <= mostValues;
      // A few numbers may be names, and keep their spelling unless they must lie on an axis.
      if (isFew && (option !== 'x' || survey.hasTwins)) return columnFactor(found.column, read);
      const factor = columnFactor({ ...found.column, type: 'number' }, (row) => {
        const level = read(row);
        return numberIn(level) ?? level;
      });
      if (isFew) return factor;
      const { least, most } = survey;
      return inClasses(
        factor,
        new Classes(least, most, classes, least > 0 && most / least >= WIDE_RATIO),
      );
    });
  }

  /** The settings that vary within a group of the factors. */
  pooledIn(factors: readonly Factor[]): Question<Variable[]> {
    const others = this.plan.factors.filter(
      ({ levels, column }) => levels > 0 && !this.keys.some((key) => key.name === column.name),
    );
    if (others.length === 0) return { readers: [], present: () => [] };
    const keys = [...others.map((variable) => factorOf(variable, 1)), ...factors];
    const grouping = new Grouping(keys, [], { where: this.where });
    const present = (): Variable[] => {
      const groups = grouping.groups();
      return others.filter((_, i) => {
        const seen = new Map<string, Level>();
        return groups.some(({ levels }) => {
          if (levels[i] === '') return false;
          const place = JSON.stringify(levels.slice(others.length));
          if (!seen.has(place)) seen.set(place, levels[i]);
          return seen.get(place) !== levels[i];
        });
      });
    };
    return { readers: [grouping], present };
  }

  /** Which systems count, for a caption. */
  get conditionsRemark(): string | false {
    return (
      this.conditions.length > 0 &&
      `Only systems with ${inWords(this.conditions.map(conditionText))}.`
    );
  }

  /** What a reader could otherwise miss. */
  get cautions(): string[] {
    const { size } = this.undecided;
    const names = [
      ...this.y,
      ...this.keys.map(({ name }) => name),
      ...this.conditions.map(({ column }) => column),
    ];
    const { cells, columns } = this.plan;
    const isInOrders =
      names.includes('demand_rate') && cells.some(({ countsUnits }) => countsUnits);
    const inUnits = columns.includes('unit_demand_rate') ? ', as unit_demand_rate does' : '';
    const missing = [...this.surveys].flatMap(([key, survey]) =>
      survey.isTyped && survey.missing !== undefined
        ? `In ${typeof key === 'string' ? key : key.name}, ${survey.missing} is read as a missing value.`
        : [],
    );
    return [
      ...new Set(missing),
      size > 0 && `The budget left the condition undecided for ${counted(size, 'more system')}.`,
      isInOrders &&
        `Here demand_rate counts orders, but the experiment's rate counts units${inUnits}.`,
    ].filter((text) => text !== false);
  }

  /** Once the rows have passed: the values that may be misspelt. */
  get warnings(): string[] {
    return this.conditions.flatMap(({ column, values, unseen }) =>
      [...unseen].map(
        (value) =>
          `--where names ${conditionText({ column, operator: '=', values: [value] })}, which no system of ${this.plan.name} has: check the values in instances.csv.${values.length > 1 ? ` ${QUOTING}` : ''}`,
      ),
    );
  }

  refuseIfEmpty(systems: number): void {
    if (systems > 0) return;
    throw new InputError(
      `no system of ${this.plan.name} has ${inWords(this.conditions.map(conditionText))}: ${sentences('check the values in instances.csv.', this.conditions.some(({ values }) => values.length > 1) && QUOTING, ...this.cautions)}`,
    );
  }

  /** A setting that the study varies knows its own values and words. The groups of a list do not. */
  private variableOf(name: string): Variable | undefined {
    return this.plan.variables.find(
      (variable) => variable.column.name === name && variable.name !== 'group',
    );
  }

  private checked(condition: Condition): Query['conditions'][number] {
    const found = this.columns.find('where', condition.column);
    const { type } = found.column;
    const fits = (value: Level): boolean =>
      type === 'flag'
        ? value === 'true' || value === 'false'
        : type !== 'number' || numberIn(value) !== undefined;
    const odd = condition.values.find((value) => value !== '' && value !== UNKNOWN && !fits(value));
    if (odd !== undefined) {
      throw new InputError(
        `--where compares ${condition.column} with ${show(odd)}: give ${type === 'flag' ? 'true or false' : 'a plain number, such as 0.95'}.`,
      );
    }
    const values = condition.values.map((value) =>
      type === 'number' ? (numberIn(value) ?? value) : value,
    );
    const unseen = new Set(['=', '!='].includes(condition.operator) ? values : []);
    return { ...condition, values, unseen, levelOf: readerOf(found) };
  }

  private planMeasure(name: string): void {
    const found = this.columns.find('y', name);
    if (found.measure) return;
    if (found.column.type === 'list') {
      const lengthIn = ({ stored }: Observation): number =>
        name === 'order_sizes' ? stored.text(name).split(' ').length : stored.number('stages');
      this.surveys.set(name, new Survey(lengthIn));
    } else if (this.columns.isUsers(name)) {
      this.surveys.set(name, new Survey(readerOf(found)));
    } else {
      throw new InputError(
        `--y names ${name}, which holds text: choose a column of numbers, or group by this one.`,
      );
    }
  }

  private planKey(key: KeyRequest): void {
    const found = this.columns.find(key.option, key.name);
    const { groupBy, cellCount } = this.plan.source;
    const mayBeNumbers = found.column.type === 'number' || this.columns.isUsers(key.name);
    // A table needs no first look at a few groups, but an axis must know whether they are numbers.
    const isFew = key.option !== 'x' && key.name === groupBy && cellCount <= key.mostValues;
    const isKnown = isFew || this.variableOf(key.name) !== undefined;
    if (mayBeNumbers && !isKnown)
      this.surveys.set(key, new Survey(readerOf(found), key.mostValues));
  }
}
