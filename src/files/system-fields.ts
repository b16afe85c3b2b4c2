// From the fields of one row, object or command line to a checked system.
import { InputError, reject } from '../model/input-error.js';
import { filled, tidy } from '../model/numbers.js';
import {
  checkDemandRate,
  checkHoldingCosts,
  checkLeadTimes,
  checkNetwork,
  checkOrderSizes,
  checkTarget,
  type Network,
} from '../model/system.js';
import type { Problems } from './problems.js';
import {
  type DecimalMark,
  parseEntries,
  parseNumber,
  parseShare,
  splitList,
} from './typed-numbers.js';

export const LIST_FIELDS = [
  'leadTimes',
  'holdingCosts',
  'echelonHoldingCosts',
  'orderSizes',
] as const;
export const FIELDS = ['name', 'demandRate', 'fillRate', ...LIST_FIELDS] as const;
export type Field = (typeof FIELDS)[number];

const SPELLINGS = new Map<string, Field>([
  ...FIELDS.map((field): [string, Field] => [field.toLowerCase(), field]),
  ...LIST_FIELDS.map((field): [string, Field] => [field.toLowerCase().slice(0, -1), field]),
  ['lambda', 'demandRate'],
  ['λ', 'demandRate'],
  ['beta', 'fillRate'],
  ['β', 'fillRate'],
  ['targetfillrate', 'fillRate'],
  ['fillratetarget', 'fillRate'],
  ['localholdingcosts', 'holdingCosts'],
  ['localholdingcost', 'holdingCosts'],
]);

/** The field that a header or key names, in any case and spacing. */
export function fieldNamed(label: string): Field | undefined {
  return SPELLINGS.get(
    label
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, ''),
  );
}

/** Text as typed. A list is one text to be split, or its entries. */
export type TypedFields = Partial<Record<Field, string | string[]>>;

export interface NamedSystem {
  name?: string;
  system: Network;
}

export interface FieldContext {
  mark: DecimalMark;
  needsTarget: boolean;
  problems: Problems;
  /** Where a field stands, for messages. `entry` counts from 0. */
  placeOf: (field: Field, entry?: number) => string;
}

function localCosts(echelonCosts: number[]): number[] {
  let total = 0;
  return echelonCosts.map((cost, j) => {
    total = tidy(total + cost);
    if (total > 0) return total;
    const fix = `that leaves a local cost of ${total}; the running total must stay above 0`;
    return reject(`echelonHoldingCosts at stage ${j + 1}`, cost, fix);
  });
}

/** Returns nothing if any field is bad, having noted each one. */
export function toSystem(typed: TypedFields, context: FieldContext): Network | undefined {
  const { mark, problems, placeOf } = context;
  const known = problems.count;
  const place = (field: Field, error: InputError): string => {
    const entry = /^\w+ (?:entry|at stage|at size) (\d+)/.exec(error.message);
    return placeOf(field, entry ? Number(entry[1]) - 1 : undefined);
  };
  const read = <T>(field: Field, parse: () => T, check: (value: T) => void): T | undefined =>
    problems.attempt(
      (error) => place(field, error),
      () => {
        const value = parse();
        check(value);
        return value;
      },
    );
  const single = (field: Field, parse: typeof parseNumber): number => {
    const value = typed[field] ?? '';
    return Array.isArray(value)
      ? reject(field, value, 'give one number')
      : parse(field, value, mark);
  };
  const list = (field: Field, parse?: typeof parseNumber): number[] => {
    const value =
      typed[field] ?? reject(field, undefined, 'give one for each stage, upstream first');
    return parseEntries(
      field,
      Array.isArray(value) ? value : splitList(field, value, mark),
      mark,
      parse,
    );
  };

  const costField =
    typed.echelonHoldingCosts === undefined ? 'holdingCosts' : 'echelonHoldingCosts';
  const costs = (): number[] => {
    if (costField === 'holdingCosts') return list(costField);
    if (typed.holdingCosts === undefined) return localCosts(list(costField));
    throw new InputError('holdingCosts and echelonHoldingCosts are both given: keep one of them.');
  };
  const demandRate = read('demandRate', () => single('demandRate', parseNumber), checkDemandRate);
  let leadTimes = read('leadTimes', () => list('leadTimes'), checkLeadTimes);
  const holdingCosts = read(costField, costs, checkHoldingCosts);
  const optional: Pick<Network, 'fillRate' | 'orderSizes'> = {};
  if (context.needsTarget || typed.fillRate !== undefined) {
    optional.fillRate = read('fillRate', () => single('fillRate', parseShare), checkTarget);
  }
  if (typed.orderSizes !== undefined) {
    optional.orderSizes = read('orderSizes', () => list('orderSizes', parseShare), checkOrderSizes);
  }
  if (problems.count > known || !demandRate || !leadTimes || !holdingCosts) return undefined;

  // A lone number is one lead time for all stages; a list of one is a list that is too short.
  if (leadTimes.length === 1 && !Array.isArray(typed.leadTimes)) {
    leadTimes = filled(holdingCosts.length, leadTimes[0]);
  }
  const system = { demandRate, leadTimes, holdingCosts, ...optional };
  problems.attempt(
    ({ field }) => placeOf(field === 'holdingCosts' ? costField : (field as Field)),
    () => checkNetwork(system),
  );
  return problems.count > known ? undefined : system;
}

/** Costs that never rise downstream, and do fall, usually mean that the lists are back to front. */
export function looksReversed({ holdingCosts }: Network): boolean {
  const neverRise = holdingCosts.every((cost, j) => j === 0 || cost <= holdingCosts[j - 1]);
  return neverRise && holdingCosts[holdingCosts.length - 1] < holdingCosts[0];
}
