import { commandFor } from '../../../studies/input/flag-fields.js';
import { type Methods, isOnRequest, methodsFor } from '../../../inventory/methods/methods.js';
import { checkChoice, InputError, reject } from '../../../inventory/model/input-error.js';
import { checkTarget, LIMITS } from '../../../inventory/model/system.js';
import { SHORT_DIGITS } from '../../../inventory/exact/meant-fraction.js';
import { checkSolveOptions, compare } from '../../../inventory/analyses/solve.js';
import {
  type TrialOf,
  trialsOfBound,
  trialsOfHeuristic,
} from '../../../inventory/analyses/trials.js';
import {
  capitalised,
  counted,
  fixed,
  grouped,
  percent,
  sentences,
} from '../../../common/text/wording.js';
import { searchWorstCase } from '../../../inventory/analyses/worst-case.js';
import { ownMethods } from '../../../inventory/methods/own-methods.js';
import { shellWord } from '../../../common/disk/paths.js';
import {
  fractionFrom,
  METHOD_OPTIONS,
  numberFrom,
  refuseAlongside,
  switchOption,
  textOption,
  wholeNumberFrom,
  type Command,
  type Flags,
} from '../flags.js';
import { FORMAT_OPTION, formatFrom, printResults } from '../output.js';
import { Meter } from '../progress.js';
import { ownFunctionsFrom, printableSolution } from './solve.js';
import { note, print, warn } from '../terminal.js';

const DEFAULTS = {
  stages: 3,
  costRatio: 100,
  meanDemand: 64,
  printableMeanDemand: 8,
  lowest: 0.5,
  highest: 0.999,
  trials: 16_000,
};

function numberWithin(flags: Flags, name: string, least: number, most: number): number | undefined {
  const value = numberFrom(flags, name);
  return value === undefined || (value >= least && value <= most)
    ? value
    : reject(`--${name}`, value, `give a number from ${least} to ${most}`);
}

function meanDemandFrom(flags: Flags, stages: number, digits: number | undefined): number {
  const given = numberWithin(flags, 'mean-demand', 0.001, LIMITS.meanDemand);
  if (digits === undefined) return given ?? DEFAULTS.meanDemand;
  const meanDemand = given ?? DEFAULTS.printableMeanDemand;
  const least = Number(`${2 * stages}e-${digits}`);
  if (meanDemand >= least) return meanDemand;
  return reject(
    '--mean-demand',
    meanDemand,
    `give at least ${least} for ${counted(stages, 'stage')}, or more --digits`,
  );
}

function targetsFrom(flags: Flags): [number, number] {
  const [exact, least, most] = ['fill-rate', 'min-fill-rate', 'max-fill-rate'].map((name) => {
    const target = fractionFrom(flags, name);
    if (target !== undefined) checkTarget(target, `--${name}`);
    return target;
  });
  if (exact !== undefined && (least ?? most) !== undefined)
    reject('--fill-rate', exact, 'that fixes the target, so leave out its limits');
  const lowest = exact ?? least ?? Math.min(DEFAULTS.lowest, most ?? 1);
  const highest = exact ?? most ?? Math.max(DEFAULTS.highest, lowest);
  return lowest <= highest
    ? [lowest, highest]
    : reject('--max-fill-rate', highest, `give at least ${lowest}`);
}

interface Attacked {
  /** Such as "the original bound". */
  title: string;
  /** Its name, unless it is a heuristic. */
  bound?: string;
  trialOf: TrialOf;
}

function named<Method extends { name: string }>(
  flag: string,
  name: string,
  methods: readonly Method[],
): Method {
  const names = methods.map((method) => method.name);
  return methods[names.indexOf(checkChoice(flag, name, names))];
}

function attackedFrom(flags: Flags, methods: Methods, own: Methods): Attacked {
  if (flags.heuristic !== undefined) {
    refuseAlongside(flags, ['bound'], '--heuristic');
    const heuristic = named('--heuristic', flags.heuristic, methods.heuristics);
    return { title: `the heuristic ${heuristic.name}`, trialOf: trialsOfHeuristic(heuristic) };
  }
  if (flags.bound === undefined && flags.methods !== undefined) {
    const flag =
      own.bounds.length > 0
        ? `--bound ${own.bounds[0].name}`
        : `--heuristic ${own.heuristics[0].name}`;
    warn(`attacking the original bound. For your method, add ${flag}.`);
  }
  const bounds = methods.bounds.filter(({ role }) => role !== 'listed');
  const bound = named('--bound', flags.bound ?? 'original', bounds);
  return { title: `the ${bound.name} bound`, bound: bound.name, trialOf: trialsOfBound(bound) };
}

function outcomeText({ title, bound }: Attacked, extraCost: number): string {
  if (extraCost < Infinity)
    return `${capitalised(title)} costs ${percent(extraCost)} more than the optimum here.`;
  return `${capitalised(title)} ${bound ? 'allows no feasible policy' : 'misses the target'} here, so the search stopped.`;
}

export const command: Command = {
  usage: 'worst-case',
  summary: 'Search for the system where a bound or a heuristic costs most',
  options: {
    stages: textOption(`Stages in the chain (default ${DEFAULTS.stages})`),
    'cost-ratio': textOption(
      `The largest holding cost over the smallest, at most (default ${DEFAULTS.costRatio})`,
    ),
    'rising-costs': switchOption('Keep to holding costs that never fall along the chain'),
    'mean-demand': textOption(
      `Mean demand over the total lead time, at most (default ${DEFAULTS.meanDemand}, or ${DEFAULTS.printableMeanDemand} with --digits)`,
    ),
    'min-fill-rate': textOption(`The lowest target to try (default ${DEFAULTS.lowest})`),
    'max-fill-rate': textOption(`The highest (default ${DEFAULTS.highest})`),
    'fill-rate': textOption('One target, instead'),
    trials: textOption(`Systems to try (default ${DEFAULTS.trials})`),
    seed: textOption('Random seed (default 1)'),
    digits: textOption('Digits and decimals in each number, at most: 2 gives round systems'),
    ...METHOD_OPTIONS,
    bound: textOption('The bound to attack: original (the default), or one of yours'),
    heuristic: textOption('A heuristic to attack instead: ours or yours'),
    ...FORMAT_OPTION,
  },
  examples: [
    ['worst-case --stages 3 --cost-ratio 100', 'The original bound at its worst'],
    ['worst-case --digits 2', 'A small, round case to print'],
    ['worst-case --heuristic greedy', 'The largest gap of a heuristic'],
    ['worst-case --stages 4 --methods mine.js --bound plus_one', 'A counterexample to your own'],
  ],
  async run(flags) {
    const format = formatFrom(flags);
    const own = ownMethods(await ownFunctionsFrom(flags));
    const options = checkSolveOptions({});
    const requested = isOnRequest(flags.heuristic, own) ? [flags.heuristic] : [];
    const methods = methodsFor([...options.heuristics, ...requested], own);
    const attacked = attackedFrom(flags, methods, own);
    const digits = wholeNumberFrom(flags, 'digits', 1, SHORT_DIGITS);
    const stages = wholeNumberFrom(flags, 'stages', 1, LIMITS.stages) ?? DEFAULTS.stages;
    const search = {
      trialOf: attacked.trialOf,
      digits,
      stages,
      costRatio: numberWithin(flags, 'cost-ratio', 1, 1e12) ?? DEFAULTS.costRatio,
      risingCosts: Boolean(flags['rising-costs']),
      meanDemand: meanDemandFrom(flags, stages, digits),
      targets: targetsFrom(flags),
      seed: wholeNumberFrom(flags, 'seed') ?? 1,
      trials: wholeNumberFrom(flags, 'trials', 1) ?? DEFAULTS.trials,
    };
    note(`Trying up to ${counted(search.trials, 'system')}.`);
    const meter = new Meter('worst-case', 0, search.trials, 2000);
    const { worst, tried, skipped, firstError } = searchWorstCase(search, (done, best) =>
      meter.update(
        done,
        best && best.extraCost < Infinity ? `worst so far ${percent(best.extraCost)}` : undefined,
      ),
    );
    meter.stop();
    if (firstError)
      warn(
        `${attacked.title} ${firstError.message} That was first for: ${commandFor(firstError.system)}`,
      );
    const effort = `${counted(tried, 'system')} of ${counted(search.stages, 'stage')}${skipped > 0 ? ` (${grouped(skipped)} without a verdict)` : ''}`;
    if (skipped === tried) {
      throw new InputError(
        `${attacked.title} gave no answer that could be judged in any of ${counted(tried, 'system')}: try it with solve, or lower --stages or --mean-demand.`,
      );
    }
    if (!worst) {
      const text = `${capitalised(attacked.title)} ${attacked.bound ? 'did not fail' : 'was never worse than the optimum'} in ${effort}, with seed ${search.seed}. That proves nothing: try more --trials, other --stages or a larger --cost-ratio.`;
      if (format === 'table') return print(text);
      if (format === 'json') await print('null');
      return note(text);
    }
    const { fillRate } = worst.system;
    if (digits !== undefined && Number(fixed(fillRate, digits)) !== fillRate) {
      warn(
        `the target ${fillRate} has more digits than --digits allows, so as to keep within the targets asked for.`,
      );
    }
    const result = printableSolution(
      undefined,
      compare(worst.system, options, methods),
      methods,
      options,
    );
    const extent =
      worst.extraCost < Infinity
        ? `That is the worst of ${effort}; a worse one may exist.`
        : `It had tried ${effort}.`;
    const ofModule = ['methods', 'python', 'parameters'].map(
      (name) => flags[name] !== undefined && `--${name} ${shellWord(flags[name])}`,
    );
    const lines = [
      outcomeText(attacked, worst.extraCost),
      attacked.bound &&
        `To prove it, run the command below with certify --bound ${attacked.bound} in place of solve.`,
      `${extent} To replay it:`,
      commandFor(
        worst.system,
        sentences(...requested.map((name) => `--heuristics ${name}`), ...ofModule),
      ),
    ];
    const closing = lines.filter(Boolean).join('\n');
    await printResults([result], { format, many: false });
    return format === 'table' ? print(`\n${closing}`) : note(closing);
  },
};
