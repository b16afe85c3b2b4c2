// Which of a paper's files are not what its studies and rows give. It writes nothing.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { textHashOf } from '../../common/disk/hashes.js';
import type { Destination, FolderWriter } from '../../outputs/record/folder-writer.js';
import type { FileState } from '../../outputs/record/record.js';
import { marked } from '../../outputs/record/mark.js';
import { macroLine } from './macros.js';
import { kindOf, SECTIONS } from './output-kinds.js';
import { type PaperFile, studiesOf } from './paper-file.js';
import {
  type Answered,
  hasCurrentCopy,
  PAPER_COPY,
  writeNumbers,
  writeOutputs,
} from './paper-files.js';
import type { PaperStudy } from './studies.js';

const FAULTS: Record<FileState, string> = {
  missing: 'is missing',
  current: 'is stale',
  ours: 'is stale',
  edited: 'was edited, and is not what the rows give',
};

function numberFaults(folder: string, answered: readonly Answered[]): string[] {
  const path = join(folder, 'numbers.tex');
  const found = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return answered.flatMap(({ name, macro }) =>
    macro && !found.includes(macroLine(name, macro).trimEnd())
      ? `${path}: \\${name} should be ${macro.text}.`
      : [],
  );
}

/**
 * A sentence for each.
 * @param answered The outputs whose studies are all up to date.
 */
export async function staleOutputs(
  file: PaperFile,
  stale: readonly PaperStudy[],
  answered: readonly Answered[],
  { folder, record, theme, options, warn }: FolderWriter,
): Promise<string[]> {
  const faults = stale.map(({ study, whyStale }) => `The study ${study.name} ${whyStale}.`);
  const outputs = new Set(['numbers', 'report']);
  let hasAllNumbers = true;
  for (const kind of SECTIONS) {
    for (const [name, entry] of Object.entries(file.content[kind] ?? {})) {
      outputs.add(`${kind}/${name}`);
      const behind = stale.find(({ study }) => studiesOf(file, entry).includes(study.name));
      if (!behind) continue;
      const what = kindOf(kind).isMacro ? `numbers.tex: \\${name}` : `${kind}/${name}`;
      faults.push(`${join(folder, what)} is stale, as the study ${behind.study.name} is.`);
      hasAllNumbers &&= !kindOf(kind).isMacro;
    }
  }
  // The preview holds the folder's own path, so only an edit to it counts.
  const changed = record.stateOf('report.html') === 'current' ? [] : ['report.html'];
  const write = (name: string, content: string | Uint8Array): void => {
    // Release 1.4.0 wrote no marks.
    const wanted = [content, marked(name, content)].map((one) => textHashOf(one));
    if (!record.checksumsOf(name).some((checksum) => wanted.includes(checksum))) changed.push(name);
  };
  const comparing: Destination = { theme, options, warn, write, unchanged: () => undefined };
  await writeOutputs(comparing, answered);
  if (hasAllNumbers) writeNumbers(comparing, answered);
  // Release 1.4.0 kept no copy.
  if (existsSync(join(folder, PAPER_COPY)) && !hasCurrentCopy(folder, file))
    faults.push(`${join(folder, PAPER_COPY)} is not today's paper file.`);
  const dropped = [...record.entries.keys()].filter(
    (name) => !outputs.has(name.split('.')[0]) && existsSync(join(folder, name)),
  );
  return [
    ...faults,
    ...changed.toSorted().map((name) => `${join(folder, name)} ${FAULTS[record.stateOf(name)]}.`),
    ...numberFaults(folder, answered),
    ...dropped.map((name) => `${join(folder, name)} is no longer in the paper file.`),
  ];
}
