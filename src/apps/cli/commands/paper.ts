import { join } from 'node:path';
import { Groups } from '../../../common/collections.js';
import { type PaperResult, paperTask } from '../../paper/paper.js';
import { counted, sentences } from '../../../common/text/wording.js';
import { AS_FLAGS } from '../../../inventory/model/phrase.js';
import { withSpelling } from '../../tasks/warnings.js';
import {
  type Command,
  folderFrom,
  sweepFlags,
  switchOption,
  textOption,
  wholeNumberFrom,
} from '../flags.js';
import { withProgress } from '../progress.js';
import { note, print, warn } from '../terminal.js';

/** Several files of one output as one name, such as figures/gaps. */
function outputNames(files: readonly string[]): string {
  const outputs = new Groups<string, string[]>(() => []);
  for (const file of files)
    outputs.at(file.includes('/') ? file.replace(/\..*/, '') : file).push(file);
  return [...outputs].map(([name, own]) => (own.length > 1 ? name : own[0])).join(', ');
}

function* deeds({ folder, swept, written, removed }: PaperResult): Generator<string> {
  for (const { name, rows, solved, hasParameters } of swept) {
    const noun = hasParameters ? 'row' : 'system';
    yield sentences(
      `Study ${name}:`,
      solved > 0 && `Solved ${counted(solved, noun)}.`,
      solved < rows && `Reused our own answers for ${counted(rows - solved, noun)}.`,
    );
  }
  if (written.length > 0) yield `Wrote ${outputNames(written)}.`;
  if (removed.length > 0) yield `Removed ${outputNames(removed)}.`;
  if (swept.length + written.length + removed.length === 0) yield 'Nothing was solved or written.';
  yield `Preview: ${join(folder, 'report.html')}`;
}

export const command: Command = {
  usage: 'paper <file>',
  summary:
    "Bring a paper's figures, tables and numbers up to date. It runs the modules of methods that the file names",
  positionals: { file: 'A YAML file of studies and outputs' },
  options: {
    out: textOption('Folder for the outputs'),
    check: switchOption('Write nothing and run no module. Exit with 1 if anything is stale'),
    force: switchOption(
      'Replace outputs that were edited, and take new rows even where a method now fails',
    ),
    ...sweepFlags('jobs', 'python'),
  },
  examples: [
    ['paper paper.yaml --out built', 'Solves and draws only what has changed'],
    ['paper paper.yaml --out built --check', 'Before you submit'],
  ],
  async run(flags, [file]) {
    const options = {
      out: folderFrom(flags),
      check: flags.check !== undefined,
      force: flags.force !== undefined,
      jobs: wholeNumberFrom(flags, 'jobs', 1),
      python: flags.python,
      onModule: (path: string): void => note(`Running your module ${path}.`),
    };
    const result = await withProgress((onProgress) =>
      withSpelling(AS_FLAGS, warn, (warnOnce) =>
        paperTask(file, { ...options, onProgress }, warnOnce),
      ),
    );
    if (result.stale.length > 0) process.exitCode = 1;
    if (!options.check) return print([...deeds(result)].join('\n'));
    if (result.stale.length === 0) return print('Every output is what the rows give.');
    const advice =
      'To bring them up to date, run the same command without --check. An edited file also needs --force, and a method that fails needs mending.';
    return print([...result.stale, advice].join('\n'));
  },
};
