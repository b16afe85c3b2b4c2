import { Budget, DEFAULT_BUDGET } from './budget.js';
import type { Chain } from './chain.js';
import { excessOver, type Law, meanBelow, sumOf, ALWAYS_ZERO } from './law.js';
import { filled, sum } from './numbers.js';
import { batchesOf } from './system.js';
import { expectedAt } from './table.js';

/** Base-stock levels, upstream first, and what they achieve. */
export interface Policy {
  /** s_j. */
  local: number[];
  /** S_j = s_j + … + s_J. */
  echelon: number[];
  /** R_j = S_j − Q_j. Only where the system has batch sizes. */
  reorderPoints?: number[];
  totalStock: number;
  fillRate: number;
  /** Σ h_j E[I_j]; stock in transit is not included. */
  cost: number;
}

/** A policy as the searches see it. */
export interface Candidate {
  readonly local: readonly number[];
  readonly cost: number;
  /** 1 − β(s). */
  readonly shortfall: number;
  /** Its figures may be a little too low, and decide nothing for it. */
  readonly isRough?: boolean;
}

export function echelonLevels(local: readonly number[]): number[] {
  const echelon = [...local];
  for (let j = echelon.length - 2; j >= 0; j--) echelon[j] += echelon[j + 1];
  return echelon;
}

/** A stage never receives more than the echelon above it holds, so higher levels are cut to that. */
export function localLevels(echelon: readonly number[]): number[] {
  const local = [...echelon];
  for (let j = 1; j < local.length; j++) local[j] = Math.min(local[j], local[j - 1]);
  for (let j = 0; j < local.length - 1; j++) local[j] -= local[j + 1];
  return local;
}

/** Levels for all stages from those of the stages that hold stock. */
export function spreadOver(
  chain: Chain,
  stocking: readonly number[],
  levels: readonly number[],
): number[] {
  const local = filled(chain.stages, 0);
  for (const [i, stage] of stocking.entries()) local[stage] = levels[i];
  return local;
}

/** The law of B_{J−1}, and the holding cost upstream of the last stage. */
export function upstreamOf(
  chain: Chain,
  local: readonly number[],
  budget?: Budget,
  isRough?: boolean,
): { backorders: Law; cost: number } {
  let backorders = ALWAYS_ZERO;
  let cost = 0;
  for (let j = 0; j < chain.last; j++) {
    const owed = sumOf(backorders, chain.demand[j], budget, undefined, isRough);
    cost += chain.holdingCosts[j] * meanBelow(owed, local[j]);
    backorders = excessOver(owed, local[j]);
  }
  return { backorders, cost };
}

export function assess(
  chain: Chain,
  local: readonly number[],
  budget?: Budget,
  isRough?: boolean,
): Candidate {
  const { backorders, cost } = upstreamOf(chain, local, budget, isRough);
  const level = local[chain.last];
  if (level === Infinity) return { local, cost: level, shortfall: 0 };
  return {
    local,
    isRough,
    cost: cost + chain.holdingCosts[chain.last] * expectedAt(chain.lastOnHand, level, backorders),
    // Rounding in the sum must not give an empty shelf a fill rate other than 0.
    shortfall: level === 0 ? 1 : Math.min(1, expectedAt(chain.lastShortfall, level, backorders)),
  };
}

/** By the direct sums. Their work was counted with the rough figures. */
export function sharpened(chain: Chain, candidate: Candidate): Candidate {
  return candidate.isRough ? assess(chain, candidate.local) : candidate;
}

/**
 * Nothing if a near tie outlasted the budget. With a computed target a tie counts, unless even
 * ample stock at the first stage with a lead time would only tie.
 */
export function isFeasible(
  chain: Chain,
  { local, shortfall }: Candidate,
  budget?: Budget,
): boolean | undefined {
  if (chain.exceeds(shortfall)) return true;
  if (!chain.meets(shortfall)) return false;
  const isAmple = local.includes(Infinity);
  if (chain.nearTies.areExact) {
    return chain.settle(echelonLevels(local), budget ?? new Budget(DEFAULT_BUDGET), isAmple);
  }
  if (isAmple || chain.firstUnbounded === chain.last) return true;
  const ample = local.with(chain.firstUnbounded, Number.MAX_SAFE_INTEGER);
  return chain.exceeds(assess(chain, ample).shortfall);
}

/** In a near tie it is rounded to its true side, so that `fillRate >= target` is right in anyone's code. */
function fillRateOf(chain: Chain, candidate: Candidate): number {
  const fillRate = 1 - candidate.shortfall;
  if (!chain.isNearTie(candidate.shortfall)) return fillRate;
  const { fillRate: target = NaN } = chain.network;
  if (isFeasible(chain, candidate)) return Math.max(fillRate, target);
  return Math.min(fillRate, target * (1 - Number.EPSILON));
}

export function toPolicy(chain: Chain, candidate: Candidate): Policy {
  const { network } = chain;
  const { local, cost } = candidate;
  const echelon = echelonLevels(local);
  const policy: Policy = {
    local: [...local],
    echelon,
    totalStock: sum(local),
    fillRate: fillRateOf(chain, candidate),
    cost,
  };
  if (network.batchSizes)
    policy.reorderPoints = batchesOf(network).map((size, j) => echelon[j] - size);
  return policy;
}
