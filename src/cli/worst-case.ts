import { commandFor } from '../input/flag-fields.js';
import { methodsFor } from '../methods/methods.js';
import { DEFAULT_BUDGET } from '../model/budget.js';
import { checkChoice, reject } from '../model/input-error.js';
import { checkTarget, LIMITS } from '../model/system.js';
import { checkSolveOptions, compare } from '../analyses/solve.js';
import { counted, grouped, percent } from '../text/wording.js';
import {
  type Command,
  type Flags,
  fractionFrom,
  METHODS_OPTION,
  numberFrom,
  textOption,
  wholeNumberFrom,
} from './flags.js';
import { FORMAT_OPTION, formatFrom, printResults } from './output.js';
import { ownMethodsFrom, printableSolution } from './solve.js';
import { note, print, warn } from './terminal.js';

const DEFAULTS = {
  stages: 3,
  costRatio: 100,
  meanDemand: 64,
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

function targetsFrom(flags: Flags): [number, number] {
  const [fixed, least, most] = ['fill-rate', 'min-fill-rate', 'max-fill-rate'].map((name) => {
    const target = fractionFrom(flags, name);
    if (target !== undefined) checkTarget(target, `--${name}`);
    return target;
  });
  if (fixed !== undefined && (least ?? most) !== undefined)
    reject('--fill-rate', fixed, 'that fixes the target, so leave out its limits');
  const lowest = fixed ?? least ?? Math.min(DEFAULTS.lowest, most ?? 1);
  const highest = fixed ?? most ?? Math.max(DEFAULTS.highest, lowest);
  return lowest <= highest
    ? [lowest, highest]
    : reject('--max-fill-rate', highest, `give at least ${lowest}`);
}

export const worstCaseCommand: Command = {
  usage: 'worst-case',
  summary: 'Search for the system where a bound costs most',
  options: {
    stages: textOption(`Stages in the chain (default ${DEFAULTS.stages})`),
    'cost-ratio': textOption(
      `The largest holding cost over the smallest, at most (default ${DEFAULTS.costRatio})`,
    ),
    'mean-demand': textOption(
      `Mean demand over the total lead time, at most (default ${DEFAULTS.meanDemand})`,
    ),
    'min-fill-rate': textOption(`The lowest target to try (default ${DEFAULTS.lowest})`),
    'max-fill-rate': textOption(`The highest (default ${DEFAULTS.highest})`),
    'fill-rate': textOption('One target, instead'),
    trials: textOption(`Systems to try (default ${DEFAULTS.trials})`),
    seed: textOption('Random seed (default 1)'),
    ...METHODS_OPTION,
    bound: textOption('The bound to attack: original (the default), or one of yours'),
    ...FORMAT_OPTION,
  },
  examples: [
    ['worst-case --stages 3 --cost-ratio 100', 'The original bound at its worst'],
    ['worst-case --stages 4 --methods mine.js --bound plus_one', 'A counterexample to your own'],
  ],
  async run(flags) {
    const format = formatFrom(flags);
    const own = await ownMethodsFrom(flags);
    const options = checkSolveOptions({});
    const methods = methodsFor(options.heuristics, own);
    const attackable = methods.bounds.filter(({ role }) => role !== 'listed');
    const name = checkChoice(
      '--bound',
      flags.bound ?? 'original',
      attackable.map((bound) => bound.name),
    );
    if (own.bounds.length > 0 && flags.bound === undefined)
      warn(`attacking the original bound. For yours, add --bound ${own.bounds[0].name}.`);
    const search = {
      bound: attackable.filter((bound) => bound.name === name)[0],
      stages: wholeNumberFrom(flags, 'stages', 1, LIMITS.stages) ?? DEFAULTS.stages,
      costRatio: numberWithin(flags, 'cost-ratio', 1, 1e12) ?? DEFAULTS.costRatio,
      meanDemand:
        numberWithin(flags, 'mean-demand', 0.001, LIMITS.meanDemand) ?? DEFAULTS.meanDemand,
      targets: targetsFrom(flags),
      seed: wholeNumberFrom(flags, 'seed') ?? 1,
      trials: wholeNumberFrom(flags, 'trials', 1) ?? DEFAULTS.trials,
    };
    const { searchWorstCase } = await import('../analyses/worst-case.js');
    const { Meter } = await import('./progress.js');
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
        `the bound ${name} ${firstError.message} That was first for: ${commandFor(firstError.system)}`,
      );
    const effort = `${counted(tried, 'system')} of ${counted(search.stages, 'stage')}${skipped > 0 ? ` (${grouped(skipped)} without a verdict)` : ''}`;
    if (!worst) {
      const text = `The ${name} bound did not fail in ${effort}, with seed ${search.seed}. That proves nothing: try more --trials, other --stages or a larger --cost-ratio.`;
      if (format === 'table') return print(text);
      if (format === 'json') await print('null');
      return note(text);
    }
    const result = printableSolution(
      undefined,
      compare(worst.system, options, methods),
      own,
      DEFAULT_BUDGET,
    );
    const closing = `The worst of ${effort}; a worse one may exist. To replay it${flags.methods ? ', add your --methods to' : ''}:\n${commandFor(worst.system)}`;
    await printResults([result], { format, many: false });
    return format === 'table' ? print(`\n${closing}`) : note(closing);
  },
};
