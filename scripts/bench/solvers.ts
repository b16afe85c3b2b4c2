import assert from 'node:assert/strict';
import { evenSystem } from '../../dist/apps/erratum/examples.js';
import {
  certify,
  correctedBound,
  evaluate,
  frontier,
  mixedPolicy,
  optimize,
  optimizeBackorders,
  simulate,
  solve,
  type System,
} from '../../dist/inventory/index.js';
import { poissonLaw } from '../../dist/inventory/model/demand.js';
import { filled } from '../../dist/inventory/model/numbers.js';
import { unprovenIn } from '../../dist/inventory/analyses/solve.js';
import {
  COMMAND,
  median,
  ratio,
  referenceCases,
  systemsOf,
  row,
  runNode,
  table,
  time,
  timeOf,
  verdict,
} from './measure.js';

const unlimited = { budget: Infinity };

/** Times `call` on the systems, and finds its peak memory in a process that does nothing else. */
function target(
  job: string,
  limit: number,
  systems: System[],
  call: typeof optimize | typeof correctedBound,
): void {
  const milliseconds = timeOf(
    () => systems.forEach((system) => assert.ok(call(system, unlimited).proven)),
    limit > 10_000 ? 'slow' : 'quick',
  );
  const script = `import { ${call.name} } from './dist/inventory/index.js'; for (const system of ${JSON.stringify(systems)}) ${call.name}(system, { budget: Infinity });`;
  const { megabytes } = runNode('--input-type=module', '--eval', script);
  row(
    job,
    time(milliseconds),
    `${megabytes} MB`,
    time(limit),
    verdict(milliseconds <= limit && megabytes < 200),
  );
}

export function targets(): void {
  table('Targets', 'Job', 'Time', 'Peak memory', 'Target', 'Verdict');
  target('Corrected bound, 6 stages, rate 64', 120, [evenSystem(6, 64)], correctedBound);
  target('Corrected bound, 4 stages, rate 1,000', 300, [evenSystem(4, 1000)], correctedBound);
  target('Corrected bound, 8 stages, rate 64', 20_000, [evenSystem(8, 64)], correctedBound);
  target('Optimum, 4 stages, rate 1,000', 30, [evenSystem(4, 1000)], optimize);
  target('Optimum, 64 stages, rate 64', 400, [evenSystem(64, 64)], optimize);
  target(
    'Optimum, 20 random 16-stage chains in all',
    5000,
    referenceCases('long-chains').map(({ system }) => system),
    optimize,
  );

  const plain = (job: string, limit: number, milliseconds: number): void =>
    row(job, time(milliseconds), '', time(limit), verdict(milliseconds <= limit));
  const systems = systemsOf('sweep.yaml').filter(({ leadTimes }) => leadTimes.length === 4);
  plain(
    '`solve` with heuristics, 4 stages, rate 2–32',
    0.5,
    timeOf(() => systems.forEach((system) => solve(system))) / systems.length,
  );
  const long = [
    [24, 16],
    [24, 64],
    [32, 16],
    [32, 64],
  ].map(([stages, rate]) => evenSystem(stages, rate));
  plain(
    '`solve` without heuristics, 24–32 stages, rate 16–64',
    170,
    timeOf(() => long.forEach((system) => solve(system, { heuristics: [] }))) / long.length,
  );
  plain(
    'Frontier from 0.5 to 0.999, 16 stages, rate 64',
    1000,
    timeOf(() => assert.ok(frontier(evenSystem(16, 64)).every(({ proven }) => proven))),
  );
  plain(
    '`solve`, 3 stages, rate 8, batches 8, 4, 2',
    5,
    timeOf(() => solve({ ...evenSystem(3, 8), batchSizes: [8, 4, 2] })),
  );
  plain(
    'Optimum, 8 stages, rate 64, batches 64 down to 1',
    1000,
    timeOf(() =>
      assert.ok(
        optimize({ ...evenSystem(8, 64), batchSizes: [64, 64, 32, 16, 8, 4, 2, 1] }).proven,
      ),
    ),
  );
  plain(
    '`certify`, 4 stages, rate 4, lead times of 1',
    1000,
    timeOf(() => certify({ ...evenSystem(4, 4), leadTimes: [1, 1, 1, 1] })),
  );
  plain('`worst-case` with its defaults', 20_000, runNode(COMMAND, 'worst-case').milliseconds);
  const flags = '--demand-rate 1 --lead-times 1,1,1 --holding-costs 1,2,10 --fill-rate 0.9'.split(
    ' ',
  );
  plain(
    '`solve` command, beyond a bare Node start',
    150,
    median(
      15,
      () => runNode(COMMAND, 'solve', ...flags).milliseconds - runNode('--eval', '0').milliseconds,
    ),
  );
  plain(
    'Backorder optimum, 64 stages, rate 64',
    4.6,
    timeOf(() => optimizeBackorders(evenSystem(64, 64), 39)),
  );
  plain(
    'Backorder optimum, 4 stages, rate 1,000',
    75,
    timeOf(() => optimizeBackorders(evenSystem(4, 1000), 39)),
  );
  plain(
    'Simulating a million orders, 3 stages',
    1000,
    timeOf(() => simulate(evenSystem(3, 3), [1, 3, 3], { orders: 1e6 })),
  );
}

/** Round numbers with batches, which exact arithmetic must decide. */
export function ties(): void {
  table(
    'Near ties, at rate 1 with lead times of 1',
    'Stages',
    'Batch size',
    '`solve`',
    'Left unproven',
  );
  for (const [stages, batch] of [
    [2, 20],
    [2, 1000],
    [3, 20],
    [3, 1000],
    [2, 10_000],
  ]) {
    const system = {
      ...evenSystem(stages, 1),
      leadTimes: filled(stages, 1),
      batchSizes: filled(stages, batch),
    };
    let unproven: string[] = [];
    const whole = timeOf(() => (unproven = unprovenIn(solve(system))), 'slow');
    row(stages, batch.toLocaleString('en'), time(whole), unproven.join(', ') || 'nothing');
  }
}

export function hard(): void {
  table('32 stages at rates of 500 to 1,000', 'Rate', '`solve`', 'Target', 'Verdict');
  for (const system of systemsOf('studies/large-demand.yaml')) {
    let unproven: string[] = [];
    const whole = timeOf(() => (unproven = unprovenIn(solve(system, { heuristics: [] }))), 'slow');
    row(
      Math.round(system.demandRate),
      time(whole),
      'all but the corrected bound proven',
      verdict(unproven.every((name) => name === 'corrected')),
    );
  }
}

export function literal(): void {
  table(
    'Literal against fast, at rate 64',
    'Stages',
    'Candidates',
    'Literal bound',
    'Fast bound',
    'Ratio',
    'Exhaustive optimum',
    'Pruned optimum',
    'Ratio',
  );
  for (const stages of [3, 4, 5, 6]) {
    const system = evenSystem(stages, 64);
    const pace = stages > 4 ? 'slow' : 'quick';
    let candidates = 0;
    const literalBound = timeOf(
      () => (candidates = correctedBound(system, { ...unlimited, method: 'literal' }).examined),
      pace,
    );
    const fastBound = timeOf(() => correctedBound(system, unlimited));
    const exhaustive = timeOf(() => optimize(system, { ...unlimited, method: 'exhaustive' }), pace);
    const pruned = timeOf(() => optimize(system, unlimited));
    row(
      stages,
      candidates.toLocaleString('en'),
      time(literalBound),
      time(fastBound),
      ratio(literalBound / fastBound),
      time(exhaustive),
      time(pruned),
      ratio(exhaustive / pruned),
    );
  }
}

function growthRow(label: string, system: System, ...extra: (string | number)[]): void {
  let unproven: string[] = [];
  const whole = timeOf(() => (unproven = unprovenIn(solve(system))), 'slow');
  const { local } = mixedPolicy(system).parts[0];
  const pace = system.demandRate > 1e4 ? 'slow' : 'quick';
  const times = [
    () => evaluate(system, local),
    () => mixedPolicy(system),
    () => optimize(system),
  ].map((work) => time(timeOf(work, pace)));
  row(label, ...extra, ...times, time(whole), unproven.join(', ') || 'nothing');
}

export function growth(): void {
  const columns = ['`evaluate`', '`mixedPolicy`', '`optimize`', '`solve`', 'Left unproven'];
  table('Growth in stages, at rate 64', 'Stages', ...columns);
  for (const stages of [4, 8, 16, 32, 64, 128]) growthRow(String(stages), evenSystem(stages, 64));
  table('Growth in demand, with 4 stages', 'Rate', 'Table length', ...columns);
  for (const rate of [1e3, 1e4, 1e5])
    growthRow(rate.toLocaleString('en'), evenSystem(4, rate), poissonLaw(rate / 4).mass.length);
  table('At all limits at once', 'System', ...columns);
  growthRow('128 stages, rate 100,000, target 0.999999', {
    ...evenSystem(128, 1e5),
    fillRate: 0.999999,
  });
}
