// A row for each system. With an order and a limit, each comes with a command that solves it.
import { commandFor } from '../../studies/input/flag-fields.js';
import { isOnRequest } from '../../inventory/methods/methods.js';
import { InputError, optionError } from '../../inventory/model/input-error.js';
import type { Cell } from '../../studies/rows/csv-writer.js';
import { type Group, Grouping, type Measure } from '../statistics/grouping.js';
import { Groups } from '../../common/collections.js';
import { settingColumn } from '../../studies/rows/setting-columns.js';
import type { Requested } from '../requests/answers.js';
import type { Factor } from '../summaries/factors.js';
import { headingOf } from '../summaries/headings.js';
import { measuresNamed, Query } from '../requests/query.js';
import { hidesRemainder, infiniteReason, timeDecimals } from '../summaries/reductions.js';
import { measured, type NamedColumn } from '../requests/study-columns.js';
import type { Question, StudyRow } from '../summaries/study-rows.js';
import type { Study } from '../summaries/study.js';
import { namesIn } from '../requests/request.js';
import { printedTable } from '../../common/text/table.js';
import { counted, grouped, sentences } from '../../common/text/wording.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { Level } from '../../studies/rows/levels.js';
import { listedColumn, notesOnEntries } from './instances-table.js';
import { CLASS_NOTE, levelCell } from './margin-table.js';
import type { PrintedSetting } from './settings-table.js';
import {
  keyColumn,
  releaseCautions,
  ROUNDING_CAUTION,
  systemsRemark,
  type TableAnswer,
  tableKeys,
  tableName,
} from './table-answer.js';
import { digitsIn, MOST_LISTED, refuseOptions, type TableRequest } from './table-request.js';
import { smallest } from '../../inventory/model/numbers.js';

interface Entry {
  row: StudyRow;
  /** The values of the columns that make groups. */
  levels: Level[];
  value: number;
}

/**
 * Keeps the first few entries in order. Of equal ones, the earlier row comes first.
 * @param sign 1 for the largest values, and −1 for the smallest.
 */
function offer(leaders: Entry[], entry: Entry, most: number, sign: number): void {
  const place = smallest(0, leaders.length, (i) => sign * entry.value > sign * leaders[i].value);
  leaders.splice(place, 0, entry);
  if (leaders.length > most) leaders.pop();
}

export function listedCell({ column, measure, textIn }: NamedColumn, row: StudyRow): Cell {
  if (!measure)
    return column.type === 'list' && textIn(row) ? row.stored.list(column.name) : textIn(row);
  const value = measure.valueIn(row);
  return column.type === 'flag' && typeof value === 'number' ? value === 1 : value;
}

function cautionsOnRanks(
  measure: Measure,
  all: Group,
  listed: number,
  noun: string,
): (string | false)[] {
  const { unknown, infinite, count } = all.of(measure);
  const title = `“${headingOf(measure.column)}”`;
  if (listed === 0)
    throw new InputError(
      `there is nothing to list: ${title} is unproven or absent in every system.`,
    );
  return [
    unknown > 0 &&
      `The budget left ${title} unknown in ${counted(unknown, noun)}, which may belong in this list.`,
    infinite > 0 && `In ${counted(infinite, noun)} ${infiniteReason(measure)}.`,
    count < all.systems &&
      `${title} has a value in only ${grouped(count)} of ${counted(all.systems, noun)}.`,
  ];
}

export class SystemList implements Requested<TableAnswer> {
  readonly query: Query;
  private readonly shown: NamedColumn[];
  private readonly isRanked: boolean;
  private readonly digitsOf: ReturnType<typeof digitsIn>;

  constructor(
    private readonly request: TableRequest,
    studies: readonly Study[],
  ) {
    const { y, by, top, bottom } = request;
    const end = top ? 'top' : bottom ? 'bottom' : 'list';
    this.isRanked = end !== 'list';
    this.digitsOf = digitsIn(request);
    if (top && bottom)
      throw optionError(
        'top',
        phrase`cannot be used with ${option('bottom')}: leave one of them out.`,
      );
    const kind = phrase`${option(end)} lists single systems`;
    refuseOptions(request, ['each', 'across', 'stat', 'all'], kind);
    const ranking = measuresNamed(y).slice(0, Number(this.isRanked));
    this.query = new Query(studies, request, ranking, tableKeys('by', by));
    const isListed = studies.some(({ plan }) => plan.definition.listing);
    const keys = [
      ...(studies.length > 1 ? ['study'] : []),
      'cell',
      'instance',
      ...(isListed ? ['name'] : []),
      ...studies.flatMap(({ plan }) => plan.source.parameters),
    ];
    const names = [...new Set([...(this.isRanked ? keys : []), ...namesIn(y)])].filter(
      (name) => !namesIn(by).includes(name),
    );
    this.shown = names.map((name) => this.query.columns.find('y', name));
    const [first] = namesIn(y);
    if (this.isRanked && this.query.columns.find('y', first).column.type === 'list')
      throw optionError(
        end,
        phrase`ranks by the first column of ${option('y')}, and ${first} is a list: put a number first.`,
      );
  }

  ask(): Question<TableAnswer> {
    const { query, request } = this;
    const measure = query.measures().at(0)?.[0];
    const factors = query.factors();
    const size = request.top ?? request.bottom ?? MOST_LISTED;
    const leaders = new Groups<string, Entry[]>(() => []);
    const keyOf = (levels: readonly Level[]): string => JSON.stringify(levels.map(String));
    const add = (row: StudyRow): void => {
      if (!query.filter.passes(row)) return;
      const value = measure ? measure.valueIn(row) : 0;
      if (typeof value !== 'number') return;
      const levels = factors.map((factor) => factor.levelOf(row));
      // One more than is listed, to tell whether the cut falls among equal values.
      offer(leaders.at(keyOf(levels)), { row, levels, value }, size + 1, request.top ? 1 : -1);
    };
    const where = { where: query.filter.passes };
    const groups = new Grouping(factors, [], where);
    const overall = new Grouping([], measure ? [measure] : [], where);
    const present = (): TableAnswer => {
      const { systems } = overall.whole;
      query.checkSelection(systems);
      if (!measure && systems > MOST_LISTED)
        throw new InputError(
          phrase`the list would have ${grouped(systems)} rows, and has room for ${grouped(MOST_LISTED)}: narrow it with ${option('where')}, or read instances.csv.`,
        );
      const lists = groups.sorted().map(({ levels }) => leaders.at(keyOf(levels)));
      const isTied = lists.some((list) => list[size] && list[size].value === list[size - 1].value);
      const entries = lists.flatMap((list) => list.slice(0, size));
      return this.answerOf(entries, isTied, factors, measure, overall.whole);
    };
    return { readers: [{ add }, groups, overall], present };
  }

  private answerOf(
    entries: readonly Entry[],
    isTied: boolean,
    factors: readonly Factor[],
    measure: Measure | undefined,
    all: Group,
  ): TableAnswer {
    const { query, request } = this;
    // A user's own column is known to hold numbers only now.
    const shown = this.shown.map((named) =>
      named.column.name === measure?.column.name ? measured(measure) : named,
    );
    const asked = namesIn(request.y);
    const printed = shown
      .filter(
        ({ column: { name } }) => asked.includes(name) || (name !== 'cell' && name !== 'instance'),
      )
      .map((named) => this.printed(named, entries));
    const texts = printed.flatMap(({ text, column }) => (column.format ? entries.map(text) : []));
    const isHidden = shown.some((named) => this.hidesAny(named, entries));
    const cautions = [
      ...query.cautions.filter((caution) => caution !== query.repeatsCaution),
      ...(measure ? cautionsOnRanks(measure, all, entries.length, query.noun) : []),
      isTied && 'Further systems tie with the last one listed.',
      isHidden && ROUNDING_CAUTION,
      ...notesOnEntries(texts),
    ].filter((text) => text !== false);
    const order =
      measure &&
      `The ${query.noun}s with the ${request.top ? 'largest' : 'smallest'} “${headingOf(measure.column)}”${factors.length > 0 ? ' in each group' : ''}, among`;
    const caption = sentences(
      order ?? `A ${query.noun === 'row' ? 'line' : 'row'} for each of`,
      systemsRemark(query, all.systems),
      factors.some(({ classed }) => classed) && CLASS_NOTE,
      ...releaseCautions(query),
      ...cautions,
    );
    const commands = measure && entries.map(({ row }) => this.commandOf(row));
    const records = entries.map(({ row, levels }, i) => ({
      ...Object.fromEntries(
        factors.map((factor, k) => [factor.column.name, levelCell(factor, levels[k])]),
      ),
      ...Object.fromEntries(shown.map((named) => [named.column.name, listedCell(named, row)])),
      ...(commands && { [asked.includes('command') ? 'solve_command' : 'command']: commands[i] }),
    }));
    const keys = factors.map((factor, k) => keyColumn(factor, ({ levels }: Entry) => levels[k]));
    const table = { ...printedTable(entries, [...keys, ...printed], caption), commands };
    return { table, records, cautions, name: tableName(request) };
  }

  /** Digits for all columns are for results. A setting keeps its own. */
  private digitsFor(name: string): number | undefined {
    const { digits } = this.request;
    const isOwn =
      typeof digits === 'object' ||
      String(digits)
        .split(/\s*[,=]\s*/)
        .includes(name);
    const isSetting =
      settingColumn(name) ||
      this.query.plans.some(({ source }) => source.parameters.includes(name));
    return isSetting && !isOwn ? undefined : this.digitsOf(name);
  }

  private hidesAny({ measure, column }: NamedColumn, entries: readonly Entry[]): boolean {
    if (!measure) return false;
    const digits = this.digitsFor(column.name);
    return entries.some(({ row }) =>
      hidesRemainder(measure.valueIn(row) ?? undefined, { measure, stat: 'max' }, digits),
    );
  }

  private printed(named: NamedColumn, entries: readonly Entry[]): PrintedSetting<Entry> {
    const { column, measure } = named;
    const decimals =
      column.format === 'seconds'
        ? timeDecimals(entries.map(({ row }) => measure?.valueIn(row)))
        : undefined;
    const { text, ...listed } = listedColumn(named, this.digitsFor(column.name) ?? decimals);
    const { labels } = this.query.columns;
    const label = (row: StudyRow): string | undefined =>
      column.type === 'text' || column.type === 'flag'
        ? labels.value(column.name, text(row))
        : undefined;
    return { ...listed, text: ({ row }) => label(row) ?? text(row) };
  }

  /** With the methods that the columns may rest on. */
  private commandOf(row: StudyRow): string {
    const { stored } = row;
    const { columns } = this.query;
    const { plan, modulePath } = this.query.studyOf(row);
    const uses = (method: string): boolean =>
      this.shown.some(
        ({ column }) =>
          (column.method ?? column).name === method || columns.isComputed(column.name),
      );
    const { bounds = [], heuristics = [], measures = [] } = plan.definition.methods ?? {};
    const isRequested = plan.heuristics.some((name) => isOnRequest(name, plan.own) && uses(name));
    const flags = sentences(
      isRequested && `--heuristics ${plan.heuristics.join()}`,
      [...bounds, ...heuristics, ...measures].some(uses) && plan.moduleFlags(stored, modulePath),
    );
    return commandFor(stored.system, flags);
  }
}
