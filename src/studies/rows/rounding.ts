/** Another machine may round an exponential differently. Costs are accurate to this. */
const RELATIVE_ERROR = 1e-9;
/** Ratios of costs, less 1, have no more decimals than the costs have digits. */
const ABSOLUTE_ERROR = 1e-12;

/** Whether two cells hold the same number but for its last digits. */
export function isRounding(stored: string, recomputed: string, isRatio: boolean): boolean {
  if (stored === '' || recomputed === '') return false;
  const allowed = RELATIVE_ERROR * Math.abs(Number(recomputed)) + (isRatio ? ABSOLUTE_ERROR : 0);
  return allowed < Infinity && Math.abs(Number(stored) - Number(recomputed)) <= allowed;
}
