// The systems that meet the conditions of a request.
import { optionError, show, suggest } from '../../inventory/model/input-error.js';
import type { Observation } from '../statistics/grouping.js';
import type { Where } from './request.js';
import { counted, inWords } from '../../common/text/wording.js';
import { option, phrase, type Words } from '../../inventory/model/phrase.js';
import type { Setting } from '../../studies/experiments/experiment.js';
import { cellSettings } from '../../studies/experiments/grid.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import { type Level, levelIn, numberIn } from '../../studies/rows/levels.js';
import { settingColumn } from '../../studies/rows/setting-columns.js';
import {
  asNumber,
  type Condition,
  conditionsOf,
  conditionText,
  mayHaveLostComma,
  meets,
  QUOTING,
  shellHint,
} from './conditions.js';
import { UNKNOWN } from '../summaries/factors.js';
import type { RequestColumns } from './request-columns.js';
import type { NamedColumn } from './study-columns.js';
import type { StudyRow } from '../summaries/study-rows.js';
import { levelReader } from './column-profile.js';

interface Test extends Condition {
  levelOf(row: Observation): Level;
  /** Its values that no row has had so far. */
  unseen: Set<Level>;
  /** Of its values that have a space, by their first word. */
  spaced: Map<Level, Level>;
  /** One of those whose first word a row has had. */
  maybeJoined?: Level;
  /** Whether a system with no value has passed it, as one passes `!=`. */
  hasPassedEmpty?: boolean;
}

function testOf(condition: Condition, named: NamedColumn): Test {
  const { type } = named.column;
  const fits = (value: Level): boolean =>
    type === 'flag'
      ? value === 'true' || value === 'false'
      : type !== 'number' || numberIn(value) !== undefined;
  const values = type === 'number' ? condition.values.map(asNumber) : condition.values;
  const odd = values.find((value) => value !== '' && value !== UNKNOWN && !fits(value));
  if (odd !== undefined) {
    throw optionError(
      'where',
      `compares ${condition.column} with ${show(odd)}: give ${type === 'flag' ? 'true or false' : 'a plain number, such as 0.95'}.${shellHint(values)}`,
    );
  }

  // True and false cannot be misspelt here, though no system may have one of them.
  const isNamed = ['=', '!='].includes(condition.operator) && type !== 'flag';
  const unseen = new Set(isNamed ? values : []);
  const withSpaces = [...unseen].filter(mayHaveLostComma);
  const spaced = new Map(withSpaces.map((value) => [levelIn(String(value).split(' ')[0]), value]));
  return { ...condition, values, unseen, spaced, levelOf: levelReader(named) };
}

/** Nothing unless every cell fixes this setting, or draws it from a list. */
function possibleValues(plans: readonly RowPlan[], column: string): Level[] | undefined {
  const { type } = settingColumn(column) ?? {};
  if (type === undefined || type === 'list' || plans.some(({ cells }) => cells.length === 0))
    return undefined;
  const values = new Set<Level>();
  for (const cell of plans.flatMap(({ cells }) => cells)) {
    const setting = cellSettings(cell)[column] as Setting<number> | undefined;
    if (setting === undefined || (column === 'demand_rate' && cell.countsUnits)) return undefined;
    if (typeof setting !== 'object') values.add(setting);
    else if ('choice' in setting) setting.choice.forEach((value) => values.add(value));
    else return undefined;
  }
  return [...values];
}

export class Filter {
  readonly tests: Test[];
  /** On values that the design lacks, in a list that has others. */
  readonly earlyWarnings: Words[] = [];
  /** Systems that a condition could not judge, since the budget left its column unknown. */
  private readonly undecided = new Set<string>();

  /** @param subject The studies, in words. */
  constructor(
    where: Where | undefined,
    columns: RequestColumns,
    private readonly subject: string,
  ) {
    this.tests = conditionsOf(where).map((condition) =>
      testOf(condition, columns.find('where', condition.column)),
    );
  }

  /** Before any row is read, names each value that no cell of the experiments has. */
  checkAgainst(plans: readonly RowPlan[]): void {
    for (const { column, operator, values, unseen } of this.tests) {
      const possible = unseen.size > 0 && possibleValues(plans, column);
      if (!possible) continue;
      const lacking = values.filter((value) => value !== '' && !possible.includes(value));
      const fault = (named: Level[]): string =>
        `names ${conditionText({ column, operator: '=', values: named })}, which no system of ${this.subject} has: ${suggest(named[0], possible.map(String))}${shellHint(named)}`;
      if (operator === '=' && lacking.length === values.length)
        throw optionError('where', fault(values));
      if (lacking.some(mayHaveLostComma)) throw optionError('where', fault(lacking));
      for (const value of lacking) {
        unseen.delete(value);
        this.earlyWarnings.push(phrase`${option('where')} ${fault([value])}`);
      }
    }
  }

  readonly passes = (row: StudyRow): boolean => {
    let [isUndecided, isMet] = [false, true];
    for (const test of this.tests) {
      const level = test.levelOf(row);
      test.unseen.delete(level);
      test.maybeJoined ??= test.spaced.get(level);
      if (level === UNKNOWN && !test.values.includes(UNKNOWN)) isUndecided = true;
      else if (!meets(test, level)) isMet = false;
    }
    if (!isMet) return false;
    for (const test of this.tests)
      test.hasPassedEmpty ||= test.operator === '!=' && test.levelOf(row) === '';
    if (isUndecided)
      this.undecided.add(`${row.study} ${row.cell.id} ${row.stored.text('instance')}`);
    return !isUndecided;
  };

  /** Which systems count, for a caption. */
  get remark(): string | false {
    return this.tests.length > 0 && `Only systems with ${this.inWords}.`;
  }

  get caution(): string | false {
    const { size } = this.undecided;
    return (
      size > 0 && `The budget left the condition undecided for ${counted(size, 'more system')}.`
    );
  }

  /** Choosing systems by what was proven of them bends any statistic. */
  get proofCaution(): string | false {
    return (
      this.tests.some(({ column, values }) => column === 'unproven' || values.includes(UNKNOWN)) &&
      'The systems that were proven are the easier ones, so these are no fair sample.'
    );
  }

  get emptyCautions(): string[] {
    return this.tests
      .filter(({ column, hasPassedEmpty }) => hasPassedEmpty && column !== 'unproven')
      .map(
        ({ column }) =>
          `Systems with no value of ${column} count too: to leave them out, add the condition ${column}!= with nothing after it.`,
      );
  }

  /** Once the rows have passed: the values that may be misspelt. */
  get warnings(): Words[] {
    const late = this.tests.flatMap(({ column, values, unseen }) =>
      [...unseen].map(
        (value) =>
          phrase`${option('where')} names ${conditionText({ column, operator: '=', values: [value] })}, which no system of ${this.subject} has: check the values in instances.csv.${values.length > 1 ? phrase` ${QUOTING}` : shellHint([value])}`,
      ),
    );
    return [...this.earlyWarnings, ...late];
  }

  /** With its comma lost, region!=north,south would leave out no system. */
  refuseJoined(): void {
    for (const { column, unseen, maybeJoined: value } of this.tests)
      if (value !== undefined && unseen.has(value))
        throw optionError(
          'where',
          `names ${column} = ${value}, which no system of ${this.subject} has.${shellHint([value])}`,
        );
  }

  /** Where no system is left. */
  get complaint(): Words {
    const hasLists = this.tests.some(({ values }) => values.length > 1);
    return phrase`no system of ${this.subject} has ${this.inWords}: check the values in instances.csv.${hasLists ? phrase` ${QUOTING}` : shellHint(this.tests.flatMap(({ values }) => values))}`;
  }

  private get inWords(): string {
    return inWords(this.tests.map(conditionText));
  }
}
