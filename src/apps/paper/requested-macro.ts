import { plain } from '../../common/text/notation.js';
import { fixed, grouped, sentences } from '../../common/text/wording.js';
import { InputError, optionError, show, suggest } from '../../inventory/model/input-error.js';
import { ofOneSystem, type Requested } from '../../outputs/requests/answers.js';
import type { Labels } from '../../outputs/requests/labels.js';
import { measuresNamed, Query } from '../../outputs/requests/query.js';
import { measured, type NamedColumn } from '../../outputs/requests/study-columns.js';
import { hidesRemainder, numberText } from '../../outputs/summaries/reductions.js';
import type { Question, StudyRow } from '../../outputs/summaries/study-rows.js';
import type { Study } from '../../outputs/summaries/study.js';
import { type DesignEntry, designWords, ofDesign } from '../../outputs/tables/design.js';
import { listedColumn } from '../../outputs/tables/instances-table.js';
import { RequestedTable } from '../../outputs/tables/requested-table.js';
import { listedCell } from '../../outputs/tables/system-list.js';
import {
  ROUNDING_CAUTION,
  systemsRemark,
  type TableAnswer,
} from '../../outputs/tables/table-answer.js';
import { digitsIn, type TableRequest } from '../../outputs/tables/table-request.js';
import { needsWords } from '../../outputs/tables/settings-table.js';
import type { MacroText } from './macros.js';
import { MISSING } from '../../outputs/tables/listed-values.js';

// What a macro can stand for: a statistic, a figure of one system, or a setting.

export type NumberValue = number | number[] | string;
export type MacroRequest = TableRequest & { setting?: string };

export interface Macro extends MacroText {
  value: NumberValue;
  caption: string;
  cautions: string[];
}

const RAISE =
  "Raise the study's budget (correctedBudget, for that bound), or narrow it with where to settings that are all proven, such as fewer stages.";

function unsettled(...reasons: string[]): never {
  throw new InputError(sentences('the rows do not settle it.', ...reasons));
}

function withSeparators(text: string): string {
  return text.replace(/(?<![\d.,])\d{4,}/g, (whole) => grouped(Number(whole)));
}

function ofStatistic(
  { single, table: { caption }, cautions }: TableAnswer,
  { filter }: Query,
): Macro {
  if (!single)
    throw new InputError(
      'a statistic needs one column of numbers: name one, or one entry of a list, such as optimal_policy_1.',
      'y',
    );
  const { text, isWords, value, isUnproven } = single;
  // Systems that a condition cannot judge may or may not count.
  if (value !== undefined && !filter.caution)
    return { text: withSeparators(text), isWords, value, caption, cautions };
  return unsettled(
    ...cautions,
    isUnproven || filter.caution ? RAISE : 'Ask for another statistic, or for other systems.',
  );
}

function ofSystem(
  query: Query,
  named: NamedColumn,
  row: StudyRow,
  digits: number | undefined,
): Macro {
  const { column, measure } = named;
  const value = listedCell(named, row);
  if (value === undefined || value === null || value === '')
    unsettled(
      `${column.name} is unproven or has no value for that system.`,
      row.stored.text('unproven') && RAISE,
    );
  const isNumber = measure && typeof value === 'number';
  const label = isNumber ? undefined : query.columns.labels.value(column.name, String(value));
  const shown: NamedColumn =
    digits === undefined ? { ...named, column: { ...column, format: 'stock' } } : named;
  const text = isNumber
    ? withSeparators(numberText(value, { measure, stat: 'max' }, digits))
    : (label ?? listedColumn(shown, digits).text(row));
  const isHidden = measure && hidesRemainder(Number(value), { measure, stat: 'max' }, digits);
  const cautions = [...query.cautions, ...(isHidden ? [ROUNDING_CAUTION] : [])];
  return {
    text,
    isWords: label !== undefined || needsWords(shown.column, value),
    value: typeof value === 'boolean' ? Number(value) : (value as NumberValue),
    caption: `${column.title}, for ${systemsRemark(query, 1)}`,
    cautions,
  };
}

function ofSetting(
  { setting = '', stat, digits }: MacroRequest,
  { plan }: Study,
  entries: readonly DesignEntry[],
  labels: Labels,
): Macro {
  setting = setting.replace(/^parameters\./, '');
  let entry = entries.find(({ key, column }) => key === setting || column.name === setting);
  const keys = entries.map(({ key }) => key);
  if (!entry) throw optionError('setting', `is ${show(setting)}: ${suggest(setting, keys)}`);
  if (stat !== undefined) {
    const ends = entry.values
      .filter((value) => value !== MISSING)
      .flatMap((value) =>
        typeof value === 'object' ? Object.values(value as object).flat() : value,
      );
    const isNumeric = entry.column.type !== 'list' && ends.every((end) => typeof end === 'number');
    if ((stat !== 'min' && stat !== 'max') || !isNumeric)
      throw optionError(
        'stat',
        `is ${show(stat)}: a setting has only min and max, and only if it is a number.`,
      );
    entry = { ...entry, values: [Math[stat](...(ends as number[]))] };
  }
  const { column } = entry;
  const values = entry.values.flat();
  const areNumbers =
    values.every((value) => typeof value === 'number') &&
    (entry.values.length === 1 || values.length === entry.values.length);
  const isOne = areNumbers && typeof entry.values[0] === 'number' && values.length === 1;
  if (
    digits !== undefined &&
    !(isOne && Number(fixed(Number(values[0]), Number(digits))) === values[0])
  )
    throw optionError('digits', 'can only add zeros to one number of a design: leave it out.');
  let text =
    digits === undefined ? designWords(entry, labels) : fixed(Number(values[0]), Number(digits));
  if (isOne && entry.key !== 'seed') text = withSeparators(text);
  const value = isOne ? Number(values[0]) : areNumbers ? (values as number[]) : plain(text);
  return {
    text,
    // One value for every stage is given as "1 each".
    isWords: entry.values.some(
      (one) => needsWords(column, one) || (column.type === 'list' && !Array.isArray(one)),
    ),
    value,
    caption: `${column.title}, in the design of ${plan.name}.`,
    cautions: [],
  };
}

export function requestedMacro(request: MacroRequest, studies: readonly Study[]): Requested<Macro> {
  if (request.setting !== undefined)
    return ofDesign(request, studies, (entries, labels) =>
      ofSetting(request, studies[0], entries, labels),
    );
  const [{ name }, ...others] = measuresNamed(request.y);
  if (others.length > 0) throw new InputError('a macro needs one column: name one.', 'y');
  const own = new Query(studies, request, [], []);
  const named = own.columns.find('y', name);
  const askForOne = (
    query: Query,
    found: NamedColumn = named,
  ): Question<Macro> & { count(): number } =>
    ofOneSystem(query, 'a macro of a list or a text', (row) =>
      ofSystem(query, found, row, digitsIn(request)(name)),
    );
  const isPlain = request.stat === undefined;
  if (isPlain && !named.measure && (!named.isUsers || name === 'name'))
    return { query: own, ask: () => askForOne(own) };

  const table = new RequestedTable(request, studies);
  const { query } = table;
  const ask = (): Question<Macro> => {
    // Only the rows tell whether a user's column holds text.
    if (isPlain && query.holdsText(name)) return askForOne(query);
    const one = askForOne(query, measured(query.measures()[0][0]));
    const { readers, present } = table.ask();
    return {
      readers: [...readers, ...one.readers],
      present: () =>
        isPlain && one.count() === 1 && !query.filter.caution && !named.column.limitColumn
          ? one.present()
          : ofStatistic(present(), query),
    };
  };
  return { query, ask };
}
