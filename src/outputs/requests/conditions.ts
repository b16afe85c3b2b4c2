// The conditions of --where, such as stages=3,4 and fill_rate>=0.9.
import { optionError, show } from '../../inventory/model/input-error.js';
import { tidy } from '../../inventory/model/numbers.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import { type Level, levelIn, numberIn } from '../../studies/rows/levels.js';
import type { Where } from './request.js';

const ORDERS = {
  '<=': (a: number, b: number): boolean => a <= b,
  '>=': (a: number, b: number): boolean => a >= b,
  '<': (a: number, b: number): boolean => a < b,
  '>': (a: number, b: number): boolean => a > b,
};

export const QUOTING = phrase`A value with a comma needs double quotes, as in ${option('where', `'site="Leeds, UK"'`)}.`;

/** Some of npm's PowerShell launchers pass a,b as a b. */
export function mayHaveLostComma(value: Level): boolean {
  return String(value).includes(' ');
}

export function shellHint(values: readonly Level[]): string {
  const hint =
    ' If your shell has turned commas into spaces, put the conditions in quotation marks.';
  return values.some(mayHaveLostComma) ? hint : '';
}

export interface Condition {
  column: string;
  operator: '=' | '!=' | keyof typeof ORDERS;
  /** With = any of them will do, and with != none. */
  values: Level[];
}

/** Between commas. A value in double quotes may hold commas, and doubles its own quotes as CSV does. */
const PART = /(?<=^|,)(?:(?:[^,"]*[=<>])?\s*"(?:[^"]|"")*"\s*(?=,|$)|[^,]*)/g;

/** The number that a value spells, which may be a percentage. Any other value stays as it is. */
export function asNumber(level: Level): Level {
  const percentage =
    typeof level === 'string' && level.endsWith('%')
      ? numberIn(level.slice(0, -1).trim())
      : undefined;
  return percentage === undefined ? (numberIn(level) ?? level) : tidy(percentage / 100);
}

function typedLevel(typed: string): Level {
  const [, quoted] = /^"(.*)"$/s.exec(typed.trim()) ?? [];
  return levelIn(quoted?.replaceAll('""', '"') ?? typed.trim());
}

function conditionsInText(text: string): Condition[] {
  const conditions: Condition[] = [];
  for (const [part] of text.matchAll(PART)) {
    const [, column, sign, value] = /^(?!\s*")([^=!<>]+)(==?|!=|<=?|>=?)(.*)$/s.exec(part) ?? [];
    const last = conditions.at(-1);
    if (column) {
      const operator = (sign === '==' ? '=' : sign) as Condition['operator'];
      const level = typedLevel(value);
      const values = [operator in ORDERS ? asNumber(level) : level];
      conditions.push({ column: column.trim(), operator, values });
    } else if (last && !(last.operator in ORDERS) && part.trim() !== '') {
      last.values.push(typedLevel(part));
    } else {
      throw optionError(
        'where',
        `is ${show(text)}: give conditions such as stages=3,4 or fill_rate>=0.9, in quotation marks if they hold < or >.`,
      );
    }
  }
  return conditions;
}

export function conditionText({ column, operator, values }: Condition): string {
  const sign = { '!=': '≠', '<=': '≤', '>=': '≥', '=': '=', '<': '<', '>': '>' }[operator];
  return `${column} ${sign} ${values.map((value) => (value === '' ? 'nothing' : value)).join(operator === '=' ? ' or ' : ' and ')}`;
}

export function conditionsOf(where: Where = []): Condition[] {
  if (typeof where === 'string') return conditionsOf([where]);
  if (!Array.isArray(where)) {
    return Object.entries(where).map(([column, values]) => ({
      column,
      operator: '=',
      values: [values].flat().map((value) => levelIn(String(value))),
    }));
  }
  const conditions = where.flatMap(conditionsInText);
  const unordered = conditions.find(
    ({ operator, values }) => operator in ORDERS && numberIn(values[0]) === undefined,
  );
  if (unordered)
    throw optionError(
      'where',
      phrase`has ${conditionText(unordered)}: compare with a plain number, such as 0.95.${conditions.length > 1 ? phrase` ${QUOTING}` : shellHint(unordered.values)}`,
    );
  return conditions;
}

export function meets({ operator, values }: Condition, level: Level): boolean {
  if (operator === '=') return values.includes(level);
  if (operator === '!=') return !values.includes(level);
  const number = numberIn(level);
  return number !== undefined && ORDERS[operator](number, Number(values[0]));
}
