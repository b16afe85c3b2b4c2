import type { ExactChain } from './exact-chain.js';
import type { Enclosure } from './exponential.js';
import { fractionText } from './fraction.js';
import {
  below,
  demandLaw,
  type RoundedLaw,
  roundedSum,
  roundedUnitsAhead,
  withLag,
} from './rounded-law.js';
import { passPrice, pay, productPrice, type Work } from './work.js';

/** A unit is served at once only if Z and the demand from `stage` down stay below `level`. */
export interface Limit {
  readonly stage: number;
  readonly level: number;
}

/** About 50 MB. */
const MOST_BITS_KEPT = 4e8;

export function keyOf(limits: readonly Limit[]): string {
  return limits.map(({ stage, level }) => `${stage}:${level}`).join();
}

/** The fill rates of one chain at one precision. Policies share the work on their last stages. */
export class EnclosedFillRates {
  private readonly known = new Map<string, RoundedLaw>();
  private bitsKept = 0;

  constructor(
    private readonly chain: ExactChain,
    readonly bits: number,
  ) {}

  /** @param limits At least one, upstream first, with falling levels. */
  of(limits: readonly Limit[], work: Work): Enclosure {
    if (limits.length === 1) return this.withinOne(limits[0], work);
    const [first, second, ...others] = limits;
    const walk = below(this.walkAt(second.stage, others, work), second.level);
    const step = this.cumulativeStep(first.stage, second.stage, work);
    const last = step.mass.length - 1;
    pay(work, walk.mass.length * productPrice(this.bits));
    let served = 0n;
    for (const [i, chance] of walk.mass.entries()) {
      const room = first.level - 1 - walk.min - i - step.min;
      if (room >= 0) served += chance * step.mass[Math.min(room, last)];
    }
    const low = served >> BigInt(this.bits);
    return { low, high: low + BigInt(walk.missing + step.missing + 1) };
  }

  /** Counts the lags that fit, so that even the largest batch needs no law of its own. */
  private withinOne({ stage, level }: Limit, work: Work): Enclosure {
    const { min, mass, missing } = below(this.exposureFrom(stage, work), level);
    const { step, count } = this.chain.lagOver(stage, this.chain.stages);
    pay(work, mass.length * passPrice(this.bits));
    let served = 0n;
    for (const [i, chance] of mass.entries()) {
      served += chance * BigInt(Math.min(count, Math.ceil((level - min - i) / step)));
    }
    const low = served / BigInt(count);
    return { low, high: low + BigInt(missing + 1) };
  }

  /** The law of Z and the demand from `stage` down, where it has kept within the later limits. */
  private walkAt(stage: number, later: readonly Limit[], work: Work): RoundedLaw {
    const { chain, bits } = this;
    return this.remembered(`walk ${stage} ${keyOf(later)}`, () => {
      if (later.length === 0) {
        const lag = chain.lagOver(stage, chain.stages);
        return withLag(this.exposureFrom(stage, work), lag, bits, work);
      }
      const [next, ...others] = later;
      const walk = below(this.walkAt(next.stage, others, work), next.level);
      const moved = roundedSum(walk, this.demandOver(stage, next.stage, work), bits, work);
      return withLag(moved, chain.lagOver(stage, next.stage), bits, work);
    });
  }

  /** Its entries are P(demand and lag ≤ n), each short by at most `missing`. */
  private cumulativeStep(from: number, to: number, work: Work): RoundedLaw {
    return this.remembered(`step ${from} ${to}`, () => {
      const lag = this.chain.lagOver(from, to);
      const law = withLag(this.demandOver(from, to, work), lag, this.bits, work);
      let sum = 0n;
      return { ...law, mass: law.mass.map((chance) => (sum += chance)) };
    });
  }

  private exposureFrom(stage: number, work: Work): RoundedLaw {
    const { chain, bits } = this;
    const demand = this.demandOver(stage, chain.stages, work);
    if (chain.sizeWeights.length === 1) return demand;
    return this.remembered(`exposure ${stage}`, () =>
      roundedSum(roundedUnitsAhead(chain, bits), demand, bits, work),
    );
  }

  private demandOver(from: number, to: number, work: Work): RoundedLaw {
    const orders = this.chain.ordersOver(from, to);
    return this.remembered(`demand ${fractionText(orders)}`, () =>
      demandLaw(this.chain, orders, this.bits, work),
    );
  }

  private remembered(key: string, compute: () => RoundedLaw): RoundedLaw {
    let law = this.known.get(key);
    if (law) return law;
    law = compute();
    // A number takes some 256 bits besides its digits.
    const size = law.mass.length * (this.bits + 256);
    if (this.bitsKept + size > MOST_BITS_KEPT) {
      this.known.clear();
      this.bitsKept = 0;
    }
    this.bitsKept += size;
    this.known.set(key, law);
    return law;
  }
}
