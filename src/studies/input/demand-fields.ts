// A row's demand: a rate of orders and their sizes, or a mean and a spread to fit them to.
import {
  checkDemandMean,
  type Demand,
  fitDemand,
  HIGHEST_VARIANCE_TO_MEAN,
} from '../../inventory/model/fitted-demand.js';
import { InputError, reject } from '../../inventory/model/input-error.js';
import { roundStep, tidy } from '../../inventory/model/numbers.js';
import { checkDemandRate, checkOrderSizes, orderMoment } from '../../inventory/model/system.js';
import { orderSizeLabel } from '../../common/text/settings.js';
import { fieldName, phrase, unlessInForm, type Words } from '../../inventory/model/phrase.js';
import type { FieldReader } from './field-reader.js';
import { type Field, SPREAD_FIELDS, type SpreadField } from './fields.js';
import { parseList } from './typed-lists.js';
import { type DecimalMark, parseShare } from './typed-numbers.js';

interface Stated<Name = 'demandMean' | SpreadField> {
  field: Name;
  value: number;
}

type Spread = Stated<SpreadField>;

/** Each way to state a spread, to the ratio of variance to mean and back. */
const RATIO: Record<
  SpreadField,
  Record<'from' | 'back', (value: number, mean: number) => number>
> = {
  demandSd: { from: (sd, mean) => sd ** 2 / mean, back: (ratio, mean) => Math.sqrt(ratio * mean) },
  demandVariance: {
    from: (variance, mean) => variance / mean,
    back: (ratio, mean) => ratio * mean,
  },
  demandCv: { from: (cv, mean) => cv ** 2 * mean, back: (ratio, mean) => Math.sqrt(ratio / mean) },
  varianceToMean: { from: (ratio) => ratio, back: (ratio) => ratio },
};

/** People round what they type, so figures this close say the same thing. */
const ROUNDING = 0.02;

function agree(typed: number, implied: number): boolean {
  return Math.abs(typed - implied) <= ROUNDING * implied;
}

function short(value: number): number {
  return Number(value.toPrecision(5));
}

function warnAt(
  { row, context }: FieldReader,
  field: 'demandMean' | SpreadField,
  message: Words,
  kind: string,
): void {
  context.warn(phrase`${unlessInForm(`${row.placeOf(field)}: `)}${message}`, kind);
}

function readSpreads(fields: FieldReader): Spread[] {
  return SPREAD_FIELDS.filter((field) => fields.has(field)).map((field) => {
    const check = (value: number): void => {
      if (!Number.isFinite(value) || value < 0) reject(field, value, 'give a number of 0 or more');
    };
    return {
      field,
      value: fields.single(field, check, field === 'demandCv' ? parseShare : undefined) ?? NaN,
    };
  });
}

/** A figure that does not set the demand is only compared with it. */
function compare(
  fields: FieldReader,
  { field, value }: Stated,
  implied: number,
  setBy: Field,
): void {
  if (agree(value, implied)) return;
  const found = phrase`${fieldName(field)} is ${value}, which disagrees with the ${short(implied)} that follows from ${fieldName(setBy)}`;
  const use = field === 'demandMean' ? 'use it' : 'fit demand to it';
  const message = phrase`${found}. It was ignored; to ${use}, leave out ${fieldName(setBy)}.`;
  warnAt(fields, field, message, `other ${field}`);
}

function fitted(
  fields: FieldReader,
  mean: number,
  [{ field, value }, ...others]: Spread[],
): Demand {
  const ratio = tidy(RATIO[field].from(value, mean));
  if (ratio > HIGHEST_VARIANCE_TO_MEAN) {
    // A round one keeps the numbers short.
    const pack = roundStep(ratio / HIGHEST_VARIANCE_TO_MEAN);
    const spread = tidy(RATIO[field].back(ratio / pack, mean / pack));
    const inPacks = phrase`the mean is ${tidy(mean / pack)} and ${fieldName(field)} is ${spread}`;
    const amount = fields.has('demandMean') ? 'demandMean' : 'demandRate';
    const command = fields.context.commandInPacks?.(pack, {
      [amount]: tidy(mean / pack),
      [field]: spread,
    });
    const found = `the variance is ${short(ratio)} times the mean, and the limit is ${HIGHEST_VARIANCE_TO_MEAN}`;
    throw new InputError(
      phrase`${fieldName(field)} is ${value}: ${found}. Count stock and its costs in packs of ${pack}, in which ${inPacks}.${command ? `\n${command}` : ''}`,
      field,
    );
  }
  for (const other of others) compare(fields, other, RATIO[other.field].back(ratio, mean), field);
  const given = phrase`${fieldName(field)} ${value}, with a mean of ${mean},`;
  if (ratio < 1) {
    const poisson = `Poisson demand, whose spread by that measure is ${short(RATIO[field].back(1, mean))}`;
    warnAt(
      fields,
      field,
      phrase`${given} is smoother than the model allows. It is solved as ${poisson}, and that overstocks.`,
      'smooth',
    );
    return { demandRate: mean };
  }
  const demand = fitDemand(mean, ratio);
  if (demand.orderSizes) {
    const law = `${short(demand.demandRate)} orders per unit of time, and order sizes ${orderSizeLabel(demand.orderSizes)}`;
    warnAt(fields, field, phrase`${given} is fitted as compound Poisson demand: ${law}.`, 'fitted');
  }
  return demand;
}

function readOrderSizes(typed: string | string[], mark: DecimalMark): number[] {
  try {
    const chances = parseList('orderSizes', typed, mark, parseShare);
    checkOrderSizes(chances);
    return chances;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const example = 'For orders of 1, 2 or 3 units, list their chances as 0.5 0.3 0.2.';
    throw new InputError(phrase`${error.words} ${example}`, error.field, error.entry);
  }
}

/** Nothing if a field is bad, having noted each one. A mean counts units, and a rate orders. */
export function readDemand(fields: FieldReader): Demand | undefined {
  const { row, context } = fields;
  const known = context.problems.count;
  const hasSpread = SPREAD_FIELDS.some((field) => fields.has(field));
  const readsMean = fields.has('demandMean') || (hasSpread && !fields.has('demandRate'));
  const readsRate = fields.has('demandRate') || !readsMean;
  const rate = readsRate ? fields.single('demandRate', checkDemandRate) : undefined;
  const mean = readsMean ? fields.single('demandMean', checkDemandMean) : undefined;
  const spreads = readSpreads(fields);
  const typedSizes = row.typed.orderSizes;
  const orderSizes =
    typedSizes === undefined
      ? undefined
      : fields.read('orderSizes', () => readOrderSizes(typedSizes, row.mark));
  const amount = mean ?? rate;
  if (context.problems.count > known || amount === undefined) return undefined;

  if (spreads.length > 0 && !orderSizes) {
    // Without order sizes, a rate counts units as a mean does.
    if (rate !== undefined && !agree(rate, amount)) {
      context.problems.add(
        row.placeOf('demandMean'),
        phrase`${fieldName('demandMean')} is ${mean} but ${fieldName('demandRate')} is ${rate}: keep the one that ${fieldName(spreads[0].field)} belongs to.`,
      );
      return undefined;
    }
    return fields.read(spreads[0].field, () => fitted(fields, amount, spreads));
  }

  const size = orderMoment(orderSizes, 1);
  const demandRate = rate ?? (orderSizes ? tidy(amount / size) : amount);
  const units = demandRate * size;
  if (rate === undefined && size > 1) {
    const read = phrase`${fieldName('demandMean')} ${mean} counts units, so with these order sizes there are ${short(demandRate)} orders per unit of time`;
    warnAt(
      fields,
      'demandMean',
      phrase`${read}. If it counts orders, give it as the demand rate.`,
      'mean in units',
    );
  }
  if (mean !== undefined)
    compare(fields, { field: 'demandMean', value: mean }, units, 'demandRate');
  if (!orderSizes) return { demandRate };
  const ratio = orderMoment(orderSizes, 2) / size;
  for (const spread of spreads)
    compare(fields, spread, RATIO[spread.field].back(ratio, units), 'orderSizes');
  return { demandRate, orderSizes };
}
