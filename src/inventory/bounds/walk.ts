// The walk is W_J = D_J, W_k = W_{k+1} + D_k, and β(s) = P(W_k < S_k for every k). Its mass at stage k is
//   w_k(x) = P(W_k = x, W_j < S_j for every j > k) = Σ_{y < S_{k+1}} w_{k+1}(y) P(D_k = x − y).
// So a level S_k loses Σ_{x ≥ S_k} w_k(x) of the fill rate. See "The walk" in docs/algorithms.md.
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import type { Law } from '../model/law.js';
import type { Table } from '../model/table.js';
import { NEGLIGIBLE } from '../model/tolerance.js';
import { addShiftedCopies, zeros } from '../model/vectors.js';

/** In copies of the step. It keeps a search that admits one entry at a time from looking free. */
const CALL_PRICE = 4;

/** The slack that a level at `stage` must leave, for floating point to accept it. */
export function marginAt(chain: Chain, stage: number): number {
  return chain.nearTies.areExact || stage > chain.firstUnbounded ? chain.margin : -chain.margin;
}

/** The mass of the walk D_J + … + D_k that has stayed below the levels downstream of k. */
export class Walk {
  min = 0;
  length = 0;
  mass: Float64Array = zeros(0);
  /** How many entries of the downstream walk have been spread into this one. */
  private taken = 0;

  static from({ min, mass }: Law): Walk {
    return Object.assign(new Walk(), { min, mass, length: mass.length });
  }

  /** The lowest level that admits all of the mass. */
  get end(): number {
    return this.min + this.length;
  }

  /** Empties the walk, ready to follow `source` by one `step`. */
  restart(source: Walk, step: Law): void {
    const room = source.length + step.mass.length;
    if (this.mass.length < room) this.mass = zeros(2 * room);
    else this.mass.fill(0, 0, room);
    this.min = source.min + step.min;
    this.taken = 0;
    while (this.taken < source.length && source.mass[this.taken] < NEGLIGIBLE) this.taken++;
  }

  /** Admits the source's mass below `level`; each new entry adds one shifted copy of the step. */
  admit(source: Walk, level: number, step: Law, budget: Budget): void {
    const end = Math.max(this.taken, Math.min(source.length, level - source.min));
    budget.spend((end - this.taken + CALL_PRICE) * step.mass.length);
    addShiftedCopies(this.mass, source.mass, this.taken, end, step.mass);
    this.taken = end;
    this.length = end + step.mass.length - 1;
  }

  massAt(value: number): number {
    const i = value - this.min;
    return i >= 0 && i < this.length ? this.mass[i] : 0;
  }

  /** The lowest level from `floor` up that loses less than `allowed`, and what it loses. */
  lowestLevel(floor: number, allowed: number): { lowest: number; lost: number } {
    let lowest = Math.max(floor, this.end);
    let lost = 0;
    while (lowest > floor && lost + this.massAt(lowest - 1) < allowed) {
      lost += this.massAt(--lowest);
      if (lowest <= this.min) break;
    }
    return { lowest, lost };
  }

  /** The mass below `level` that reaches `limit` after one more step, given that step's tail. */
  crossing(level: number, tail: Table, limit: number): number {
    const { mass } = this;
    const { values } = tail;
    const offset = limit - this.min - tail.start;
    const end = Math.min(this.length, level - this.min);
    const bendEnd = Math.min(end, offset + 1);
    let total = 0;
    let i = Math.max(0, offset - values.length + 1);
    for (; i < bendEnd; i++) total += mass[i] * values[offset - i];
    for (; i < end; i++) total += mass[i];
    return total;
  }
}
