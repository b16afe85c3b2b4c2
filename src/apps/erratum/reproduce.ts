import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { withLock } from '../../studies/folders/lock.js';
import { readManifest, VERSIONS, writeManifest } from '../../studies/folders/manifest.js';
import { checkUnoccupied, SweepFolder } from '../../studies/folders/sweep-folder.js';
import { withPlan } from '../../studies/runs/prepare.js';
import { csvTable } from '../../studies/rows/csv-writer.js';
import { writeWhole } from '../../common/disk/disk.js';
import { packagePath } from '../../common/package-info.js';
import { hasSpareThread, onThread } from '../../common/threads.js';
import { InputError } from '../../inventory/model/input-error.js';
import { type DrawOptions, FolderWriter, styleIn } from '../../outputs/record/folder-writer.js';
import { redraw, sweepInto, type SweepRunOptions } from '../tasks/runs.js';
import type { SweepReport } from '../../outputs/reports/sweep-report.js';
import { reorderPointRecords } from './reorder-points.js';
import { DATA_FILES, type Reproduction, writeReport } from './report.js';
import evidenceFiles from './evidence-files.js';

export type ReproduceOptions = SweepRunOptions & { note(message: string): void };

/** These studies serve one figure each, and drawing all of theirs would take seconds. */
const FEW_FIGURES: Record<string, string[] | undefined> = {
  'chain-length': ['failure-by-stages'],
  sawtooth: ['stock-by-target'],
};

function manifestPath(folder: string): string {
  return join(folder, 'manifest.json');
}

export function isReproduction(folder: string): boolean {
  return readManifest(manifestPath(folder))?.kind === 'reproduction';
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
    // It takes as long as all the studies, so it runs beside them. A failure is thrown below.
    const early = hasSpareThread(options.jobs)
      ? onThread<void, Record<string, string>>('dist/apps/erratum/evidence-files.js')()
      : undefined;
    early?.catch(() => {});
    const studies = new Map<string, SweepReport>();
    for (const name of names) {
      const { report } = await withPlan(
        packagePath(`experiments/${name}.yaml`),
        {},
        options.warn,
        (prepared) =>
          sweepInto(new SweepFolder(join(folder, name)), prepared, {
            ...styled,
            only: FEW_FIGURES[name],
          }),
      );
      studies.set(name, report);
    }
    options.note("Checking the erratum's claims.");
    const evidence = (await early) ?? evidenceFiles();
    const batches = studies.get('batches')?.summary.plan;
    if (batches) evidence['reorder-points.csv'] = csvTable(reorderPointRecords(batches));
    for (const [name, text] of Object.entries(evidence)) writeWhole(join(folder, name), text);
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
