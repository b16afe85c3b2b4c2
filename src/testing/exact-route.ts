// The erratum's definitions, read literally and decided by closed forms: no floating point, and
// none of the rounded laws that decide the solvers' near ties.
import { ClosedFormReader, difference } from '../inventory/exact/closed-form.js';
import { fractionOf, ZERO } from '../inventory/exact/fraction.js';
import { policyForms } from '../inventory/exact/policy-forms.js';
import { exactChainOf } from '../inventory/model/near-ties.js';

export function exactRoute(system) {
  const work = { spent: 0, limit: Infinity };
  const chain = exactChainOf(system);
  const reader = new ClosedFormReader(work);
  const target = [{ coefficient: fractionOf(system.fillRate), exponent: ZERO }];
  const stages = system.leadTimes.length;
  const padded = (level, downstream) => [
    ...Array.from({ length: stages - downstream.length }, () => level),
    ...downstream,
  ];
  const sideOf = (local) =>
    reader.signOf(difference([policyForms(chain, local, work).fillRate], target));
  const isEnough = (local, k) =>
    sideOf(local) >= (system.leadTimes.slice(0, k).some(Boolean) ? 1 : 0);
  const least = (passes) => {
    let level = 0;
    while (!passes(level)) level++;
    return level;
  };
  const rangeAt = (downstream) => {
    const k = stages - 1 - downstream.length;
    return [Infinity, 0].map((upstream) =>
      least((level) => isEnough(padded(upstream, [level, ...downstream]), k)),
    );
  };
  const candidates = (downstream = []) => {
    if (downstream.length === stages) return [downstream];
    const [lowest, highest] = rangeAt(downstream);
    return Array.from({ length: highest - lowest + 1 }, (_, i) =>
      candidates([lowest + i, ...downstream]),
    ).flat();
  };
  const original = () => {
    const ends = (first, last) => padded(0, [last]).with(0, stages > 1 ? first : last);
    const last = least((level) => sideOf(ends(Infinity, level)) >= 0);
    if (stages > 1 && !isEnough(ends(Infinity, last), 1)) return Infinity;
    return last + least((level) => sideOf(ends(level, last)) >= 0);
  };
  /** A feasible policy is a candidate if its first stocked stage can spare no unit. */
  const isCandidate = (local) => {
    const first = local.findIndex(Boolean);
    return sideOf(local) >= 0 && sideOf(local.with(first, local[first] - 1)) < 0;
  };
  return { sideOf, candidates, original, isCandidate };
}
