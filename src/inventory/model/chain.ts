import { isShort, meantNumber } from '../exact/meant-fraction.js';
import { ifAffordable } from '../exact/work.js';
import type { Budget } from './budget.js';
import { batchLagLaw, compoundPoissonLaw, poissonLaw, unitsAheadLaw } from './demand.js';
import { type Law, maxOf, sumOf } from './law.js';
import { NearTies } from './near-ties.js';
import { filled } from './numbers.js';
import { batchesOf, type Network, orderMoment } from './system.js';
import { endOf, onHandTable, type Table, tailTable, weightedSum } from './table.js';
import { DEVIATIONS } from './tolerance.js';

/** What a chain that merges stages shares with the system's own. */
interface Whole {
  /** Demand by lead time and batches. */
  laws: Map<number | string, Law>;
  nearTies: NearTies;
  /** Echelon levels for the system's own stages, whose lead times have not been added in floats. */
  widen(echelon: readonly number[]): readonly number[];
}

/** Beyond these the FFT gains little, or its error would blunt the bounds. */
const ROUGH = { leastLength: 400, leastTail: 5e-5, widestCosts: 1e4 };

/** Both kinds of arithmetic must work on the same demand, or the margin would not cover the gap. */
function withMeantDemand(network: Network): Network {
  const { demandRate, leadTimes, orderSizes } = network;
  if (isShort(demandRate) && leadTimes.every(isShort) && !orderSizes) return network;
  return {
    ...network,
    demandRate: meantNumber(demandRate),
    leadTimes: leadTimes.map(meantNumber),
    orderSizes: orderSizes?.map(meantNumber),
  };
}

/**
 * A checked system as the solvers see it: laws and tables, with stages counted from 0.
 * Solvers work with the shortfall 1 − β(s), which keeps its digits when the target is near 1.
 * Batches change only the laws, as docs/proofs.md shows, so no solver knows of them.
 */
export class Chain {
  readonly stages: number;
  readonly last: number;
  readonly holdingCosts: readonly number[];
  /** D_j, with the lag that batches add. */
  readonly demand: readonly Law[];
  /** 1 − β, or NaN where the network has no target. */
  readonly allowedShortfall: number;
  /** A fill rate this close to the target is a near tie. */
  readonly margin: number;
  /** The first stage whose stock can be drawn on: stock upstream of it changes nothing. */
  readonly firstDelayed: number;
  /** The first stage with a lead time, where no finite stock is quite as good as ample stock. */
  readonly firstUnbounded: number;
  /** y ↦ 1 − F_J(y). */
  readonly lastShortfall: Table;
  /** y ↦ V_J(y) / h_J. */
  readonly lastOnHand: Table;
  readonly nearTies: NearTies;
  /** Whether searches take their lower bounds from the FFT. Tails that need their digits do not. */
  readonly isRough: boolean;
  /** Kept by `leastTotalOn`. */
  leastTotal: { value: number; proven: boolean } | undefined;
  /** Q_j, and then 1 for the customer. */
  private readonly batches: number[];
  private readonly unitsAhead: Law | undefined;
  private knownLastOnlyShortfall: Table | undefined;
  /** The network, with the fractions that exact arithmetic reads in it. */
  private readonly meant: Network;
  private readonly whole: Whole;

  constructor(
    readonly network: Network,
    whole?: Whole,
  ) {
    this.meant = whole ? network : withMeantDemand(network);
    this.whole = whole ??= {
      laws: new Map(),
      nearTies: new NearTies(network),
      widen: (echelon) => echelon,
    };
    const { leadTimes, holdingCosts, orderSizes, fillRate } = this.meant;
    this.nearTies = whole.nearTies;
    this.margin = whole.nearTies.margin;
    this.stages = leadTimes.length;
    this.last = this.stages - 1;
    this.holdingCosts = holdingCosts;
    this.allowedShortfall = 1 - (fillRate ?? NaN);
    this.batches = network.batchSizes ? [...batchesOf(network), 1] : filled(this.stages + 1, 1);
    this.firstDelayed = leadTimes.findIndex((_, j) => j === this.last || !this.isInstant(j, j + 1));
    this.firstUnbounded = leadTimes.findIndex((time, j) => j === this.last || time > 0);
    this.unitsAhead = orderSizes && unitsAheadLaw(orderSizes);
    this.demand = leadTimes.map((_, j) => this.demandOver(j, j + 1));
    this.lastShortfall = tailTable(this.exposureFrom(this.last));
    this.lastOnHand = onHandTable(this.demand[this.last]);
    this.isRough =
      this.demand.some(({ mass }) => mass.length >= ROUGH.leastLength) &&
      Math.min(this.allowedShortfall, 1 - this.allowedShortfall) >= ROUGH.leastTail &&
      Math.max(...holdingCosts) <= ROUGH.widestCosts * Math.min(...holdingCosts);
  }

  /** s ↦ 1 − β(0,…,0,s). Built on first use, since evaluating a policy never needs it. */
  get lastOnlyShortfall(): Table {
    return (this.knownLastOnlyShortfall ??= tailTable(this.exposureFrom(0)));
  }

  /** False if a number was moved to the fraction that it rounds. */
  get hasNumbersAsGiven(): boolean {
    return JSON.stringify(this.meant) === JSON.stringify(this.network);
  }

  /** A total beyond which more stock can only tip a near tie. */
  get ampleStock(): number {
    return endOf(this.lastOnlyShortfall);
  }

  private leadTimeOver(from: number, to: number): number {
    let time = 0;
    for (let j = from; j < to; j++) time += this.meant.leadTimes[j];
    return time;
  }

  /** Whether stages `from` up to but excluding `to` pass every unit on at once. */
  isInstant(from: number, to: number): boolean {
    return this.leadTimeOver(from, to) === 0 && this.batches[from] === this.batches[to];
  }

  /** Demand over the lead times of stages `from` up to but excluding `to`. */
  demandOver(from: number, to: number, budget?: Budget): Law {
    const { demandRate, orderSizes } = this.meant;
    const time = this.leadTimeOver(from, to);
    const batch = this.batches[from];
    const next = this.batches[to];
    const key = batch === next ? time : `${time} ${batch} ${next}`;
    let law = this.whole.laws.get(key);
    if (!law) {
      const orders = demandRate * time;
      law = orderSizes ? compoundPoissonLaw(orders, orderSizes) : poissonLaw(orders);
      if (batch !== next) law = sumOf(batchLagLaw(batch, next), law);
      this.whole.laws.set(key, law);
    }
    budget?.spend(orderSizes ? maxOf(law) * (4 * orderSizes.length + 40) : 40 * law.mass.length);
    return law;
  }

  /** What an echelon level at `stage` must exceed for a unit to be served from stock. */
  exposureFrom(stage: number, budget?: Budget): Law {
    const demand = this.demandOver(stage, this.stages, budget);
    return this.unitsAhead ? sumOf(this.unitsAhead, demand, budget) : demand;
  }

  /** A value that demand over stages `from` up to `to` practically never falls below. */
  leastDemandOver(from: number, to: number): number {
    const { demandRate, orderSizes } = this.meant;
    const orders = demandRate * this.leadTimeOver(from, to);
    const deviation = Math.sqrt(orders * orderMoment(orderSizes, 2));
    return Math.max(0, Math.floor(orders * orderMoment(orderSizes, 1) - DEVIATIONS * deviation));
  }

  /** The chain in which only the given stages, the last among them, may hold stock. */
  stockingOnly(stages: readonly number[]): Chain {
    if (stages.length === this.stages) return this;
    const firsts = stages.map((_, i) => (i === 0 ? 0 : stages[i - 1] + 1));
    const leadTimes = stages.map((stage, i) => this.leadTimeOver(firsts[i], stage + 1));
    const batchSizes = this.meant.batchSizes && firsts.map((first) => this.batches[first]);
    const holdingCosts = stages.map((stage) => this.holdingCosts[stage]);
    const widen = (echelon: readonly number[]): readonly number[] =>
      this.whole.widen(stages.flatMap((stage, i) => filled(stage + 1 - firsts[i], echelon[i])));
    const { demandRate, fillRate, orderSizes } = this.meant;
    const { laws, nearTies } = this.whole;
    return new Chain(
      { demandRate, leadTimes, holdingCosts, fillRate, orderSizes, batchSizes },
      { laws, nearTies, widen },
    );
  }

  /** y ↦ V_J(y) + price × (1 − F_J(y)). */
  pricedLastStage(price: number): Table {
    return weightedSum(this.holdingCosts[this.last], this.lastOnHand, price, this.lastShortfall);
  }

  /** β(s) ≥ β, or a near tie. So a no is final, and a yes may need `decide`. */
  meets(shortfall: number): boolean {
    return shortfall <= this.allowedShortfall + this.margin;
  }

  /** β(s) > β, beyond a near tie. */
  exceeds(shortfall: number): boolean {
    return shortfall < this.allowedShortfall - this.margin;
  }

  /** As `meets`, for a shortfall at `stage` with ample stock upstream, where a tie may not do. */
  leavesRoom(stage: number, shortfall: number): boolean {
    const isTieTooLittle = !this.nearTies.areExact && stage > this.firstUnbounded;
    return isTieTooLittle ? this.exceeds(shortfall) : this.meets(shortfall);
  }

  /** Whether only exact arithmetic can tell on which side of the target this is. */
  isNearTie(shortfall: number): boolean {
    return this.nearTies.areExact && this.meets(shortfall) && !this.exceeds(shortfall);
  }

  /** Whether echelon levels meet the target, or leave room where the first are Infinity. */
  allowsExactly(echelon: readonly number[], budget: Budget, isTieEnough: boolean = false): boolean {
    return this.nearTies.allows(this.whole.widen(echelon), budget, isTieEnough);
  }

  /** The same, but where that throws `OutOfWork`, this tells the budget and returns nothing. */
  settle(echelon: readonly number[], budget: Budget, isTieEnough?: boolean): boolean | undefined {
    const allows = ifAffordable(() => this.allowsExactly(echelon, budget, isTieEnough));
    if (allows === undefined) budget.hasUndecidedTie = true;
    return allows;
  }

  /** β(s) ≥ β: by floating point where that is safe, and otherwise exactly. */
  decide(shortfall: number, echelon: () => number[], budget: Budget): boolean | undefined {
    return this.isNearTie(shortfall) ? this.settle(echelon(), budget) : this.meets(shortfall);
  }
}
