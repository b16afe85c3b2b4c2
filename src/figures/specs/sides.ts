import { seriesStyle } from '../theme.js';

/** On which side of the optimal total stock a bound lies. */
export function sideOf(isBelow: boolean): string {
  return isBelow ? 'Bound below the optimal total' : 'Bound at or above the optimal total';
}

const SIDES = [sideOf(false), sideOf(true)];

export const SIDE_STYLE = seriesStyle(
  SIDES.map((series) => ({ series })),
  SIDES,
  null,
);
