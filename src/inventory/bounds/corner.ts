// β(s) is the chance that the walk D_J, D_J + D_{J−1}, … stays below S_J, S_{J−1}, …. A corner
// follows that walk in both directions, which tells what lowering any one level would lose:
//   loss_k(y) = Σ_{y ≤ x < S_k} reaching_k(x) passing_k(x),
// where reaching_k is the w_k of walk.ts, and passing_k(x) = P(W_j < S_j for every j < k | W_k = x).
import { pay } from '../exact/work.js';
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { type Law, maxOf } from '../model/law.js';
import { filled } from '../model/numbers.js';
import type { Table } from '../model/table.js';
import { addShiftedCopies, zeros } from '../model/vectors.js';

/** What a table costs apart from its loop. */
const TABLE_PRICE = 300;

/** The part of a law on `from`, …, `to` − 1, plus a step. Only sums below `end` are kept. */
function stepped(law: Law, from: number, to: number, step: Law, end: number, budget: Budget): Law {
  // Levels may be infinite, and so are floats. Indices must not be, or every loop over a law slows.
  const skipped = Math.max(0, from - law.min) | 0;
  const min = law.min + skipped + step.min;
  const room = (end - min) | 0;
  const count = Math.min(Math.min(law.mass.length, to - law.min) - skipped, room) | 0;
  if (count <= 0) return { min, mass: zeros(0) };
  const length = Math.min(count + step.mass.length - 1, room);
  pay(budget, TABLE_PRICE + (count * Math.min(step.mass.length, length)) / 2);
  const mass = zeros(length);
  addShiftedCopies(mass, law.mass, skipped, skipped + count, step.mass, skipped);
  return { min, mass };
}

/** The highest levels of a box. It shares the tables that it can with the corner that it came from. */
export class Corner {
  private constructor(
    private readonly chain: Chain,
    /** The walk's law at each stage under no levels. Nothing outside it matters. */
    private readonly free: readonly Law[],
    /** S_k, falling downstream. Infinity is ample stock, which stage 1 always has. */
    readonly levels: readonly number[],
    /** 1 − β at those levels. */
    readonly shortfall: number,
    private readonly reachingAt: (Law | undefined)[],
    private readonly passingAt: (Law | undefined)[],
  ) {}

  static ample(chain: Chain, budget: Budget): Corner {
    const free = chain.demand.map((_, k) => {
      pay(budget, TABLE_PRICE);
      return chain.exposureFrom(k, budget);
    });
    const unknown = free.map(() => undefined);
    return new Corner(chain, free, filled(chain.stages, Infinity), 0, free, unknown);
  }

  /** @param loss The fill rate that this loses, from `losses`. */
  loweredTo(stage: number, level: number, loss: number): Corner {
    const levels = this.levels.slice();
    const reachingAt = this.reachingAt.slice();
    const passingAt = this.passingAt.slice();
    for (let k = 0; k < levels.length; k++) {
      if (k < stage) reachingAt[k] = undefined;
      else levels[k] = Math.min(levels[k], level);
      if (k > stage) passingAt[k] = undefined;
    }
    return new Corner(this.chain, this.free, levels, this.shortfall + loss, reachingAt, passingAt);
  }

  /**
   * y ↦ the fill rate lost by lowering S_stage to y, for y from `lowest` up.
   * @param floor No lower level will be asked about, here or at any corner that comes from this.
   */
  losses(stage: number, lowest: number, floor: number, budget: Budget): Table {
    const reaching = this.reaching(stage, budget);
    const passing = this.passing(stage, floor, budget);
    const start = Math.max(lowest, reaching.min) | 0;
    const end = Math.min(this.levels[stage], maxOf(reaching) + 1, 1 - passing.min) | 0;
    const values = zeros(Math.max(0, end - start) + 1);
    pay(budget, TABLE_PRICE + 2 * values.length);
    for (let y = end - 1, lost = 0; y >= start; y--) {
      const mirrored = -y - passing.min;
      if (mirrored < passing.mass.length)
        lost += reaching.mass[y - reaching.min] * passing.mass[mirrored];
      values[y - start] = lost;
    }
    return { start, values, slopeBelow: 0, slopeAbove: 0 };
  }

  /** The chance of each value at this stage, having kept below the levels downstream. */
  private reaching(stage: number, budget: Budget): Law {
    const { chain, free, levels } = this;
    return (this.reachingAt[stage] ??= stepped(
      this.reaching(stage + 1, budget),
      free[stage + 1].min,
      levels[stage + 1],
      chain.demand[stage],
      Math.min(levels[stage], maxOf(free[stage]) + 1),
      budget,
    ));
  }

  /**
   * The chance of keeping below the levels upstream, from each value y at this stage. It is stored
   * at −y, which makes the backward pass the same step as the forward one.
   */
  private passing(stage: number, floor: number, budget: Budget): Law {
    const known = this.passingAt[stage];
    if (known) return known;
    const { chain, free, levels } = this;
    const lowest = Math.max(floor, free[stage].min) | 0;
    if (stage === 0 || levels[stage - 1] === Infinity) {
      const highest = maxOf(free[stage]);
      const mass = zeros(Math.max(0, highest - lowest + 1)).fill(1);
      return (this.passingAt[stage] = { min: 0 - highest, mass });
    }
    const upstream = this.passing(stage - 1, floor, budget);
    const step = chain.demand[stage - 1];
    const from = 1 - levels[stage - 1];
    return (this.passingAt[stage] = stepped(upstream, from, Infinity, step, 1 - lowest, budget));
  }
}
