// Numeric axes: distances on them are true, and a scale that is not linear says so.
import { distinct } from '../../../common/collections.js';
import { range } from '../../../inventory/model/numbers.js';
import { grouped } from '../../../common/text/wording.js';
import type { Theme } from '../theme.js';

/** `powers` is logarithmic with ticks such as 10⁻⁶, and `nines` is logarithmic in 1 − x. */
export type Scale = 'linear' | 'log' | 'powers' | 'nines';

export interface NumberAxis {
  title: string;
  scale?: Scale;
  format?: string;
  isReversed?: boolean;
  /** Its ends, whatever the values. */
  range?: readonly [number, number];
}

const SCALE_NOTES = {
  linear: '',
  log: ', log scale',
  powers: ', log scale',
  nines: ', scale of nines',
};
/** How much the ends must differ, as a ratio, before a linear scale is given up. */
const WIDE = { log: 16, nines: 10 };
const MOST_OWN_TICKS = 14;
const MOST_SLANTED = 8;
const SLANTED = { labelAngle: -45, labelOverlap: false };

export function axisTitle({ title, scale = 'linear' }: NumberAxis): string {
  return title + SCALE_NOTES[scale];
}

export function isOnAxis(value: number, { range: ends }: Pick<NumberAxis, 'range'>): boolean {
  return !ends || (value >= ends[0] && value <= ends[1]);
}

export function keptOnAxis(value: number, { range: ends }: Pick<NumberAxis, 'range'>): number {
  return ends ? Math.min(ends[1], Math.max(ends[0], value)) : value;
}

function transformed(value: number, scale: Scale): number {
  if (scale === 'linear') return value;
  return scale === 'nines' ? -Math.log(1 - value) : Math.log(value);
}

/** The widest gap between neighbours, as a fraction of the axis. */
function widestGap(sorted: readonly number[], scale: Scale): number {
  const places = sorted.map((value) => transformed(value, scale));
  const gaps = places.slice(1).map((place, i) => place - places[i]);
  return Math.max(...gaps) / (places[places.length - 1] - places[0]);
}

/** Linear, unless the values span a wide range and another scale spreads them more evenly. */
export function scaleFor(values: readonly number[], isTarget: boolean): Scale {
  const sorted = distinct(values).toSorted((a, b) => a - b);
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  if (sorted.length < 3 || low <= 0) return 'linear';
  const scale = isTarget && high < 1 ? 'nines' : 'log';
  const ratio = scale === 'nines' ? (1 - low) / (1 - high) : high / low;
  return ratio >= WIDE[scale] && widestGap(sorted, scale) < widestGap(sorted, 'linear')
    ? scale
    : 'linear';
}

/** Labels powers of ten as 10⁻⁶, the way a journal sets them. */
function powersOfTen(least: number, most: number): object {
  const [low, high] = [Math.ceil(Math.log10(least)), Math.floor(Math.log10(most))];
  const exponents = range(low, high).filter(
    (exponent) => (exponent - low) % Math.ceil((high - low + 1) / 6) === 0,
  );
  const raised = (exponent: number): string =>
    [...String(exponent)].map((sign) => (sign === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)])).join('');
  const labels = Object.fromEntries(
    exponents.map((exponent) => [exponent, `10${raised(exponent)}`]),
  );
  return {
    values: exponents.map((exponent) => Number(`1e${exponent}`)),
    labelExpr: `${JSON.stringify(labels)}[toString(round(log(datum.value) / LN10))]`,
  };
}

/** The roundest numbers that give a logarithmic axis three ticks, or else its ends. */
function logTicks(low: number, high: number): number[] {
  const exponents = range(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)));
  const choices = [
    [1],
    [1, 2, 5],
    range(1, 9),
    range(2, 19).map((half) => half / 2),
    range(10, 99).map((tenth) => tenth / 10),
  ];
  for (const leads of choices) {
    const ticks = exponents
      .flatMap((exponent) => leads.map((lead) => Number(`${lead}e${exponent}`)))
      .filter((tick) => tick >= low && tick <= high);
    if (ticks.length >= 3) return ticks;
  }
  return distinct([low, high]);
}

export interface AxisRoom {
  /** The length is in points. */
  length: number;
  padding: number;
  isHorizontal: boolean;
  /** The values are settings that the user chose, and make good ticks. */
  hasOwnTicks?: boolean;
}

/** Drops the ticks whose labels would touch, keeping both ends if it can. */
function thinned(
  ticks: readonly number[],
  placeOf: (tick: number) => number,
  sizeOf: (tick: number) => number,
): number[] {
  const isClear = (a: number, b: number): boolean =>
    placeOf(b) - placeOf(a) >= (sizeOf(a) + sizeOf(b)) / 2;
  const last = ticks[ticks.length - 1];
  const kept = [ticks[0]];
  for (const tick of ticks.slice(1, -1)) {
    if (isClear(kept[kept.length - 1], tick) && isClear(tick, last)) kept.push(tick);
  }
  return distinct([...kept, last]);
}

function placeAlong(
  sorted: readonly number[],
  scale: Scale,
  room: AxisRoom,
): (tick: number) => number {
  const [start, end] = [sorted[0], sorted[sorted.length - 1]].map((value) =>
    transformed(value, scale),
  );
  return (tick) =>
    ((transformed(tick, scale) - start) / (end - start)) * (room.length - 2 * room.padding);
}

/** Whether each of a few settings can have its label, if the labels are slanted. */
function fitsSlanted(
  sorted: readonly number[],
  scale: Scale,
  room: AxisRoom,
  theme: Theme,
): boolean {
  const isFew =
    sorted.length <= MOST_SLANTED &&
    sorted.every((value) => Number(value.toPrecision(7)) === value);
  if (!room.hasOwnTicks || !room.isHorizontal || !isFew) return false;
  return (
    thinned(sorted, placeAlong(sorted, scale, room), () => theme.size(11)).length === sorted.length
  );
}

/** The ticks that we choose, or nothing where Vega's round numbers serve. */
function ticksFor(
  { scale = 'linear', format }: NumberAxis,
  sorted: readonly number[],
  room: AxisRoom,
  theme: Theme,
): number[] | undefined {
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  if (low === high) return [low];
  const placeOf = placeAlong(sorted, scale, room);
  const labelOf = (tick: number): string =>
    format?.includes('%')
      ? `${Number((100 * tick).toPrecision(8))}%.`
      : grouped(Number(tick.toPrecision(6)));
  const sizeOf = (tick: number): number =>
    room.isHorizontal ? theme.widthOf(labelOf(tick)) + theme.size(3) : theme.size(14);
  const isShort = (value: number): boolean =>
    Number.isInteger(value) || Number(value.toPrecision(4)) === value;
  if (scale === 'nines') return thinned(sorted, placeOf, sizeOf);
  if (room.hasOwnTicks && sorted.length <= MOST_OWN_TICKS && sorted.every(isShort)) {
    const own = thinned(sorted, placeOf, sizeOf);
    if (own.length === sorted.length || (scale === 'log' && own.length >= 3)) return own;
  }
  return scale === 'log' ? thinned(logTicks(low, high), placeOf, sizeOf) : undefined;
}

/** A scale and an axis for Vega-Lite. On a scale of nines, the field must hold 1 − x. */
export function numberAxis(
  axis: NumberAxis,
  values: readonly number[],
  room: AxisRoom,
  theme: Theme,
): { scale: object; axis: object } {
  const { scale = 'linear', format = ',~r', isReversed, range: ends } = axis;
  const sorted = distinct(ends ?? values).toSorted((a, b) => a - b);
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const vegaScale = {
    ...(scale === 'linear' ? { zero: false } : { type: 'log' }),
    reverse: scale === 'nines' ? true : isReversed,
    nice: false,
    ...(ends ? { domain: ends } : { padding: room.padding }),
  };
  if (scale === 'powers')
    return { scale: vegaScale, axis: { ...powersOfTen(low, high), labelOverlap: 'greedy' } };
  const ticks = ticksFor(axis, sorted, ends ? { ...room, hasOwnTicks: false } : room, theme);
  if (ticks && scale === 'nines') {
    const isSlanted = ticks.length < sorted.length && fitsSlanted(sorted, scale, room, theme);
    return {
      scale: vegaScale,
      axis: {
        values: (isSlanted ? sorted : ticks).map((tick) => 1 - tick),
        ...(isSlanted && SLANTED),
        labelExpr: "format(100 - 100 * datum.value, '.10~r') + '%'",
      },
    };
  }
  if (ticks) {
    const labelExpr = format.includes('%')
      ? "format(100 * datum.value, ',~r') + '%'"
      : "format(datum.value, ',~r')";
    return { scale: vegaScale, axis: { values: ticks, labelExpr, labelOverlap: 'greedy' } };
  }
  const fitting = Math.max(
    3,
    Math.min(6, Math.floor(room.length / theme.size(room.isHorizontal ? 34 : 26))),
  );
  const isWhole = !ends && sorted.every(Number.isInteger) && !format.includes('%');
  const steps = isWhole
    ? { tickCount: Math.min(fitting, high - low), tickMinStep: 1 }
    : { tickCount: fitting };
  return { scale: vegaScale, axis: { format, labelOverlap: 'parity', ...steps } };
}
