import type { PlanOptions } from '../../../studies/runs/prepare.js';
import {
  BUDGET_OPTION,
  budgetFrom,
  type Command,
  CORRECTED_BUDGET_OPTION,
  DRAW_OPTIONS,
  drawingFrom,
  drawOptionsFrom,
  FIGURES_OPTION,
  folderFrom,
  HEURISTICS_OPTION,
  heuristicsFrom,
  JOBS_OPTION,
  jobsFrom,
  METHODS_OPTION,
  numberFrom,
  switchOption,
  textOption,
  wholeNumberFrom,
} from '../flags.js';
import { noteKeptCode } from './merge.js';
import { printFindings } from '../present.js';
import { note, print, warn } from '../terminal.js';

const EXPERIMENT = 'For an experiment:';
const LIST = 'For a file of systems:';

export const sweepCommand: Command = {
  usage: 'sweep <experiment>',
  summary: 'Run an experiment or a file of systems, or carry on after an interruption',
  positionals: { experiment: 'A YAML experiment, or any file that solve reads' },
  options: {
    out: textOption('Folder for the results'),
    ...JOBS_OPTION,
    shard: textOption('K/N: run only the Kth of N parts, for merge to join'),
    reuse: textOption('A finished folder whose rows need not be solved again'),
    ...METHODS_OPTION,
    ...HEURISTICS_OPTION,
    timing: switchOption("Write each method's time for each system to timings.csv"),
    ...BUDGET_OPTION,
    ...CORRECTED_BUDGET_OPTION,
    ...DRAW_OPTIONS,
    ...FIGURES_OPTION,
    'dry-run': switchOption('Print the cells, the count and a rough time'),
    seed: textOption("Replaces the file's seed", EXPERIMENT),
    instances: textOption("Replaces the file's instances in each cell", EXPERIMENT),
    'group-by': textOption('The column whose values are the groups (default: stages)', LIST),
    'customer-first': switchOption('Its lists start at the customer', LIST),
    sheet: textOption('For a workbook with several sheets: the name of one', LIST),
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
    const options: PlanOptions = {
      shard: flags.shard,
      seed: wholeNumberFrom(flags, 'seed'),
      instances: wholeNumberFrom(flags, 'instances', 1),
      budget: budgetFrom(flags),
      correctedBudget: budgetFrom(flags, 'corrected-budget'),
      heuristics: heuristicsFrom(flags),
      groupBy: flags['group-by'],
      customerFirst: flags['customer-first'] !== undefined,
      sheet: flags.sheet,
      methods: flags.methods,
      methodTimeout: numberFrom(flags, 'method-timeout'),
    };
    if (flags['dry-run']) {
      await drawOptionsFrom(flags);
      const { withPlan } = await import('../../../studies/runs/prepare.js');
      const { printDryRun } = await import('../dry-run.js');
      return withPlan(file, options, warn, (prepared) => printDryRun(prepared, jobs, flags.reuse));
    }
    const out = folderFrom(flags);
    const { sweep } = await import('../../study.js');
    const { withProgress } = await import('../progress.js');
    let hasRun = false;
    const result = await withProgress((show) =>
      sweep(file, {
        ...options,
        ...drawingFrom(flags),
        figures: flags.figures,
        out,
        jobs,
        reuse: flags.reuse,
        timing: flags.timing !== undefined,
        onProgress(progress) {
          hasRun = true;
          show(progress);
        },
      }),
    );
    if (!hasRun) note(`${out} is already finished, so nothing was solved again.`);
    noteKeptCode(result);
    if (result.findings.length > 0) return printFindings(result);
    return print(
      `Shard ${flags.shard} is finished in ${out}. Join all ${flags.shard?.split('/')[1]} with serial-bounds merge.`,
    );
  },
};
