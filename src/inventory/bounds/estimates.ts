// How much work a whole search would take, from a stratified sample of its tree. Each estimate
// stops once it passes `limit`.
import { evenlySpread, sum } from '../model/numbers.js';
import type { Box, BoxSearch } from './box-search.js';
import type { CandidateTree, Node } from './candidate-tree.js';

const MOST_LEVEL_STRATA = 24;

/** One depth of a tree, with one member for each stratum. The draws are fixed, so the answer repeats. */
class Sample<Member> {
  private strata = new Map<number, { member: Member; count: number }>();
  private draws = 0;

  /** @param count How many others the member stands for. */
  add(stratum: number, member: Member, count: number): void {
    const known = this.strata.get(stratum);
    const all = count + (known?.count ?? 0);
    const stays = known && evenlySpread(++this.draws) * all >= count;
    this.strata.set(stratum, { member: stays ? known.member : member, count: all });
  }

  /** Empties the sample, for the next depth. */
  take(): { member: Member; count: number }[] {
    const members = [...this.strata.values()];
    this.strata = new Map();
    return members;
  }
}

/**
 * The strata go by slack over the target, which most decides the work below a box.
 * @param strata How many there are for each halving of the slack.
 */
export function workOfBoxes(search: BoxSearch, strata: number, limit: number): number {
  const { chain, budget } = search;
  const sample = new Sample<Box>();
  let work = 0;
  let boxes = search.wholeBoxes().map((member) => ({ member, count: 1 }));
  for (; boxes.length > 0; boxes = sample.take()) {
    for (const { member, count } of boxes) {
      const before = budget.spent;
      search.split(member, (part) => {
        const slack = Math.max(chain.margin, chain.allowedShortfall - part.high.shortfall);
        sample.add(Math.floor(strata * Math.log2(slack)), part, count);
      });
      work += count * (budget.spent - before);
      if (work > limit) return work;
    }
  }
  return work;
}

/** In a scan of S_3, the least S_2 falls, and each step of that takes a sum over a table. */
function workOfSteps(tree: CandidateTree, nodes: { node: Node; count: number }[]): number {
  const some = nodes.filter((_, i) => i % 4 === 0);
  const steps = some.map(({ node, count }) => {
    const { lowest, highest } = tree.levels(node);
    const [first, last] = [lowest, Math.min(highest, node.walk.end)].map(
      (level) => tree.levels(tree.child(node, level)).lowest,
    );
    return count * (first - last);
  });
  const [all, sampled] = [nodes, some].map((group) => sum(group.map(({ count }) => count)));
  return (3 * tree.chain.demand[1].mass.length * sum(steps) * all) / (sampled || 1);
}

/** The strata go by level. The second figure adds work that matters only with long tables. */
export function workOfScan(tree: CandidateTree, limit: number): [number, () => number] {
  const last: { node: Node; count: number }[] = [];
  const sample = new Sample<{ node: Node; level: number }>();
  let work = 0;
  for (let nodes = [{ node: tree.root, count: 1 }]; nodes[0].node.stage > 1;) {
    const ranges = nodes.map(({ node }) => tree.levels(node));
    const span =
      Math.max(...ranges.map((r) => r.highest)) - Math.min(...ranges.map((r) => r.lowest));
    const width = Math.ceil((span + 1) / MOST_LEVEL_STRATA);
    for (const [i, { node, count }] of nodes.entries()) {
      const { lowest, highest } = ranges[i];
      work += count * (4 * node.walk.length + 40 * (highest - lowest + 1));
      if (node.stage === 2) last.push({ node, count });

      for (let level = lowest; level <= highest; level++)
        sample.add(Math.floor(level / width), { node, level }, count);
    }
    if (work > limit) break;
    nodes = sample
      .take()
      .map(({ member, count }) => ({ node: tree.child(member.node, member.level), count }));
  }
  return [work, () => work + workOfSteps(tree, last)];
}
