/** Two fill rates this close are a tie, and so are two costs this close in relative terms. */
export const TOLERANCE = 1e-12;

/** The original bound "fails" when it costs more than the optimum by this relative margin. */
export const FAILURE_MARGIN = 1e-9;

/** Tables drop tail probabilities below this: far too small to tip a tie. */
export const NEGLIGIBLE = 1e-20;

/** cost / reference − 1, with differences inside the failure margin reported as none. */
export function excessOf(cost: number, reference: number): number {
  const excess = cost / reference - 1;
  return Math.abs(excess) > FAILURE_MARGIN ? excess : 0;
}
