import type { Fraction } from './fraction.js';
import { passPrice, pay, productPrice, type Work } from './work.js';

/** A number lies between these two, which count in units of 2^−bits. */
export interface Enclosure {
  readonly low: bigint;
  readonly high: bigint;
}

/** An upper limit on the bits before the point in e^x. */
export function bitsOfExponential({ top, bottom }: Fraction): number {
  return Number((3n * top) / (2n * bottom)) + 1;
}

/**
 * Encloses e^x for x ≥ 0: the Taylor series of e^(x / 2^k), squared k times. Every step rounds
 * outward.
 */
export function exponential(x: Fraction, bits: number, work: Work): Enclosure {
  const shift = BigInt(bits);
  if (x.top === 0n) return { low: 1n << shift, high: 1n << shift };
  let halvings = 0n;
  while (2n * x.top > x.bottom << halvings) halvings++;

  let low = 0n;
  let terms = 0n;
  for (let term = 1n << shift; term > 0n;) {
    pay(work, 2 * passPrice(bits));
    low += term;
    term = (term * x.top) / ((x.bottom << halvings) * ++terms);
  }
  // Each term is at most half the last. So it lacks under 2 units, and the rest add up to under 4.
  let high = low + 2n * terms + 4n;

  pay(work, 4 * productPrice(bitsOfExponential(x)) + 2 * Number(halvings) * productPrice(bits));
  for (let i = 0n; i < halvings; i++) {
    low = (low * low) >> shift;
    high = ((high * high) >> shift) + 1n;
  }
  return { low, high };
}
