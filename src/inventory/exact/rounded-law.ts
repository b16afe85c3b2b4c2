// Laws in whole units of 2^−bits. Every chance is rounded down, and what that loses is counted.
import { type ExactChain, type Lag, spreadByLag } from './exact-chain.js';
import { bitsOfExponential, exponential } from './exponential.js';
import { type Fraction, total } from './fraction.js';
import { passPrice, pay, type Work } from './work.js';

export interface RoundedLaw {
  readonly min: number;
  /** `mass[i]` is at most P(min + i). */
  readonly mass: readonly bigint[];
  /** The true chances exceed the stored ones by at most this many units in all. */
  readonly missing: number;
}

const GUARD_BITS = 64;

function withoutEmptyEnds(min: number, mass: bigint[], missing: number): RoundedLaw {
  const first = Math.max(
    0,
    mass.findIndex((chance) => chance > 0n),
  );
  const last = mass.findLastIndex((chance) => chance > 0n);
  return { min: min + first, mass: mass.slice(first, last + 1), missing };
}

/** True chances add up to 1, so the stored ones show what is missing, cut-off tails included. */
function wholeLaw(mass: bigint[], bits: number): RoundedLaw {
  return withoutEmptyEnds(0, mass, Number((1n << BigInt(bits)) - total(mass)));
}

/** The units demanded by a Poisson number of orders with the mean `orders`. */
export function demandLaw(
  chain: ExactChain,
  orders: Fraction,
  bits: number,
  work: Work,
): RoundedLaw {
  if (orders.top === 0n) return wholeLaw([1n << BigInt(bits)], bits);
  // P(0) = e^−orders may be tiny, and all other chances grow out of its digits.
  const spare = GUARD_BITS + bitsOfExponential(orders);
  const precision = bits + GUARD_BITS;
  const { high } = exponential(orders, precision, work);
  const chances = [(1n << BigInt(precision + bits + spare)) / high];
  const largestOrder = chain.sizeWeights.length;
  const mean = (orders.top * total(chain.aheadWeights)) / (orders.bottom * chain.aheadWeights[0]);

  const mass = [chances[0] >> BigInt(spare)];
  for (let n = 1, lastSeen = Number(mean); n <= lastSeen + largestOrder; n++) {
    pay(work, (2 + largestOrder) * passPrice(bits + spare / 4));
    chances.push(chain.nextChance(orders, chances));
    mass.push(chances[n] >> BigInt(spare));
    if (mass[n] > 0n) lastSeen = Math.max(lastSeen, n);
    // No later chance needs this one, and it may be long.
    if (n >= largestOrder) chances[n - largestOrder] = 0n;
  }
  return wholeLaw(mass, bits);
}

export function roundedUnitsAhead({ aheadWeights }: ExactChain, bits: number): RoundedLaw {
  const all = total(aheadWeights);
  return wholeLaw(
    aheadWeights.map((weight) => (weight << BigInt(bits)) / all),
    bits,
  );
}

export function withLag(law: RoundedLaw, lag: Lag, bits: number, work: Work): RoundedLaw {
  if (lag.count === 1) return law;
  // Priced above its time, which keeps its memory in bounds too.
  pay(work, 12 * (law.mass.length + lag.step * lag.count) * passPrice(bits));
  const count = BigInt(lag.count);
  const mass = spreadByLag(law.mass, lag).map((sum) => sum / count);
  return withoutEmptyEnds(law.min, mass, law.missing + mass.length);
}

/** The part of the law below a level. */
export function below({ min, mass, missing }: RoundedLaw, level: number): RoundedLaw {
  return { min, mass: mass.slice(0, Math.max(0, level - min)), missing };
}

/**
 * The law of a sum. Each law is written as the digits of one long number, so that a single
 * product, which BigInt does fast, holds every sum of products (Kronecker substitution).
 */
export function roundedSum(x: RoundedLaw, y: RoundedLaw, bits: number, work: Work): RoundedLaw {
  const missing = x.missing + y.missing;
  if (x.mass.length === 0 || y.mass.length === 0) return { min: 0, mass: [], missing };
  const length = x.mass.length + y.mass.length - 1;
  const width = bits / 2 + 1;
  const words = Math.ceil((length * width) / 16);
  pay(work, 500 * length + 2 * words * (32 - Math.clz32(words)) ** 2);

  const packed = ({ mass }: RoundedLaw): bigint =>
    BigInt(`0x${mass.map((chance) => chance.toString(16).padStart(width, '0')).join('')}`);
  const digits = (packed(x) * packed(y)).toString(16).padStart(length * width, '0');
  // Leaving off each entry's last digits rounds it down to whole units.
  const mass = Array.from({ length }, (_, i) =>
    BigInt(`0x${digits.slice(i * width, (i + 1) * width - bits / 4)}`),
  );
  return withoutEmptyEnds(x.min + y.min, mass, missing + length);
}
