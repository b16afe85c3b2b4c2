// Which of a paper's files are not what its studies and rows give. It writes nothing.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FolderWriter, writtenFiles } from '../../outputs/record/folder-writer.js';
import { macroLine } from './macros.js';
import { kindOf, SECTIONS } from './output-kinds.js';
import { type PaperFile, studiesOf } from './paper-file.js';
import { type Answered, writeNumbers, writeOutputs } from './paper-files.js';
import type { PaperStudy } from './studies.js';

function numberFaults(folder: string, answered: readonly Answered[]): string[] {
  const path = join(folder, 'numbers.tex');
  const found = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return answered.flatMap(({ name, macro }) =>
    macro && !found.includes(macroLine(name, macro.text).trimEnd())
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
  output: FolderWriter,
): Promise<string[]> {
  const faults = stale.map(({ study, whyStale }) => `The study ${study.name} ${whyStale}.`);
  let hasAllNumbers = true;
  await output.redraw(async () => {
    for (const kind of SECTIONS) {
      for (const [name, entry] of Object.entries(file.content[kind] ?? {})) {
        const behind = stale.find(({ study }) => studiesOf(file, entry).includes(study.name));
        if (!behind) continue;
        const what = kindOf(kind).isMacro ? `numbers.tex: \\${name}` : `${kind}/${name}`;
        faults.push(`${output.folder}/${what} is stale, as the study ${behind.study.name} is.`);
        output.keep(`${kind}/${name}.`);
        hasAllNumbers &&= !kindOf(kind).isMacro;
      }
    }
    await writeOutputs(output, answered);
    if (hasAllNumbers) writeNumbers(output, answered);
    for (const name of ['numbers.', 'report.html']) output.keep(name);
  });
  // The preview holds the folder's own path, so only an edit to it counts.
  const written = writtenFiles(output.folder);
  const changed = [
    ...output.changed.toSorted(),
    ...(written.get('report.html') ? [] : ['report.html']),
  ];
  const pathOf = (name: string): string => join(output.folder, name);
  const faultOf = (name: string): string => {
    if (!existsSync(pathOf(name))) return 'is missing';
    return written.get(name) ? 'is stale' : 'was edited, and is not what the rows give';
  };
  return [
    ...faults,
    ...changed.map((name) => `${pathOf(name)} ${faultOf(name)}.`),
    ...numberFaults(output.folder, answered),
    ...output.removed.map((name) => `${pathOf(name)} is no longer in the paper file.`),
  ];
}
