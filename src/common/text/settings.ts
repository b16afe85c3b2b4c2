// Systems and settings in words.
import { meanOrderSize, varianceToMeanOf } from '../../inventory/model/fitted-demand.js';
import { batchesOf, type Network, orderMoment } from '../../inventory/model/system.js';
import { counted, levels, significant } from './wording.js';

/** A value, a list, or a distribution as its name and arguments: "uniform 0.8 0.99". */
export function settingText(setting: unknown): string {
  if (Array.isArray(setting)) {
    return setting
      .map((entry) => (typeof entry === 'object' ? `(${settingText(entry)})` : entry))
      .join(' ');
  }
  return typeof setting === 'object' && setting !== null
    ? Object.entries(setting).flat(2).join(' ')
    : String(setting);
}

/** "geometric, mean 4.25". Nothing unless the chances are those of a fitted law. */
export function fittedLawLabel(orderSizes: readonly number[] | undefined): string | undefined {
  const ratio = varianceToMeanOf(orderSizes);
  if (ratio === undefined) return undefined;
  return `geometric, mean ${Number(significant(meanOrderSize(ratio), 5))}`;
}

/** "1/2/3 at 50/30/20%", a fitted law's name, or the mean and spread where all would be long. */
export function orderSizeLabel(orderSizes: string | readonly number[]): string {
  const chances =
    typeof orderSizes === 'string' ? (orderSizes || '1').split(' ').map(Number) : orderSizes;
  const fitted = fittedLawLabel(chances);
  if (fitted) return fitted;
  const short = (value: number): number => Number(significant(value, 3));
  const possible = chances.flatMap((chance, i) =>
    chance > 0 ? { size: i + 1, chance: short(100 * chance) } : [],
  );
  if (possible.length === 1) return `always ${possible[0].size}`;
  if (possible.length <= 3) {
    return `${possible.map(({ size }) => size).join('/')} at ${possible.map(({ chance }) => chance).join('/')}%`;
  }
  const mean = orderMoment(chances, 1);
  return `mean ${short(mean)}, s.d. ${short(Math.sqrt(orderMoment(chances, 2) - mean ** 2))}`;
}

export function batchLabel(sizes: string): string {
  return sizes === '1' ? 'no batches' : `Q = (${sizes})`;
}

const MOST_SHOWN = 8;

/** A long list by its ends, and long numbers to six digits. */
export function shortList(values: readonly number[]): string {
  const short = values.map((value) => Number(significant(value, 6)));
  if (short.length <= MOST_SHOWN) return levels(short);
  if (short.every((value) => value === short[0])) return `all ${short[0]}`;
  return `(${short.slice(0, 3).join(', ')}, …, ${short.slice(-2).join(', ')})`;
}

/** Describes a system in one phrase, for a caption. */
export function describeChain(system: Network): string {
  const { demandRate, leadTimes, holdingCosts, orderSizes, batchSizes, fillRate } = system;
  const parts = [
    ...(leadTimes.length > MOST_SHOWN ? [counted(leadTimes.length, 'stage')] : []),
    `λ = ${Number(significant(demandRate, 6))}`,
    ...(fillRate === undefined ? [] : [`β = ${fillRate}`]),
    ...(orderSizes ? [`order size ${orderSizeLabel(orderSizes)}`] : []),
    ...(batchSizes ? [`batch sizes ${shortList(batchesOf(system))}`] : []),
    `lead times ${shortList(leadTimes)}`,
  ];
  return `${parts.join(', ')} and holding costs ${shortList(holdingCosts)}, upstream first`;
}
