// Chooses between the two exact searches, and falls back on a lower value.
import { ifAffordable } from '../exact/work.js';
import { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { lastStageOnly, leastTotalOn } from '../model/least-stock.js';
import { range } from '../model/numbers.js';
import { echelonLevels, spreadOver } from '../model/policy.js';
import { BoxSearch } from './box-search.js';
import { CandidateTree } from './candidate-tree.js';
import { beamSearch } from './corrected-beam.js';
import { workOfBoxes, workOfScan } from './estimates.js';
import { LargestCandidate } from './largest-candidate.js';
import { StageScan } from './stage-scan.js';

export interface Outcome {
  local: number[];
  proven: boolean;
  examined: number;
  wentToTies: boolean;
}

type Search = typeof BoxSearch | typeof StageScan;

/** Most searches end within this much work, and never pay for an estimate. */
const FIRST_TRY = 3e6;
/** Up to this many stages, the scan gets that first try. */
const SHORT_CHAIN = 5;
/** Work so small that a closer estimate would not pay. */
const SMALL_SEARCH = 5e7;
const STRATA = { rough: 0.5, fine: 16 };
/** How many times too high an estimate may be. */
const ERROR = { rough: 30, scan: 2 };

/** The search that promises to take less work. None if both are hopeless. */
function cheaperSearch(
  tree: CandidateTree,
  largest: LargestCandidate,
  work: number,
): Search | undefined {
  const { chain } = tree;
  // Boxes that are too dear to sample are too dear to search.
  const ofBoxes = (strata: number, limit: number, mostWork: number): number => {
    const search = new BoxSearch(chain, largest, new Budget(Math.min(mostWork, work / 64)));
    return ifAffordable(() => workOfBoxes(search, strata, limit)) ?? Infinity;
  };
  const isShort = chain.stages <= SHORT_CHAIN;
  if (
    !isShort &&
    ofBoxes(STRATA.rough, SMALL_SEARCH, SMALL_SEARCH / 8) < Math.min(SMALL_SEARCH, work / 8)
  )
    return BoxSearch;
  const [ofScan, withSteps] = workOfScan(tree, ERROR.scan * work);
  const limit = Math.min(ofScan, work);
  const mayFit = ofBoxes(STRATA.rough, ERROR.rough * limit, limit / 8) <= ERROR.rough * limit;
  if (mayFit && ofBoxes(STRATA.fine, limit, limit / 8) <= limit) return BoxSearch;
  return (chain.isRough && work < Infinity ? withSteps() : ofScan) <= ERROR.scan * work
    ? StageScan
    : undefined;
}

type Ending = Pick<Outcome, 'proven' | 'wentToTies'>;

function searchWithin(
  Chosen: Search,
  chain: Chain,
  largest: LargestCandidate,
  work: number,
): Ending {
  const budget = new Budget(work);
  const finished = ifAffordable(() => new Chosen(chain, largest, budget).run());
  return { proven: finished === true, wentToTies: budget.wentToTies };
}

function searchOn(chain: Chain, largest: LargestCandidate, work: number): Ending {
  const first = chain.stages <= SHORT_CHAIN ? StageScan : BoxSearch;
  let ending = searchWithin(first, chain, largest, Math.min(work, FIRST_TRY));
  if (ending.proven) return ending;
  const tree = new CandidateTree(chain);
  if (work > FIRST_TRY) {
    const chosen = cheaperSearch(tree, largest, work);
    ending = chosen
      ? searchWithin(chosen, chain, largest, work)
      : { proven: false, wentToTies: false };
  }
  if (!ending.proven) largest.offer(echelonLevels(beamSearch(tree, work)));
  return ending;
}

/**
 * The level of a stage that passes every unit on at once never binds. With a computed target the
 * one after the first lead time still counts, as the stage where a level must do better than tie.
 */
function stagesThatCount(chain: Chain): number[] {
  const pastTies = chain.nearTies.areExact ? undefined : chain.firstUnbounded + 1;
  return range(0, chain.last).filter(
    (j) => j === chain.last || j === pastTies || !chain.isInstant(j, j + 1),
  );
}

export function searchFast(chain: Chain, work: number): Outcome {
  const delayed = stagesThatCount(chain);
  const { proven } = leastTotalOn(chain);
  if (delayed.length === 1)
    return { local: lastStageOnly(chain), proven, examined: 1, wentToTies: true };
  const shorter = chain.stockingOnly(delayed);
  const largest = new LargestCandidate(lastStageOnly(shorter));
  const ending = searchOn(shorter, largest, work);
  return {
    local: spreadOver(chain, delayed, largest.local),
    proven: proven && ending.proven,
    examined: largest.examined,
    wentToTies: ending.wentToTies,
  };
}
