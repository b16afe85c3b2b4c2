import type { CsvRecord } from '../../../studies/rows/csv-writer.js';
import {
  besideInterval,
  counted,
  fillRateText,
  fiveDigits,
  grouped,
  levels,
  percent,
  significant,
} from '../../../common/text/wording.js';
import { evaluate, type Evaluation } from '../../../inventory/model/evaluate.js';
import { InputError } from '../../../inventory/model/input-error.js';
import { sum } from '../../../inventory/model/numbers.js';
import type { Network, System } from '../../../inventory/model/system.js';
import { mixedPolicy } from '../../../inventory/policies/mixed.js';
import type { Estimate } from '../../../inventory/simulation/batch-means.js';
import {
  isFarOutside,
  simulate,
  type Simulation,
  type Spell,
} from '../../../inventory/simulation/simulate.js';
import { describeSystem } from '../../../common/text/solution.js';
import { withSystem } from '../../../studies/rows/records.js';
import { stageLabel } from '../describe.js';
import { type Command, type Flags, switchOption, textOption, wholeNumberFrom } from '../flags.js';
import { FORMAT_OPTION, formatFrom, printResults } from '../output.js';
import { Meter } from '../progress.js';
import { POLICY_OPTIONS, SMALL_EXAMPLE, SYSTEM_OPTIONS, systemFrom } from '../systems.js';
import { columns, note, warn } from '../terminal.js';

/** A run of more orders than this takes some seconds. */
const LONG_RUN = 2e7;

/** The figures of the whole chain, under the key that evaluations and simulations share. */
const CHAIN_FIGURES = [
  { key: 'fillRate', label: 'Fill rate', column: 'fill_rate' },
  { key: 'cost', label: 'Holding cost', column: 'cost' },
  { key: 'backorders', label: 'Customer backorders', column: 'backorders' },
] as const;

interface SimulatedFigure {
  label: string;
  /** The stem of its CSV columns, for the chain-wide figures. */
  column?: string;
  exact: number;
  estimate: Estimate;
}

function mixedSpells(flags: Flags, system: System): Spell[] {
  if (Object.keys(POLICY_OPTIONS).some((name) => flags[name] !== undefined)) {
    throw new InputError(
      '--mixed finds its own policies: leave out --policy and --echelon-policy.',
    );
  }
  const { parts, proven } = mixedPolicy(system);
  if (!proven) warn('this mixed policy meets the target, but is not proven to be the cheapest.');
  return parts;
}

function compareWithExact(
  system: Network,
  spells: Spell[],
  simulated: Simulation,
): SimulatedFigure[] {
  const evaluations = spells.map(({ local }) => evaluate(system, local));
  const average = (read: (evaluation: Evaluation) => number): number =>
    sum(evaluations.map((evaluation, i) => spells[i].weight * read(evaluation)));
  return [
    ...CHAIN_FIGURES.map(({ key, label, column }) => ({
      label,
      column,
      exact: average((result) => result[key]),
      estimate: simulated[key],
    })),
    ...simulated.stages.map(({ onHand }, j) => ({
      label: `On hand at stage ${stageLabel(j, simulated.stages.length)}`,
      exact: average((result) => result.stages[j].onHand),
      estimate: onHand,
    })),
  ];
}

function describe(
  system: Network,
  spells: Spell[],
  simulated: Simulation,
  comparisons: SimulatedFigure[],
): string {
  const policy = spells
    .map(
      ({ local, weight }) =>
        levels(local) + (spells.length > 1 ? ` for ${percent(weight)} of the time` : ''),
    )
    .join(' and ');
  const run = `Local levels ${policy}.\n${counted(simulated.orders, 'order')} in ${simulated.batches} batches, after a warm-up of ${grouped(simulated.warmUpOrders)}; seed ${simulated.seed}.${spells.length > 1 ? '\nEach policy runs on its own, as in spells so long that changeovers do not count.' : ''}`;
  const rows = comparisons.map(({ label, column, exact, estimate: { mean, low, high } }) => {
    const isRate = column === 'fill_rate';
    const format = (value: number, more: number): string => {
      if (more === 0) return isRate ? fillRateText(value) : fiveDigits(value);
      return isRate ? percent(value, 3 + more) : significant(value, 5 + more);
    };
    const [text, from, to] = besideInterval(exact, { low, high }, format);
    return [label, text, format(mean, 0), `${from} to ${to}`];
  });
  return `${describeSystem(system)}\n${run}\n\n${columns([['', 'Exact', 'Simulated', '95% interval'], ...rows], 'lrrl')}`;
}

export const command: Command = {
  usage: 'simulate',
  summary: 'Run the chain event by event, and compare with the exact figures',
  options: {
    ...SYSTEM_OPTIONS,
    ...POLICY_OPTIONS,
    mixed: switchOption('Simulate the mixed policy for --fill-rate, instead'),
    seed: textOption('Random seed (default 1)'),
    orders: textOption('Orders to measure (default: a million or more)'),
    ...FORMAT_OPTION,
  },
  examples: [
    [`simulate ${SMALL_EXAMPLE} --policy 1,3,3 --seed 7`, 'One policy'],
    [`simulate ${SMALL_EXAMPLE} --fill-rate 0.8 --mixed`, 'Two policies in turn'],
  ],
  async run(flags) {
    const { mixed } = flags;
    const format = formatFrom(flags);
    const { system, policy = [] } = systemFrom(flags, mixed ? 'target' : 'policy');
    const options = {
      seed: wholeNumberFrom(flags, 'seed'),
      orders: wholeNumberFrom(flags, 'orders'),
    };
    const parts = mixed ? mixedSpells(flags, system as System) : [{ local: policy, weight: 1 }];
    let meter: Meter | undefined;
    const onProgress = (done: number, total: number): void => {
      if (done === 0 && total > LONG_RUN) {
        note(
          `This is a long run: ${counted(total, 'order')}, with the warm-up. evaluate gives the exact figures at once.`,
        );
        meter = new Meter('simulate', 0, total, 5000);
      }
      meter?.update(done);
    };
    const json = simulate(system, { parts }, { ...options, onProgress });
    meter?.stop();
    if (json.batchesWithStockouts < json.batches) {
      warn(
        `too few stockouts were seen (in ${json.batchesWithStockouts} of ${json.batches} batches) to measure the fill rate and backorders well, so their intervals are widened. Raise --orders.`,
      );
    }
    const comparisons = compareWithExact(system, parts, json);
    const disagreeing = comparisons.filter(({ estimate, exact }) =>
      isFarOutside(system, json.orders, estimate, exact),
    );
    if (disagreeing.length > 0) {
      warn(
        `the exact figure lies far outside the simulated interval for: ${disagreeing.map(({ label }) => label.toLowerCase()).join('; ')}. Chance hardly explains that. Raise --orders, and if it stays, trust neither figure and report it as a fault.`,
      );
    }
    const records = (): CsvRecord[] => {
      const figures = comparisons.flatMap(({ column, exact, estimate: { mean, low, high } }) =>
        column
          ? [
              [`exact_${column}`, exact],
              [`simulated_${column}`, mean],
              [`simulated_${column}_low`, low],
              [`simulated_${column}_high`, high],
            ]
          : [],
      );
      const run = {
        policy: mixed ? 'mixed' : parts[0].local,
        seed: json.seed,
        orders: json.orders,
      };
      return [withSystem(system, { ...run, ...Object.fromEntries(figures) })];
    };
    const table = (): string => describe(system, parts, json, comparisons);
    await printResults([{ json, table, records }], { format, many: false });
  },
};
