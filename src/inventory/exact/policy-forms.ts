import { type ClosedForm, collected, type Term } from './closed-form.js';
import { type ExactChain, spreadByLag } from './exact-chain.js';
import { type Fraction, reduced, times, total, ZERO } from './fraction.js';
import { passPrice, pay, productPrice, type Work } from './work.js';

export interface PolicyForms {
  fillRate: Term;
  /** E[I_j]. */
  onHand: Term[];
  /** Σ h_j E[I_j]. */
  cost: ClosedForm;
}

/** The first chances of a law, over a common denominator and without their exponential. */
interface Chances {
  tops: bigint[];
  bottom: bigint;
}

function bitsOf(value: bigint): number {
  return 4 * value.toString(16).length;
}

function lowestTerms(fraction: Fraction, work: Work): Fraction {
  const bits = bitsOf(fraction.bottom);
  pay(work, bits * passPrice(bits));
  return reduced(fraction);
}

/** Of the demand and lag over stages `from` up to but excluding `to`, for values below `end`. */
function demandChances(
  chain: ExactChain,
  from: number,
  to: number,
  end: number,
  work: Work,
): Chances {
  const orders = chain.ordersOver(from, to);
  const scale = orders.bottom * chain.aheadWeights[0];
  const bits = end * (bitsOf(scale) + Math.log2(end + 1));
  pay(work, end * (4 + chain.sizeWeights.length) * passPrice(bits));
  let bottom = 1n;
  for (let n = 1; n < end && orders.top > 0n; n++) bottom *= scale * BigInt(n);
  // That denominator makes every division exact.
  const tops = [bottom];
  while (tops.length < end) tops.push(chain.nextChance(orders, tops));
  const lag = chain.lagOver(from, to);
  return { tops: spreadByLag(tops, lag).slice(0, end), bottom: bottom * BigInt(lag.count) };
}

function sumOfForms(x: Chances, y: Chances, work: Work): Chances {
  const bits = Math.sqrt(bitsOf(x.bottom) * bitsOf(y.bottom));
  pay(work, x.tops.length * y.tops.length * productPrice(bits));
  const tops = y.tops.map(() => 0n);
  for (const [i, top] of x.tops.entries()) {
    for (let n = i; n < tops.length; n++) tops[n] += top * y.tops[n - i];
  }
  return { tops, bottom: x.bottom * y.bottom };
}

/**
 * From B_j = [B_{j−1} + D_j − s_j]⁺ and I_j = [s_j − B_{j−1} − D_j]⁺. Only demands below the
 * echelon level leave any stock, so every sum is finite. The first level may be Infinity, and that
 * stage's stock is then left out.
 */
export function policyForms(chain: ExactChain, local: readonly number[], work: Work): PolicyForms {
  const first = local.findIndex(Number.isFinite);
  let stock = local.slice(first).reduce((sum, level) => sum + level, 0);
  let owed: Chances = { tops: [1n], bottom: 1n };
  let from = first;
  let served = ZERO;
  const onHand = local.map((level, j): Term => {
    const exponent = chain.ordersOver(first, Math.max(first, j + 1));
    if (j < first || level === 0) return { coefficient: ZERO, exponent };
    // Stages without stock pass on what they owe, so their demands are added in one step.
    const { tops, bottom } = sumOfForms(owed, demandChances(chain, from, j + 1, stock, work), work);
    const meanOf = (ofShelf: (units: number) => bigint): bigint =>
      total(tops.slice(0, level).map((top, n) => top * ofShelf(level - n)));
    if (j === local.length - 1) {
      const { aheadWeights } = chain;
      const top = meanOf((units) => total(aheadWeights.slice(0, units)));
      served = lowestTerms({ top, bottom: bottom * total(aheadWeights) }, work);
    }
    owed = { tops: [total(tops.slice(0, level + 1)), ...tops.slice(level + 1)], bottom };
    stock -= level;
    from = j + 1;
    return { coefficient: lowestTerms({ top: meanOf(BigInt), bottom }, work), exponent };
  });
  const costs = onHand.map(({ coefficient, exponent }, j) => ({
    coefficient: times(coefficient, chain.holdingCosts[j]),
    exponent,
  }));
  return {
    fillRate: { coefficient: served, exponent: chain.ordersOver(first, chain.stages) },
    onHand,
    cost: collected(costs).map((term) => ({
      ...term,
      coefficient: lowestTerms(term.coefficient, work),
    })),
  };
}
