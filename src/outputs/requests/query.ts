// From the names in a request for a table or a figure to the measures, factors and filter of a grouping.
import { distinct } from '../../common/collections.js';
import { InputError, optionError, show } from '../../inventory/model/input-error.js';
import { range } from '../../inventory/model/numbers.js';
import { Classes } from '../statistics/classes.js';
import type { Column } from '../../studies/rows/column.js';
import { Grouping, Measure, type Observation } from '../statistics/grouping.js';
import { type CommonRequest, namesIn } from './request.js';
import type { Variable } from '../../studies/experiments/variables.js';
import { inWords, sentences } from '../../common/text/wording.js';
import { joinedWords, option, phrase, type Words } from '../../inventory/model/phrase.js';
import { type Level, numberIn, usersValue } from '../../studies/rows/levels.js';
import { displacedIn } from '../../studies/rows/column-names.js';
import {
  columnFactor,
  type Factor,
  factorOf,
  inClasses,
  isDrawnFreely,
  WIDE_RATIO,
} from '../summaries/factors.js';
import { Filter } from './filter.js';
import { RequestColumns } from './request-columns.js';
import { entryTitle } from './study-columns.js';
import type { Question, RowReader, StudyRow } from '../summaries/study-rows.js';
import type { Study } from '../summaries/study.js';
import { isMissing, levelReader, ColumnProfile } from './column-profile.js';
import type { RowPlan } from '../../studies/plans/plan.js';

/** A column to group by. A number that is drawn, or has more than `mostValues` values, is put in classes. */
export interface KeyRequest {
  givenAs: string;
  name: string;
  mostValues: number;
  classes: number;
  /** The values that a user listed stay apart, however many they are. */
  keepsListed?: true;
}

/** A column to measure, which may also be a list or one of the user's own. */
export interface MeasureRequest {
  givenAs: string;
  name: string;
}

export function measuresNamed(names: string | readonly string[] | undefined): MeasureRequest[] {
  if (names === undefined)
    throw optionError('y', 'is missing: name a column, such as optimal_cost.');
  return namesIn(names).map((name) => ({ givenAs: 'y', name }));
}

/** A setting that a study varies knows its own values. The groups of a list do not. */
function variableIn({ plan }: Study, name: string): Variable | undefined {
  return plan.variables.find(
    (variable) => variable.column.name === name && variable.name !== 'group',
  );
}

function refuseRepeats(requests: readonly MeasureRequest[]): void {
  const names = requests.map(({ name }) => name);
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated !== undefined) throw new InputError(`${show(repeated)} is named twice: keep one.`);
}

const MOST_UNEVEN = 10;

/** Names are checked at once. What depends on the values waits for the profilers. */
export class Query {
  readonly columns: RequestColumns;
  readonly filter: Filter;
  /** One for each study. */
  readonly plans: RowPlan[];
  /** The studies, in words. */
  readonly subject: string;
  /** Warnings that the table or figure adds about its request. */
  readonly doubts: Words[] = [];
  private readonly profiles = new Map<MeasureRequest, ColumnProfile>();
  /** How many of equal size were asked for, where 0 stands for none. */
  private readonly classes: number | undefined;
  private readonly classed: Factor[] = [];

  constructor(
    readonly studies: readonly Study[],
    request: Omit<CommonRequest, 'y'>,
    private readonly measured: readonly MeasureRequest[],
    private readonly keys: readonly KeyRequest[],
  ) {
    refuseRepeats(measured.filter(({ givenAs }) => givenAs === 'y'));
    refuseRepeats(keys);
    this.classes = request.classes === undefined ? undefined : Number(request.classes) || 0;
    this.plans = studies.map(({ plan }) => plan);
    this.columns = new RequestColumns(studies, request);
    const nameOf = ({ name, title, plan }: Study): string =>
      studies.length > 1 ? name : (title ?? plan.name);
    this.subject = inWords(studies.map(nameOf));
    this.filter = new Filter(request.where, this.columns, this.subject);
    this.filter.checkAgainst(this.plans);
    for (const measure of measured) this.planMeasure(measure);
    for (const key of keys) this.planKey(key);
  }

  /** For a first pass over the rows. There are none if no such pass is needed. */
  get profilers(): RowReader[] {
    const profiles = [...this.profiles.values()];
    const add = (row: StudyRow): void => {
      if (this.filter.passes(row)) for (const profile of profiles) profile.add(row);
    };
    return profiles.length > 0 ? [{ add }] : [];
  }

  /** For each column that is measured, its measure, or one for each entry of a list. */
  measures(): Measure[][] {
    return this.measured.map((request) => {
      const { givenAs, name } = request;
      const { column, measure, textIn } = this.columns.find(givenAs, name);
      if (measure) return [measure];
      const { most, notNumber, notFlag } = this.profiles.get(request) as ColumnProfile;
      if (column.type === 'list')
        return range(1, Math.max(1, most)).map((position) => this.entryOf(column, position));
      if (notNumber !== undefined && notFlag !== undefined) {
        const odd = ['true', 'false'].includes(String(notNumber)) ? notFlag : notNumber;
        throw optionError(
          givenAs,
          `names ${name}, which holds ${show(odd)}: choose a column of numbers, or of true and false.`,
        );
      }
      const type = notNumber === undefined ? 'number' : 'flag';
      return [new Measure({ ...column, type }, (row) => usersValue(textIn(row)))];
    });
  }

  /** For what can mark a limit as one: the time of a search that gave up then counts, as far as it got. */
  withLimits(measure: Measure): Measure {
    const { column } = measure;
    if (!column.limitColumn) return measure;
    const limit = this.columns.find('y', column.limitColumn).measure as Measure;
    const isIn = (row: Observation): boolean => measure.valueIn(row) === undefined;
    return new Measure(column, (row) => limit.valueIn(row), { sign: '≥', isIn });
  }

  /** Of a user's column that is measured, once it has been profiled. */
  holdsText(name: string): boolean {
    const [, profile] = [...this.profiles].find(([request]) => request.name === name) ?? [];
    return profile?.notNumber !== undefined && profile.notFlag !== undefined;
  }

  studyOf({ study }: StudyRow): Study {
    return this.studies.find(({ name }) => name === study) ?? this.studies[0];
  }

  /** Each key has one factor. */
  factors(): Factor[] {
    return this.keys.map((key) => this.columns.labels.factor(this.inAskedClasses(key)));
  }

  /** What varies within a group of the factors, though a reader may not expect it to. In words. */
  pooledIn(factors: readonly Factor[]): Question<string[]> {
    const others = this.unnamedSettings();
    if (others.length === 0) return { readers: [], present: () => [] };
    const grouping = new Grouping([...others, ...factors], [], { where: this.filter.passes });
    const varies = (i: number): boolean => {
      const seen = new Map<string, Level>();
      return grouping.groups().some(({ levels }) => {
        if (levels[i] === '') return false;
        const place = JSON.stringify(levels.slice(others.length));
        if (!seen.has(place)) seen.set(place, levels[i]);
        return seen.get(place) !== levels[i];
      });
    };
    const present = (): string[] =>
      distinct(others.filter((_, i) => varies(i)).map(({ noun }) => noun));
    return { readers: [grouping], present };
  }

  /** Which systems count, and what the computed columns are. */
  get remark(): string {
    const { equations } = this.columns;
    const formulas = equations.length > 0 && `Here ${inWords(equations, ';')}.`;
    return sentences(this.filter.remark, formulas);
  }

  /** What a reader could otherwise miss. */
  get cautions(): string[] {
    const names = [...this.measured, ...this.keys].map(({ name }) => name);
    names.push(...this.filter.tests.map(({ column }) => column));
    const usesRate =
      names.includes('demand_rate') ||
      this.columns.equations.some((text) => /\bdemand_rate\b/.test(text));
    const inUnits = this.plans.find(({ cells }) => cells.some(({ countsUnits }) => countsUnits));
    const other = inUnits?.columns.includes('unit_demand_rate') ? ', as unit_demand_rate does' : '';
    const missing = [...this.profiles].flatMap(([{ name }, profile]) =>
      profile.isTyped && profile.missing !== undefined
        ? `In ${name}, ${profile.missing} is read as a missing value.`
        : [],
    );
    const isShadowed =
      this.plans.length > 1 && this.plans.some(({ columns }) => columns.includes('study'));
    const displaced = this.plans.map(({ solutionColumns }) => displacedIn(solutionColumns));
    const mixed = names.filter(
      (name) => distinct(displaced.map((own) => own.includes(name))).length > 1,
    );
    const columns = this.measured.map(
      ({ givenAs, name }) => this.columns.find(givenAs, name).column,
    );
    return [
      ...distinct(missing),
      ...distinct(columns.flatMap(({ caution }) => caution ?? [])),
      mixed.length > 0 &&
        `In some of these studies ${inWords(mixed)} is ours, and in others your own.`,
      this.filter.caution,
      this.repeatsCaution,
      this.filter.proofCaution,
      ...this.filter.emptyCautions,
      usesRate &&
        inUnits !== undefined &&
        `Here demand_rate counts orders, but the experiment's rate counts units${other}.`,
      isShadowed &&
        names.includes('study') &&
        "Here study is the folder's name, and not your column of that name.",
    ].filter((text) => text !== false);
  }

  /** Once the answer is presented: the names and values that may be misspelt. */
  get warnings(): Words[] {
    const labels = this.columns.labels.unused.map(
      (name) =>
        phrase`${option('labels')} names ${show(name)}, which is no column, method or value that is shown here.`,
    );
    return [...this.valueWarnings, ...labels, ...this.columns.labels.faults];
  }

  get valueWarnings(): Words[] {
    const texts = [...this.columns.unmatched].map(
      (comparison) => `a formula compares ${comparison}, which none of these systems has.`,
    );
    return [...this.filter.warnings, ...texts, ...this.classWarnings(), ...this.doubts];
  }

  checkSelection(systems: number): void {
    this.filter.refuseJoined();
    if (systems === 0)
      throw new InputError(joinedWords([this.filter.complaint, ...this.cautions], ' '));
  }

  /** What a count over all the groups is of. */
  get noun(): string {
    return this.openParameters.length > 0 ? 'row' : 'system';
  }

  get repeatsCaution(): string | false {
    const pooled = this.openParameters.filter((name) => !this.isKey(name));
    return (
      pooled.length > 0 &&
      `Counts and sums are over rows, and each system has a row for every value of ${inWords(pooled)}.`
    );
  }

  private isKey(name: string): boolean {
    return this.keys.some((key) => key.name === name);
  }

  /** Those of which the conditions leave several values. */
  private get openParameters(): string[] {
    const isFixed = (name: string): boolean =>
      this.filter.tests.some(
        ({ column, operator, values }) =>
          column === name && operator === '=' && values.length === 1,
      );
    const parameters = this.plans.flatMap(({ factors }) => factors.filter(({ isOwn }) => isOwn));
    return distinct(parameters.map(({ name }) => name)).filter((name) => !isFixed(name));
  }

  /** On its own a list needs no title on each entry, since the axis has it. */
  private entryOf(list: Column, position: number): Measure {
    const entry = this.columns.find('y', `${list.name}_${position}`).measure as Measure;
    if (entry.column.isLabelled) return entry;
    const aspect = entryTitle(list, position);
    const title = `${list.title}, ${aspect.toLowerCase()}`;
    return new Measure({ ...entry.column, title, aspect }, (row) => entry.valueIn(row));
  }

  private inAskedClasses(key: KeyRequest): Factor {
    const factor = this.factorFor(key);
    if (!factor.classed) return factor;
    this.classed.push(factor);
    if (this.classes === undefined) return factor;
    const { unclassed, classes } = factor.classed;
    const values = this.profiles.get(key)?.values ?? [];
    if (this.classes === 0 || new Set(values).size < 2) return unclassed;
    return inClasses(unclassed, Classes.ofEqualSize(values, this.classes, classes.isLogarithmic));
  }

  private classWarnings(): Words[] {
    if (this.classes && this.classed.length === 0)
      return [
        phrase`${option('classes')} has no effect, since no column here is drawn at random or has enough different numbers.`,
      ];
    const uneven = this.classed.filter(({ classed }) => {
      const sizes = classed?.sizes.filter((size) => size > 0) ?? [];
      return Math.max(...sizes) > MOST_UNEVEN * Math.min(...sizes);
    });
    return distinct(uneven.map(({ column }) => column.name)).map(
      (name) =>
        phrase`one class of ${name} has over ${MOST_UNEVEN} times the systems of another. For classes of equal size, give ${option('classes', '4')}.`,
    );
  }

  private factorFor(key: KeyRequest): Factor {
    const { givenAs, name, classes, mostValues, keepsListed } = key;
    const named = this.columns.find(givenAs, name);
    const variables = this.studies.map((study) => variableIn(study, name));
    const [variable] = variables;
    if (variable && variables.length === 1) {
      const column = this.columns.labels.column(variable.column);
      // The values that a user listed stay apart, unless an axis has no room for them.
      const most = givenAs === 'x' && !keepsListed ? mostValues : Infinity;
      return factorOf({ ...variable, column }, classes, most);
    }
    const profile = this.profiles.get(key);
    const asWritten = levelReader(named);
    const read = (row: Observation): Level => {
      const level = asWritten(row);
      return profile?.isTyped && isMissing(level) ? '' : level;
    };
    if (!profile || profile.notNumber !== undefined) return columnFactor(named.column, read);
    const isFew = profile.numbers.size <= profile.mostValues;
    // A few numbers may be names, and keep their spelling unless they must lie on an axis.
    if (isFew && (givenAs !== 'x' || profile.hasTwins)) return columnFactor(named.column, read);
    const factor = columnFactor({ ...named.column, type: 'number' }, (row) => {
      const level = read(row);
      return numberIn(level) ?? level;
    });
    if (isFew) return factor;
    const { least, most } = profile;
    const isWide = least > 0 && most / least >= WIDE_RATIO;
    return inClasses(factor, Classes.ofEqualWidth(least, most, classes, isWide));
  }

  /** The listed settings that no key names, each only for the rows of its own study. */
  private unnamedSettings(): Factor[] {
    const settings = this.studies.flatMap(({ name, plan }) =>
      plan.factors
        .filter(({ levels, column }) => levels > 0 && !this.isKey(column.name))
        .map((variable): Factor => {
          const factor = factorOf(variable, 1);
          return { ...factor, levelOf: (row) => (row.study === name ? factor.levelOf(row) : '') };
        }),
    );
    if (this.studies.length === 1 || this.isKey('study')) return settings;
    const study = this.columns.find('by', 'study');
    return [columnFactor(study.column, study.textIn), ...settings];
  }

  private planMeasure(request: MeasureRequest): void {
    const { givenAs, name } = request;
    const named = this.columns.find(givenAs, name);
    if (named.measure) return;
    if (named.column.type === 'list') {
      const lengthIn = ({ stored }: Observation): number =>
        named.column.entryNoun ? stored.text(name).split(' ').length : stored.number('stages');
      this.profiles.set(request, new ColumnProfile(lengthIn));
    } else if (named.isUsers) {
      this.profiles.set(request, new ColumnProfile(levelReader(named)));
    } else {
      throw optionError(
        givenAs,
        `names ${name}, which holds text: choose a column of numbers, or group by this one.`,
      );
    }
  }

  private planKey(key: KeyRequest): void {
    const named = this.columns.find(key.givenAs, key.name);
    if (named.column.type !== 'number' && !named.isUsers) return;
    const variables = this.studies.map((study) => variableIn(study, key.name));
    if (this.studies.length === 1) {
      const { groupBy, cellCount } = this.studies[0].plan.source;
      // A table needs no first look at a few groups, but an axis must know whether they are numbers.
      const isFew = key.givenAs !== 'x' && key.name === groupBy && cellCount <= key.mostValues;
      if (isFew || (variables[0] && !this.classes)) return;
    }
    const isDrawn = variables.some((variable) => variable && isDrawnFreely(variable));
    const most = key.keepsListed && variables.every(Boolean) ? Infinity : key.mostValues;
    const values = this.classes ? [] : undefined;
    this.profiles.set(key, new ColumnProfile(levelReader(named), isDrawn ? 1 : most, values));
  }
}
