// The tree of Bound(J, 0), node by node, for the searches that only sample it.
import { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { smallest } from '../model/numbers.js';
import { endOf, type Table, tailTable } from '../model/table.js';
import { marginAt, Walk } from './walk.js';

/** The echelon levels downstream of `stage` are fixed. */
export interface Node {
  stage: number;
  walk: Walk;
  /** S_{k+1}, …, S_J. */
  echelon: number[];
  /** β(∞,…,∞,s_{k+1},…,s_J) − β. */
  slack: number;
}

export class CandidateTree {
  readonly root: Node;
  readonly budget = new Budget();
  private readonly tails = new Map<number, Table>();

  constructor(readonly chain: Chain) {
    const walk = Walk.from(chain.exposureFrom(chain.last));
    this.root = { stage: chain.last, walk, echelon: [], slack: chain.allowedShortfall };
  }

  /** The tail of the demand from stage `from` down to, but excluding, `stage`. */
  private tail(from: 0 | 1, stage: number): Table {
    let tail = this.tails.get(2 * stage + from);
    if (!tail)
      this.tails.set(2 * stage + from, (tail = tailTable(this.chain.demandOver(from, stage))));
    return tail;
  }

  slackAt({ walk, slack }: Node, level: number): number {
    let lost = 0;
    for (let y = walk.end - 1; y >= level; y--) lost += walk.massAt(y);
    return slack - lost;
  }

  /** The lowest level that keeps `reserve` of the slack, and that beyond which stock is futile. */
  levels(node: Node, reserve: number = 0): { lowest: number; highest: number } {
    const { stage, walk, echelon, slack } = node;
    const { lowest } = walk.lowestLevel(echelon[0] ?? 0, slack - marginAt(this.chain, stage));
    const highest = smallest(lowest, Math.max(lowest, walk.end), (level) => {
      this.budget.spend(2 * walk.length);
      const lost = walk.crossing(level, this.tail(1, stage), level);
      return lost < this.slackAt(node, level) - marginAt(this.chain, 1);
    });
    if (reserve === 0) return { lowest, highest };
    const safe = walk.lowestLevel(lowest, slack - marginAt(this.chain, stage) - reserve).lowest;
    return { lowest: Math.min(safe, highest), highest };
  }

  child(node: Node, level: number): Node {
    const step = this.chain.demand[node.stage - 1];
    const walk = new Walk();
    walk.restart(node.walk, step);
    walk.admit(node.walk, level, step, this.budget);
    const echelon = [level, ...node.echelon];
    return { stage: node.stage - 1, walk, echelon, slack: this.slackAt(node, level) };
  }

  /** The fill rate that a total loses, with `level` at the node's stage and all the rest at stage 1. */
  lostAt({ stage, walk }: Node, level: number, total: number): number {
    this.budget.spend(2 * walk.length);
    return walk.crossing(level, this.tail(0, stage), total);
  }

  /**
   * The least total that can go with `level` at the node's stage, and how much of the slack that
   * total uses up. At stage 2 it is the candidate's own total.
   */
  projection(node: Node, level: number): { total: number; used: number } {
    const allowed = this.slackAt(node, level) - marginAt(this.chain, node.stage - 1);
    const ample = level + endOf(this.tail(0, node.stage));
    const total = smallest(level, ample, (y) => this.lostAt(node, level, y) <= allowed);
    return { total, used: this.lostAt(node, level, total) / allowed };
  }
}
