import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { withLock } from '../../studies/folders/lock.js';
import { readManifest, VERSIONS, writeManifest } from '../../studies/folders/manifest.js';
import { checkUnoccupied, SweepFolder } from '../../studies/folders/sweep-folder.js';
import { withPlan } from '../../studies/runs/prepare.js';
import { csvTable } from '../../studies/rows/csv-writer.js';
import { writeWhole } from '../../common/disk/disk.js';
import { packagePath } from '../../common/package-info.js';
import { InputError } from '../../inventory/model/input-error.js';
import { type DrawOptions, FolderWriter, styleIn } from '../../outputs/record/folder-writer.js';
import { redraw, sweepInto, type SweepRunOptions } from '../tasks/runs.js';
import type { SweepReport } from '../../outputs/reports/sweep-report.js';
import { judgeClaims } from './claims.js';
import { gatherEvidence } from './evidence.js';
import { ILLUSTRATIONS } from './illustrations.js';
import { reorderPointRecords } from './reorder-points.js';
import { CERTIFICATES, DATA_FILES, type Reproduction, writeReport } from './report.js';

export type ReproduceOptions = SweepRunOptions & { note(message: string): void };

function manifestPath(folder: string): string {
  return join(folder, 'manifest.json');
}

export function isReproduction(folder: string): boolean {
  return readManifest(manifestPath(folder))?.kind === 'reproduction';
}

function writeEvidence(folder: string, studies: Map<string, SweepReport>): void {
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
  writeWhole(join(folder, CERTIFICATES), `${JSON.stringify(evidence.certificates, null, 1)}\n`);
  for (const [name, records] of Object.entries(ILLUSTRATIONS))
    writeWhole(join(folder, `${name}.csv`), csvTable(records(evidence)));
  const batches = studies.get('batches');
  if (batches)
    writeWhole(
      join(folder, 'reorder-points.csv'),
      csvTable(reorderPointRecords(batches.summary.plan)),
    );
}

/** Computes every study and claim afresh. The studies are sweeps like any other. */
export function reproduce(folder: string, options: ReproduceOptions): Promise<Reproduction> {
  return withLock(folder, async () => {
    const found = readManifest(manifestPath(folder));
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
    const names = files.map((name) => basename(name, '.yaml')).toSorted();
    // A study that this folder did not list is somebody else's.
    checkUnoccupied(
      folder,
      names
        .filter((name) => !found?.studies.includes(name))
        .map((name) => join(name, 'instances.csv')),
    );
    writeManifest(manifestPath(folder), { ...VERSIONS, kind: 'reproduction', studies: names });

    const styled = { ...options, style: options.style ?? styleIn(folder), afresh: true };
    const studies = new Map<string, SweepReport>();
    for (const name of names) {
      const { report } = await withPlan(
        packagePath(`experiments/${name}.yaml`),
        {},
        options.warn,
        (prepared) => sweepInto(new SweepFolder(join(folder, name)), prepared, styled),
      );
      studies.set(name, report);
    }
    options.note("Checking the erratum's claims.");
    writeEvidence(folder, studies);
    options.note('Drawing the report.');
    const output = new FolderWriter(folder, styled, found?.formatVersion === 1);
    return output.redraw(() => writeReport(output, studies));
  });
}

/** Redraws what `reproduce` wrote from its CSV files, solving nothing. */
export function replot(folder: string, options: DrawOptions): Promise<Reproduction> {
  return withLock(folder, async () => {
    const found = readManifest(manifestPath(folder));
    const studies = new Map<string, SweepReport>();
    for (const name of found?.kind === 'reproduction' ? found.studies : []) {
      studies.set(name, (await redraw(new SweepFolder(join(folder, name)), options)).report);
    }
    const output = new FolderWriter(folder, options, found?.formatVersion === 1);
    return output.redraw(() => writeReport(output, studies));
  });
}
