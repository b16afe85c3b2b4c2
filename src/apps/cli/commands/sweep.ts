import { objectOf } from '../../../common/collections.js';
import { flagOf } from '../../../inventory/model/phrase.js';
import {
  type PlanOptions,
  SWEEP_OPTIONS,
  type SweepOption,
  sweepOptionsWhere,
} from '../../../studies/runs/options.js';
import { withPlan } from '../../../studies/runs/prepare.js';
import { sweepTask } from '../../tasks/sweep.js';
import {
  budgetFrom,
  type Command,
  DRAW_OPTIONS,
  drawingFrom,
  drawOptionsFrom,
  FIGURES_OPTION,
  type Flags,
  folderFrom,
  heuristicsFrom,
  jobsFrom,
  numberFrom,
  sweepFlags,
  switchOption,
  textOption,
  wholeNumberFrom,
} from '../flags.js';
import { noteKeptCode, printFindings } from '../present.js';
import { withProgress } from '../progress.js';
import { note, print, warn } from '../terminal.js';
import { parametersIn } from '../../../studies/experiments/typed-parameters.js';

const NAMES = sweepOptionsWhere(() => true);

const READERS: Record<SweepOption['takes'], (flags: Flags, flag: string) => unknown> = {
  text: (flags, flag) => flags[flag],
  path: (flags, flag) => flags[flag],
  switch: (flags, flag) => (flags[flag] ? true : undefined),
  whole: wholeNumberFrom,
  count: (flags, flag) => wholeNumberFrom(flags, flag, 1),
  seconds: numberFrom,
  budget: budgetFrom,
  heuristics: heuristicsFrom,
  parameters: ({ parameters }) => (parameters === undefined ? undefined : parametersIn(parameters)),
};

export const command: Command = {
  usage: 'sweep <experiment>',
  summary: 'Run an experiment or a file of systems, or carry on after an interruption',
  positionals: { experiment: 'A YAML experiment, or any file that solve reads' },
  options: {
    out: textOption('Folder for the results'),
    ...sweepFlags(...NAMES),
    ...DRAW_OPTIONS,
    ...FIGURES_OPTION,
    'dry-run': switchOption('Print the cells, the count and a rough time'),
  },
  examples: [
    ['sweep study.yaml --out study', 'On every core'],
    [
      'sweep systems.csv --out mine --group-by family --methods mine.js',
      'Your own systems and methods',
    ],
    ['sweep study.yaml --instances 1000 --out larger --reuse study', 'Only the missing rows'],
    ['sweep study.yaml --out shards/3 --shard 3/8', 'The third of eight parts'],
  ],
  async run(flags, [file]) {
    const jobs = jobsFrom(flags);
    const options: PlanOptions = objectOf(NAMES, (name) =>
      READERS[SWEEP_OPTIONS[name].takes](flags, flagOf(name)),
    );
    if (flags['dry-run']) {
      await drawOptionsFrom(flags);
      const { printDryRun } = await import('../dry-run.js');
      return withPlan(file, options, warn, (prepared) => printDryRun(prepared, jobs, flags.reuse));
    }
    const out = folderFrom(flags);
    let hasRun = false;
    const result = await withProgress((show) => {
      const onProgress: typeof show = (progress) => {
        hasRun = true;
        show(progress);
      };
      return sweepTask(file, { ...options, ...drawingFrom(flags), out, onProgress }, warn);
    });
    if (!hasRun) note(`${out} is already finished, so nothing was solved again.`);
    noteKeptCode(result);
    if (result.findings.length > 0) return printFindings(result);
    return print(
      `Shard ${flags.shard} is finished in ${out}. Join all ${flags.shard?.split('/')[1]} with serial-bounds merge.`,
    );
  },
};
