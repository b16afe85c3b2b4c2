import { statSync } from 'node:fs';
import { InputError } from '../../../inventory/model/input-error.js';
import type { Difference, Replication } from '../../../studies/replication/replicate.js';
import { counted, grouped } from '../../../common/text/wording.js';
import { type ReplicateOptions, replicateTask } from '../../tasks/replicate.js';
import {
  type Command,
  jobsFrom,
  sweepFlags,
  switchOption,
  textOption,
  wholeNumberFrom,
} from '../flags.js';
import { Meter } from '../progress.js';
import { print, warn } from '../terminal.js';

function isSameRow(one: Difference, other: Difference | undefined): boolean {
  return one.row === other?.row && one.file === other.file;
}

function* differenceLines(differences: readonly Difference[]): Generator<string> {
  for (const [i, difference] of differences.entries()) {
    const { file, row, column, stored, recomputed, corrected, command } = difference;
    if (!isSameRow(difference, differences[i - 1])) yield `${file}, row ${row}: ${command}`;
    const remark = corrected ? ' (corrected since that release)' : '';
    yield `  ${column} is ${stored || 'empty'}, and should be ${recomputed || 'empty'}${remark}`;
  }
}

function* closingLines(result: Replication): Generator<string> {
  const { rows, checked, differences, faults, unchecked, uncheckedFiles } = result;
  const { rounded, provenSince, unconfirmed } = result;
  const differing = differences.filter((one, i) => !isSameRow(one, differences[i - 1])).length;
  const corrected = differences.filter((one) => one.corrected).length;
  const scope =
    checked < rows ? `${grouped(checked)} of ${counted(rows, 'row')}` : counted(checked, 'row');
  const outcome =
    differing > 0
      ? `${counted(differences.length, 'difference')} in ${counted(differing, 'row')}`
      : 'no difference';
  yield `Computed ${scope} again, and found ${outcome}${faults.length > 0 ? `. The files have ${counted(faults.length, 'fault')}` : ''}.`;
  if (corrected > 0)
    yield `Of these, ${grouped(corrected)} ${corrected === 1 ? 'is a result' : 'are results'} of an earlier release that we have since corrected: it could misjudge a near tie with the target. To bring the folder up to date, sweep into a new one with --reuse.`;
  if (differences.length > corrected)
    yield `${corrected > 0 ? 'The rest are' : 'This is'} not put down to a correction of ours. The rows may have been edited; a method may have timed out, or depend on chance, a changed file or a version of Python; or the fault may be ours.`;
  if (rounded > 0)
    yield `In ${counted(rounded, 'row')}, figures agree to 9 digits but not to the last.`;
  if (provenSince > 0)
    yield `In ${counted(provenSince, 'row')}, this release proves more than the earlier one did.`;
  if (unconfirmed > 0)
    yield `In ${counted(unconfirmed, 'row')}, the budget ends before this release can confirm every figure.`;
  if (uncheckedFiles.length > 0)
    yield `These files could not be checked, or not in full: ${uncheckedFiles.join(', ')}.`;
  if (unchecked.length > 0)
    yield `Left unchecked: ${unchecked.join(', ')}. These come from a module of methods. If you trust its code, add --methods, followed by its path if the folder keeps no copy.`;
}

export const command: Command = {
  usage: 'replicate <folder> [module]',
  summary: "Compute a sweep's rows again from its folder, and name each difference",
  positionals: {
    folder: 'What sweep, merge, paper or reproduce wrote. It is only read',
    module: 'After --methods, for a folder that keeps no copy of its module',
  },
  options: {
    sample: textOption('Check only this many rows, spread over the folder'),
    methods: switchOption('Run the module of methods that the folder keeps'),
    ...sweepFlags('python', 'jobs'),
  },
  examples: [
    ['replicate study --sample 100', 'Exits with 1 if anything differs'],
    ['replicate study --methods', "With the author's own code"],
  ],
  async run(flags, positionals) {
    // The module follows its flag, which may come before the folder.
    const isModuleFirst =
      positionals.length > 1 && statSync(positionals[0], { throwIfNoEntry: false })?.isFile();
    const [folder, module] = isModuleFirst ? positionals.toReversed() : positionals;
    if (module !== undefined && !flags.methods)
      throw new InputError(
        `${module} was not expected: replicate takes one folder, and a module only after --methods.`,
      );
    let meter: Meter | undefined;
    const options: ReplicateOptions = {
      sample: wholeNumberFrom(flags, 'sample', 1),
      methods: module ?? flags.methods !== undefined,
      jobs: jobsFrom(flags),
      python: flags.python,
      onProgress({ name, done, total }) {
        if (done === 0) meter = new Meter(name, 0, total);
        meter?.update(done);
        if (done === total) meter?.stop();
      },
    };
    const result = await replicateTask(folder, options, warn).finally(() => meter?.stop());
    if (!result.agrees) process.exitCode = 1;
    for (const lines of [result.faults, differenceLines(result.differences), closingLines(result)])
      for (const line of lines) await print(line);
  },
};
