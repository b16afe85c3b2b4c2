export const BOUND_METHODS = ['fast', 'literal'] as const;
export type BoundMethod = (typeof BOUND_METHODS)[number];

export interface CorrectedBound {
  /** The bound if `proven`; otherwise the bound is at least this. */
  value: number;
  proven: boolean;
  method: BoundMethod;
  /** A candidate whose total stock is `value`. */
  local: number[];
  /** How many candidates Bound(J, 0) has. Only a finished literal search knows. */
  candidates: number | null;
  /** How many candidates, or boxes of them, this search looked at. */
  examined: number;
  /** Set where near ties with the target are why it is unproven. */
  nearTie?: true;
}
