import { ExactChain } from '../exact/exact-chain.js';
import { ExactTarget } from '../exact/exact-target.js';
import { fractionOf } from '../exact/fraction.js';
import { isShort } from '../exact/meant-fraction.js';
import type { Budget } from './budget.js';
import { batchesOf, type Network } from './system.js';
import { roundingError } from './margin.js';
import { TOLERANCE } from './tolerance.js';

export function exactChainOf(network: Network): ExactChain {
  return new ExactChain({ ...network, batchSizes: batchesOf(network) });
}

/** Where one system's near ties go to be decided. Most systems have none, and never pay for it. */
export class NearTies {
  /** False for a long target. That stands for a computed number, and a near tie counts as a tie. */
  readonly areExact: boolean;
  /** Floating point decides only for a fill rate that is further than this from the target. */
  readonly margin: number;
  /** Set once a proven optimum shows that no near tie is worth more than ample stock. */
  isAmpleStockEnough = false;
  private target: ExactTarget | undefined;

  constructor(private readonly network: Network) {
    const { fillRate = NaN } = network;
    this.areExact = isShort(fillRate);
    this.margin = Math.max(TOLERANCE, this.areExact ? roundingError(network, 1 - fillRate) : 0);
  }

  get wereMet(): boolean {
    return this.target !== undefined;
  }

  /** As `ExactTarget.allows`, unless a tie is enough even with ample stock. */
  allows(echelon: readonly number[], budget: Budget, isTieEnough: boolean): boolean {
    const { network } = this;
    this.target ??= new ExactTarget(exactChainOf(network), fractionOf(network.fillRate ?? NaN));
    const before = budget.spent;
    try {
      if (isTieEnough) return this.target.sideOf(echelon, budget) >= 0;
      return this.target.allows(echelon, budget);
    } finally {
      budget.spentOnTies += budget.spent - before;
    }
  }
}
