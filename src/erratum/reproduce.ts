import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readRows } from '../files/csv-records.js';
import { csvTable } from '../files/csv-writer.js';
import { writeWhole } from '../files/disk.js';
import { packagePath } from '../files/package-info.js';
import { InputError } from '../model/input-error.js';
import { withLock } from '../experiment/folder/lock.js';
import { readManifest, VERSIONS, writeManifest } from '../experiment/folder/manifest.js';
import { checkUnoccupied, SweepFolder } from '../experiment/folder/sweep-folder.js';
import { loadExperiment } from '../experiment/load.js';
import { Plan } from '../experiment/plan.js';
import { type Progress, runSweep } from '../experiment/run/sweep.js';
import { type Claim, judgeClaims } from './claims.js';
import { gatherEvidence } from './evidence.js';
import { approachToTie, costByTotal, effort, frontier, simulation } from './illustrations.js';

const ILLUSTRATIONS = {
  'counterexample.csv': costByTotal,
  'tie.csv': approachToTie,
  'frontier.csv': frontier,
  'effort.csv': effort,
  'simulation.csv': simulation,
};

export const DATA_FILES = ['claims.csv', ...Object.keys(ILLUSTRATIONS)];

export interface ReproduceOptions {
  jobs: number;
  progressFor: (study: string) => Progress;
  note: (message: string) => void;
}

/** Computes every study and claim afresh into a locked folder, and returns the studies' names. */
export async function reproduce(
  folder: string,
  { jobs, progressFor, note }: ReproduceOptions,
): Promise<string[]> {
  const manifestPath = join(folder, 'manifest.json');
  const found = readManifest(manifestPath);
  if (found?.kind === 'sweep')
    throw new InputError(`${folder} holds a sweep: choose another folder.`);
  if (!found)
    checkUnoccupied(folder, [
      ...DATA_FILES,
      '.unfinished',
      'findings.csv',
      'figures',
      'tables',
      'report.html',
    ]);
  const files = readdirSync(packagePath('experiments')).filter((name) => name.endsWith('.yaml'));
  const studies = files.map((name) => basename(name, '.yaml')).toSorted();
  writeManifest(manifestPath, { ...VERSIONS, kind: 'reproduction', studies });

  for (const study of studies) {
    const plan = new Plan(loadExperiment(packagePath(`experiments/${study}.yaml`), {}, note));
    const sweep = new SweepFolder(join(folder, study));
    await withLock(sweep.path, () =>
      runSweep(plan, sweep, { jobs, progress: progressFor(study), afresh: true }),
    );
  }

  note("Checking the erratum's claims.");
  const evidence = gatherEvidence();
  const claims = judgeClaims(evidence).map((claim) => ({
    claim: claim.number,
    statement: claim.statement,
    holds: claim.holds,
    systems_tried: claim.systemsTried,
    evidence: claim.evidence,
    witness: claim.witnesses?.join('; '),
  }));
  writeWhole(join(folder, 'claims.csv'), csvTable(claims));
  for (const [name, records] of Object.entries(ILLUSTRATIONS))
    writeWhole(join(folder, name), csvTable(records(evidence)));
  return studies;
}

export function readClaims(folder: string): Promise<Claim[]> {
  return readRows(join(folder, 'claims.csv'), (row) => ({
    number: row.number('claim'),
    statement: row.text('statement'),
    holds: row.flag('holds') === true,
    systemsTried: row.number('systems_tried'),
    evidence: row.text('evidence'),
    witnesses: row.text('witness').split('; ').filter(Boolean),
  }));
}
