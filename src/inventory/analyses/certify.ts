// A proof that a bound cuts off the optimum, or that it does not. No floating point decides anything.
import {
  type ClosedForm,
  ClosedFormReader,
  closedFormText,
  difference,
} from '../exact/closed-form.js';
import {
  type Allows,
  bestInfeasible,
  leanestFeasible,
  originalLevelsBy,
} from '../exact/deciding-policies.js';
import type { ExactChain } from '../exact/exact-chain.js';
import { ExactTarget, type Side } from '../exact/exact-target.js';
import { fractionOf, negated, plus, ZERO } from '../exact/fraction.js';
import { isShort, SHORT_DIGITS } from '../exact/meant-fraction.js';
import { policyForms, type PolicyForms } from '../exact/policy-forms.js';
import { ifAffordable, type Work } from '../exact/work.js';
import { checkBudget } from '../model/budget.js';
import { checkOptionNames, InputError, reject } from '../model/input-error.js';
import { exactChainOf } from '../model/near-ties.js';
import { filled, sum } from '../model/numbers.js';
import { localLevels } from '../model/policy.js';
import { checkSystem, copyOf, type System } from '../model/system.js';
import { TOLERANCE } from '../model/tolerance.js';

export interface CertifyOptions {
  /** The original bound unless given. A fraction allows the whole number below it. */
  bound?: 'original' | number | ((system: System) => number | null);
  /** Counted work after which the system is refused. Infinity lifts the cap. */
  budget?: number;
}

export interface CertifiedPolicy {
  /** Upstream first. */
  local: number[];
  totalStock: number;
  feasible: boolean;
  /** Closed forms, such as "2171/120 e^-3". */
  fillRate: string;
  onHand: string[];
  cost: string;
  /** Correctly rounded. `margin` is the fill rate less the target, and `excess` the cost less the optimum's. */
  decimals: { fillRate: string; cost: string; margin: string; excess: string };
}

/** A fill rate that fixes the original bound. */
export interface BoundStep {
  /** s_1, or null for ample stock. The stages between hold nothing. */
  first: number | null;
  /** s_J. */
  last: number;
  fillRate: string;
  decimals: { fillRate: string; margin: string };
}

export interface Certificate {
  system: System;
  /** The most units that the bound allows. Null if it is infinite. */
  bound: number | null;
  /** Whether every policy within the bound misses the target or costs more than the optimum. */
  fails: boolean;
  /** The least cost within the bound over the optimal cost, less 1. Null if it allows no feasible policy. */
  extraCost: number | null;
  optimum: CertifiedPolicy;
  bestWithin: CertifiedPolicy | null;
  /**
   * Feasible policies that can spare no unit, cheapest first: those within the bound if it fails,
   * and otherwise all of them. Any other feasible policy is one of these with units added.
   */
  feasible: CertifiedPolicy[];
  /** If the bound fails: any infeasible policy within it is one of these with units removed or moved upstream. */
  infeasible: CertifiedPolicy[];
  /** Empty unless the bound is the original one. */
  boundSteps: BoundStep[];
}

interface Policy extends PolicyForms {
  local: number[];
}

const DIGITS = 40;
const MARGIN_DIGITS = 3;

class Certifier {
  private readonly chain: ExactChain;
  private readonly reader: ClosedFormReader;
  private readonly target: ClosedForm;
  /** A computed target stands for every number that it ties with, so both ends of those must agree. */
  private readonly readings: ExactTarget[];

  constructor(
    private readonly system: System,
    private readonly work: Work,
  ) {
    this.chain = exactChainOf(system);
    this.reader = new ClosedFormReader(work);
    const target = fractionOf(system.fillRate);
    const tie = fractionOf(TOLERANCE);
    const targets = isShort(system.fillRate)
      ? [target]
      : [plus(target, tie), plus(target, negated(tie))];
    this.target = [{ coefficient: target, exponent: ZERO }];
    this.readings = targets.map((reading) => new ExactTarget(this.chain, reading));
  }

  certify(given: number | 'original'): Certificate {
    const { stages } = this.chain;
    const { bound, boundSteps } =
      given === 'original' ? this.originalBound() : { bound: Math.floor(given), boundSteps: [] };
    const leanest = leanestFeasible(stages, this.allows)
      .map((echelon) => this.policyAt(echelon))
      .toSorted((a, b) => this.compareCosts(a, b) || sum(a.local) - sum(b.local));
    const [optimum] = leanest;
    const within = leanest.filter(({ local }) => sum(local) <= bound);
    // Among equals the one with least stock comes first, so any other within the bound is dearer.
    const fails = within[0] !== optimum;
    const missing = fails ? bestInfeasible(stages, bound, this.allows) : [];

    const certified = (policy: Policy): CertifiedPolicy => this.certified(policy, optimum);
    const feasible = (fails ? within : leanest).map(certified);
    const [bestWithin = null] = feasible;
    return {
      system: copyOf(this.system),
      bound: bound === Infinity ? null : bound,
      fails,
      extraCost: bestWithin && this.extraCostOf(within[0], optimum),
      optimum: certified(optimum),
      bestWithin,
      feasible,
      infeasible: missing.map((echelon) => certified(this.policyAt(echelon))),
      boundSteps,
    };
  }

  private sideOf(echelon: readonly number[]): Side {
    const [side, other = side] = this.readings.map((reading) => reading.sideOf(echelon, this.work));
    if (side === other) return side;
    const reason = `with over ${SHORT_DIGITS} digits it stands for a computed number, and a fill rate here ties with it`;
    return reject(
      'fillRate',
      this.system.fillRate,
      `${reason}. Round it to ${SHORT_DIGITS} digits or fewer`,
    );
  }

  private readonly allows: Allows = (echelon) => {
    const side = this.sideOf(echelon);
    return side === 0 ? this.readings[0].allows(echelon, this.work) : side > 0;
  };

  private originalBound(): { bound: number; boundSteps: BoundStep[] } {
    const { stages } = this.chain;
    const reaches: Allows = (echelon) => this.sideOf(echelon) >= 0;
    const { first, last } = originalLevelsBy(stages, this.allows, reaches);
    const steps = [
      [Infinity, last - 1],
      [Infinity, last],
    ];
    if (stages > 1 && first < Infinity) {
      if (first > 0) steps.push([first - 1, last]);
      steps.push([first, last]);
    }
    const boundSteps = steps.map(([upstream, level]): BoundStep => {
      const local = filled(stages, 0)
        .with(0, upstream)
        .with(stages - 1, level);
      const fillRate = [policyForms(this.chain, local, this.work).fillRate];
      return {
        first: upstream === Infinity ? null : upstream,
        last: level,
        fillRate: closedFormText(fillRate),
        decimals: {
          fillRate: this.reader.digitsOf(fillRate, DIGITS),
          margin: this.marginOf(fillRate),
        },
      };
    });
    return { bound: first + last, boundSteps };
  }

  private policyAt(echelon: readonly number[]): Policy {
    const local = localLevels(echelon);
    return { local, ...policyForms(this.chain, local, this.work) };
  }

  private compareCosts(a: Policy, b: Policy): number {
    return this.reader.signOf(difference(a.cost, b.cost));
  }

  private extraCostOf(policy: Policy, optimum: Policy): number {
    const excess = this.reader.digitsOf(difference(policy.cost, optimum.cost), DIGITS);
    return Number(excess) / Number(this.reader.digitsOf(optimum.cost, DIGITS));
  }

  private marginOf(fillRate: ClosedForm): string {
    return this.reader.digitsOf(difference(fillRate, this.target), MARGIN_DIGITS);
  }

  private certified({ local, fillRate, onHand, cost }: Policy, optimum: Policy): CertifiedPolicy {
    const { reader } = this;
    return {
      local,
      totalStock: sum(local),
      feasible: reader.signOf(difference([fillRate], this.target)) >= 0,
      fillRate: closedFormText([fillRate]),
      onHand: onHand.map((term) => closedFormText([term])),
      cost: closedFormText(cost),
      decimals: {
        fillRate: reader.digitsOf([fillRate], DIGITS),
        cost: reader.digitsOf(cost, DIGITS),
        margin: this.marginOf([fillRate]),
        excess: reader.digitsOf(difference(cost, optimum.cost), MARGIN_DIGITS),
      },
    };
  }
}

function boundToCertify(
  system: System,
  { bound = 'original' }: CertifyOptions,
): number | 'original' {
  const value = typeof bound === 'function' ? bound(copyOf(system)) : bound;
  if (value === 'original' || (typeof value === 'number' && value >= 0)) return value;
  return reject('bound', value, 'give 0 or more units, a function that returns one, or "original"');
}

/**
 * Proves or refutes that a bound on total stock cuts off the optimum, for the numbers as typed.
 * Fill rates and costs are rationals times exponentials, compared through guaranteed enclosures.
 * The method is ours. A system too large for the budget is an `InputError`.
 *
 * @example
 * certify({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 });
 * // { fails: true, bound: 6, optimum: { local: [1, 3, 3], fillRate: '2171/120 e^-3', … }, … }
 */
export function certify(system: System, options: CertifyOptions = {}): Certificate {
  checkSystem(system);
  checkOptionNames(options, ['bound', 'budget']);
  const bound = boundToCertify(system, options);
  const limit = checkBudget(options.budget);
  const certificate = ifAffordable(() => new Certifier(system, { spent: 0, limit }).certify(bound));
  if (certificate) return certificate;
  throw new InputError(
    `this system is too large to certify within a budget of ${limit.toExponential().replace('+', '')}: ` +
      'try fewer stages, less demand or shorter decimals, or raise the budget. ' +
      'worst-case --digits 2 seeks small counterexamples, and solve gives a verdict without a printed proof.',
    'budget',
  );
}
