// The corrected bound on chains of middle length. BESIDE names a built checkout of another release.
import { evenSystem } from '../../dist/apps/erratum/examples.js';
import { correctedBound } from '../../dist/inventory/index.js';
import { sum } from '../../dist/inventory/model/numbers.js';
import { otherRelease, ratio, row, systemsOf, table, time, timeOf, verdict } from './measure.js';

interface Run {
  value: number;
  proven: boolean;
  milliseconds: number;
}

function runOf(find: typeof correctedBound, system: Parameters<typeof find>[0]): Run {
  let [value, proven] = [0, false];
  const milliseconds = timeOf(() => ({ value, proven } = find(system)), 'slow');
  return { value, proven, milliseconds };
}

const timeFor = (runs: Run[]): number => sum(runs.map(({ milliseconds }) => milliseconds));
const provenIn = (runs: Run[]): number => runs.filter(({ proven }) => proven).length;

function compare(ours: Run[], theirs: Run[], isLong: boolean[]): void {
  table('Beside the other release', 'Measure', 'Here', 'There', 'Target', 'Verdict');
  const [here, there] = [ours, theirs].map((runs) =>
    timeFor(runs.filter((_, i) => isLong[i] && theirs[i].proven)),
  );
  row(
    `7 or more stages, proven there: ${ratio(there / here)}`,
    time(here),
    time(there),
    '10×',
    verdict(there >= 10 * here),
  );
  row(
    'All 240',
    time(timeFor(ours)),
    time(timeFor(theirs)),
    'half',
    verdict(2 * timeFor(ours) <= timeFor(theirs)),
  );
  row('Proven', provenIn(ours), provenIn(theirs), 200, verdict(provenIn(ours) >= 200));
  const lost = ours.filter(({ proven }, i) => theirs[i].proven && !proven).length;
  row('Proofs lost', lost, '', 0, verdict(lost === 0));
  const [now, before] = [ours, theirs].map((runs) =>
    sum(runs.filter((_, i) => !ours[i].proven).map(({ value }) => value)),
  );
  row('Sum of the lower values', now, before, 'no less', verdict(now >= before));
}

export async function corrected(): Promise<void> {
  table('The corrected bound, at the default budget', 'Stages', 'Rate', 'Value', 'Time');
  for (const [stages, rate] of [
    [6, 64],
    [8, 64],
    [9, 64],
    [10, 64],
    [16, 16],
    [4, 1000],
  ]) {
    const { value, proven, milliseconds } = runOf(correctedBound, evenSystem(stages, rate));
    row(stages, rate, `${proven ? '' : '≥ '}${value}`, time(milliseconds));
  }

  const other = await otherRelease();
  const systems = systemsOf('studies/mid-length.yaml');
  const [ours, theirs]: Run[][] = [[], []];
  // In turns, since the machine's speed drifts.
  for (const system of systems) {
    ours.push(runOf(correctedBound, system));
    if (other) theirs.push(runOf(other.correctedBound, system));
  }
  table('On mid-length.yaml', 'Stages', 'Proven of 40', 'Time for all');
  for (const stages of new Set(systems.map(({ leadTimes }) => leadTimes.length))) {
    const runs = ours.filter((_, i) => systems[i].leadTimes.length === stages);
    row(stages, provenIn(runs), time(timeFor(runs)));
  }
  if (other)
    compare(
      ours,
      theirs,
      systems.map(({ leadTimes }) => leadTimes.length >= 7),
    );
}
