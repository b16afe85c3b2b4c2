/**
 * A fill rate this close to a computed target ties with it, and no chain's margin is narrower. Two
 * costs this close in relative terms count as equal.
 */
export const TOLERANCE = 1e-12;

/** The original bound "fails" when it costs more than the optimum by this relative margin. */
export const FAILURE_MARGIN = 1e-9;

/** Tables drop tail probabilities below this: far too small to matter outside a near tie. */
export const NEGLIGIBLE = 1e-20;

/** Demand falls this many standard deviations below its mean with negligible chance (Chernoff). */
export const DEVIATIONS = Math.sqrt(-2 * Math.log(NEGLIGIBLE));

/** cost / reference − 1, with differences inside the failure margin reported as none. */
export function excessOf(cost: number, reference: number): number {
  const excess = cost / reference - 1;
  return Math.abs(excess) > FAILURE_MARGIN ? excess : 0;
}
