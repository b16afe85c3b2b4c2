// Checks the files that lie beside a folder's rows: the summary, and the copy of what made them.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isFile } from '../../common/disk/paths.js';
import { PACKAGE_VERSION } from '../../common/package-info.js';
import { openSystems } from '../input/open.js';
import { attempted, InputError } from '../../inventory/model/input-error.js';
import { readRows } from '../rows/csv-records.js';
import { cellsOf, headerOf, StoredRow } from '../rows/stored-row.js';
import { differenceBetween } from '../experiments/definition.js';
import { COMMAND_FILE, MADE_FROM, readKeptCommand } from '../folders/made-from.js';
import type { SweepManifest } from '../folders/manifest.js';
import { experimentIn } from '../experiments/input.js';
import { experimentFrom } from '../experiments/load.js';
import type { Tally } from '../plans/tally.js';
import { TODAY } from '../rows/releases.js';
import { changedFiles } from './kept-module.js';
import { isRounding } from '../rows/rounding.js';
import { parametersIn } from '../experiments/typed-parameters.js';

export interface FileFindings {
  /** What else is amiss, such as a file that was changed or a row that is missing. */
  faults: string[];
  /** Files of results or settings that nothing vouches for, in whole or in part. */
  uncheckedFiles: string[];
}

/** Earlier releases had fewer columns, and other rules for unproven figures and for copies. */
async function checkEarlierSummary(
  path: string,
  lines: string[],
  found: FileFindings,
): Promise<void> {
  const header = headerOf(cellsOf(lines[0]));
  const expected = lines.slice(1).map((line) => new StoredRow(header, cellsOf(line)));
  const stored = await readRows(path);
  if (stored.length !== expected.length) {
    found.faults.push(`${path} does not have one line for each cell of the rows.`);
    return;
  }
  let isWhollyChecked = true;
  for (const [i, fresh] of expected.entries()) {
    const isPlain =
      fresh.text('unproven') === '0' && fresh.text('instances') === fresh.text('systems');
    for (const column of stored[i].header.keys()) {
      const [was, is] = [stored[i].text(column), fresh.textIfAny(column)];
      if (was === is || isRounding(was, is, true)) continue;
      if (!isPlain || is === '') isWhollyChecked = false;
      else
        found.faults.push(
          `${path}, row ${i + 1}: ${column} is ${was || 'empty'}, but the rows give ${is}.`,
        );
    }
  }
  if (!isWhollyChecked) found.uncheckedFiles.push(path);
}

/** @param tally Has seen every row. */
export async function checkSummary(
  path: string,
  tally: Tally,
  { packageVersion }: SweepManifest,
  found: FileFindings,
): Promise<void> {
  const lines = [...tally.summaryLines()];
  if (!existsSync(path)) found.faults.push(`${path} is missing.`);
  else if (packageVersion !== PACKAGE_VERSION || tally.plan.release !== TODAY)
    await checkEarlierSummary(path, lines, found);
  else if (lines.join('') !== readFileSync(path, 'utf8').replaceAll('\r\n', '\n'))
    found.faults.push(`${path} is not what the rows add up to.`);
}

function checkKeptExperiment(
  folder: string,
  { experiment }: SweepManifest,
  found: FileFindings,
): void {
  if (!experiment) return;
  const command = readKeptCommand(folder);
  if (!command) {
    if (existsSync(join(folder, MADE_FROM)))
      found.faults.push(
        `${join(folder, COMMAND_FILE)}, or the experiment that it names, is missing.`,
      );
    return;
  }
  const { seed, instances, budget, heuristics, parameters } = command.flags;
  const correctedBudget = command.flags['corrected-budget'];
  const overrides = {
    seed: seed && Number(seed),
    instances: instances && Number(instances),
    budget: budget && Number(budget),
    correctedBudget: correctedBudget && Number(correctedBudget),
    heuristics: heuristics?.split(',').filter((name) => name !== 'none'),
    parameters: parameters && parametersIn(parameters),
  };
  const result = attempted(() => {
    const document = experimentIn(openSystems(command.input, { warn: () => {} }));
    if (!document) return 'no experiment';
    return differenceBetween({ experiment: experimentFrom(document, overrides) }, { experiment });
  });
  const difference = result instanceof InputError ? `a mistake (${result.message})` : result;
  if (difference)
    found.faults.push(
      `${command.input} is not what made the rows: as command.txt runs it, it has ${difference}.`,
    );
}

/** Private code may have been removed, but what is there must be what ran. */
function checkKeptCode(folder: string, { methods }: SweepManifest, found: FileFindings): void {
  if (!methods?.file) return;
  for (const path of changedFiles(join(folder, methods.file), methods).filter(isFile))
    found.faults.push(`${path} is not the file that made the rows.`);
}

export function checkMadeFrom(folder: string, manifest: SweepManifest, found: FileFindings): void {
  checkKeptExperiment(folder, manifest, found);
  checkKeptCode(folder, manifest, found);
}
