/** A user's module may load another copy of this file than the one that calls it. */
const SEED = Symbol.for('serial-bounds.callSeed');

export function setCallSeed(seed: number): void {
  Reflect.set(globalThis, SEED, seed);
}

/**
 * Inside a method of yours: the seed of this call, for a generator of your own. It follows from the
 * system and the method's name, and `Math.random` has it already. Anywhere else it is 0.
 *
 * @example
 * export const measures = { served: (system, row) => simulate(system, row.optimal_policy, { seed: callSeed() }).fillRate.mean };
 */
export function callSeed(): number {
  return Reflect.get(globalThis, SEED) ?? 0;
}
