import { EnclosedFillRates, keyOf, type Limit } from './enclosed-fill-rates.js';
import type { ExactChain } from './exact-chain.js';
import { type Fraction, total } from './fraction.js';
import { OutOfWork, pay, type Work } from './work.js';

/** Below the target, on it, or above it. */
export type Side = -1 | 0 | 1;

/** With many order sizes, a law is dear, and its far tail is most of it. */
const FIRST_BITS = { usual: 128, manySizes: 64 };
const MANY_SIZES = 200;
const MOST_SIDES_KEPT = 100_000;

/** The levels that bind: those below every level upstream. Infinity is ample stock. */
function limitsOf(echelon: readonly number[]): Limit[] {
  const limits: Limit[] = [];
  let lowest = Infinity;
  for (const [stage, level] of echelon.entries()) {
    if (level >= lowest) continue;
    limits.push({ stage, level });
    lowest = level;
  }
  return limits;
}

/**
 * Compares fill rates with a target, with no tolerance. A fill rate is a rational times e^(−λ ΣL_j),
 * which is irrational unless those lead times are zero, so doubling the precision always decides.
 * Every method throws `OutOfWork` if the work runs out first.
 */
export class ExactTarget {
  private readonly precisions: EnclosedFillRates[] = [];
  private readonly sides = new Map<string, Side>();
  /** Work that did not suffice for a policy, and is not worth spending on it again. */
  private readonly tooLittle = new Map<string, number>();

  constructor(
    readonly chain: ExactChain,
    private readonly target: Fraction,
  ) {}

  sideOf(echelon: readonly number[], work: Work): Side {
    const limits = limitsOf(echelon);
    if (limits.length === 0) return 1;
    const key = keyOf(limits);
    let side = this.sides.get(key);
    if (side !== undefined) return side;
    const workLeft = work.limit - work.spent;
    if (workLeft <= (this.tooLittle.get(key) ?? 0)) throw new OutOfWork();
    const bits =
      this.chain.sizeWeights.length > MANY_SIZES ? FIRST_BITS.manySizes : FIRST_BITS.usual;
    try {
      for (let i = 0; side === undefined; i++) {
        this.precisions[i] ??= new EnclosedFillRates(this.chain, bits * 2 ** i);
        pay(work, 6000 + 500 * limits.length);
        side = this.sideAt(this.precisions[i], limits, work);
      }
    } catch (error) {
      this.tooLittle.set(key, workLeft);
      throw error;
    }
    if (this.sides.size >= MOST_SIDES_KEPT) this.sides.clear();
    this.sides.set(key, side);
    return side;
  }

  /**
   * Whether these echelon levels meet the target or, where the first are Infinity, whether finite
   * levels there could. With a lead time among those stages, no finite stock reaches a tie.
   */
  allows(echelon: readonly number[], work: Work): boolean {
    const side = this.sideOf(echelon, work);
    if (side !== 0) return side > 0;
    return !this.chain.hasLeadTime(0, echelon.findIndex(Number.isFinite));
  }

  private sideAt(rates: EnclosedFillRates, limits: Limit[], work: Work): Side | undefined {
    const { chain, target } = this;
    const { low, high } = rates.of(limits, work);
    const one = 1n << BigInt(rates.bits);
    if (low * target.bottom > target.top * one) return 1;
    if (high * target.bottom < target.top * one) return -1;
    const [{ stage }] = limits;
    if (chain.hasLeadTime(stage, chain.stages)) return undefined;
    // Two fractions that differ do so by at least 1 over the product of their denominators.
    const lags = BigInt(chain.lagOver(stage, chain.stages).count);
    const denominators = target.bottom * lags * total(chain.aheadWeights);
    return (high - low) * denominators < one ? 0 : undefined;
  }
}

/** The least level from `floor` up that passes a test which, in the end, every level passes. */
export function leastPassing(floor: number, passes: (level: number) => boolean): number {
  let low = floor;
  let high = floor;
  for (let stride = 1; !passes(high); stride *= 2) [low, high] = [high + 1, high + stride];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
