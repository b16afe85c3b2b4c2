// A paper's studies: what each should be, and whether its folder is that.

import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { InputError } from '../../inventory/model/input-error.js';
import { isPackage, moduleContents, packageNamed } from '../../studies/user-code/files.js';
import {
  type InspectedModule,
  inspectMethods,
  type KnownModule,
} from '../../studies/user-code/threads.js';
import type { Warn } from '../../inventory/model/phrase.js';
import { type Study, studyIn, wholeManifest } from '../../outputs/summaries/study.js';
import { plannedTimes } from '../../outputs/summaries/times.js';
import {
  differenceBetween,
  differenceInMethods,
  type ModuleRecord,
} from '../../studies/experiments/definition.js';
import type { SweepManifest } from '../../studies/folders/manifest.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';
import { RowPlan } from '../../studies/plans/plan.js';
import { moduleRecord, type Prepared, withPlan } from '../../studies/runs/prepare.js';
import type { ModuleSource } from '../../studies/user-code/language.js';
import { languageOf, moduleSource } from '../../studies/user-code/methods-module.js';
import { PYTHON } from '../../studies/user-code/python.js';
import { ifSound } from '../../studies/input/problems.js';
import { inWords } from '../../common/text/wording.js';
import { tryOnRows } from '../../studies/runs/trial.js';
import type { BuildOptions } from './options.js';
import { type PaperFile, pathIn, type StudyEntry, sweepOptionsOf } from './paper-file.js';

export interface PaperStudy {
  /** Its plan is the one that the file asks for, which its folder may not hold yet. */
  study: Study;
  /** Why it has to be solved, in words that follow its name. Nothing if it is up to date. */
  whyStale?: string;
  /** Hands its plan to `work`, ready to run. A finished folder has none. */
  prepare?<T>(work: (prepared: Prepared) => Promise<T>): Promise<T>;
  isTimed?: boolean;
}

/** What a module offers, from the record of its last run. Nothing if any of its files has changed. */
function unchangedModule(
  source: ModuleSource,
  record: ModuleRecord | undefined,
): KnownModule | undefined {
  if (!record) return undefined;
  const { imports = {}, dependsOn, hasUnseenFiles = false } = record;
  const own = realpathSync(source.path);
  const known = Object.keys(imports).filter((name) => !isPackage(name));
  const paths = known.map((name) => join(dirname(own), name));
  const contents = moduleContents(own, paths, dependsOn);
  const packages = Object.entries(imports).flatMap(([name, version]) => {
    const installed = packageNamed(name);
    return installed ? [[installed, version]] : [];
  });
  const files = { contents, packages: Object.fromEntries(packages) };
  const module = { ...record, source, files, hasUnseenFiles };
  const now = { ...moduleRecord(module), columnTypes: record.columnTypes };
  return differenceInMethods({ methods: record }, { methods: now }) ? undefined : module;
}

/** Other software need not change an answer, and only running the module would tell. */
function warnOfVersions(name: string, { source, files }: KnownModule, warn: Warn): void {
  const before = files.packages;
  const now = ifSound(() => languageOf(source.path).versionsOf(source, Object.keys(before)));
  const changes = Object.keys(before).flatMap((one) =>
    before[one] === now?.[one] ? [] : `${one} ${before[one]} (here ${now?.[one] ?? 'missing'})`,
  );
  if (changes.length > 0)
    warn(
      `the study ${name} was solved with ${inWords(changes)}. To see whether that changes an answer, run replicate --methods on the paper's folder.`,
    );
}

const EDITED = 'has rows that were edited: restore its instances.csv';

function staleness(
  folder: SweepFolder,
  found: SweepManifest | undefined,
  plan: RowPlan,
  isTimed?: boolean,
): string | undefined {
  if (!found?.sha256 || !existsSync(folder.instances)) return 'has not been solved';
  if (!folder.isIntact(found)) return EDITED;
  const difference = differenceBetween(found, plan.definition);
  if (difference) return `was solved with ${difference}`;
  return isTimed && !existsSync(folder.timings) ? 'was not timed' : undefined;
}

/** Of a study that is otherwise up to date. */
export function rowsToRetry({ folder, plan }: Study): Promise<number> {
  return folder.rowsToRetry(folder.readFinished(), plan.definition.methods?.timeout);
}

export class StudyPlanner {
  /** Each module is loaded once, however many studies name it. */
  private readonly modules = new Map<string, Promise<InspectedModule>>();

  constructor(
    private readonly file: PaperFile,
    private readonly options: BuildOptions,
  ) {}

  async plan(name: string, entry: StudyEntry): Promise<PaperStudy> {
    return entry.folder === undefined ? this.swept(name, entry) : this.finished(name, entry.folder);
  }

  async close(): Promise<void> {
    await Promise.allSettled(
      [...this.modules.values()].map(async (module) => (await module).close()),
    );
  }

  private readonly inspect = async (source: ModuleSource): Promise<InspectedModule> => {
    const { onModule, warn, signal } = this.options;
    onModule?.(source.path);
    const inspecting = this.modules.get(source.path) ?? inspectMethods(source, warn, signal);
    this.modules.set(source.path, inspecting);
    const module = await inspecting;
    return { ...module, source: { ...module.source, timeout: source.timeout } };
  };

  private finished(name: string, given: string): PaperStudy {
    const folder = new SweepFolder(pathIn(this.file, given));
    const manifest = wholeManifest(folder);
    const study = studyIn(folder, new RowPlan(manifest));
    const kept = study.plan.definition.methods?.file;
    const isEdited = !folder.isIntact(manifest);
    if (isEdited && !this.options.check)
      throw new InputError(
        `${folder.instances} has changed since it was written: restore it, or sweep again.`,
      );
    return {
      study: { ...study, name, title: name, modulePath: kept && posix.join(given, kept) },
      whyStale: isEdited ? EDITED : undefined,
    };
  }

  private async swept(name: string, entry: StudyEntry): Promise<PaperStudy> {
    const { check, out, signal, warn } = this.options;
    const folder = new SweepFolder(join(out, 'studies', name));
    const found = folder.occupant();
    const python = languageOf(entry.methods ?? '') === PYTHON ? this.options.python : undefined;
    const options = { ...sweepOptionsOf(this.file, entry), python, signal };
    const studyOf = (plan: RowPlan): Study => {
      const timed = entry.timing ? plannedTimes(plan, folder.timings) : [];
      return { name, title: name, plan, folder, timed, modulePath: entry.methods };
    };
    const input = pathIn(this.file, entry.experiment ?? '');
    const source = moduleSource(options);
    const unchanged = check && source ? unchangedModule(source, found?.methods) : undefined;
    // A check runs no module, even if that leaves the study's plan unknown.
    if (check && source && !unchanged) {
      const plain = { ...options, methods: undefined, methodTimeout: undefined, python: undefined };
      const study = await withPlan(input, plain, warn, async ({ plan }) => studyOf(plan));
      const edit = `was solved before an edit to ${entry.methods}, or to a file that it uses`;
      return { study, whyStale: found ? edit : 'has not been solved' };
    }
    const prepare = <T>(work: (prepared: Prepared) => Promise<T>): Promise<T> =>
      withPlan(input, options, warn, work, this.inspect);
    const plan = await withPlan(
      input,
      options,
      warn,
      async (prepared: Prepared<KnownModule>) => prepared.plan,
      async (given) => unchanged ?? this.inspect(given),
    );
    let whyStale = staleness(folder, found, plan, entry.timing);
    if (!whyStale && source) {
      const hasUnseenFiles =
        found?.methods?.hasUnseenFiles || plan.definition.methods?.hasUnseenFiles;
      const doubt = `rests on files that ${entry.methods} does not list in ${languageOf(source.path).dependsOnName}`;
      if (unchanged) {
        if (hasUnseenFiles) warn(`the study ${name} ${doubt}, and those were not checked.`);
        warnOfVersions(name, unchanged, warn);
      } else if (hasUnseenFiles) {
        whyStale = doubt;
      } else if (await tryOnRows(await this.inspect(source), folder)) {
        whyStale = `has other answers than ${entry.methods} gives now`;
      }
    }
    // The folder knows which release solved its rows.
    const solved = new RowPlan({ ...plan.definition, earlierRelease: found?.earlierRelease });
    const study = whyStale
      ? studyOf(plan)
      : { ...studyOf(solved), measureTypes: found?.measureTypes };
    return { study, whyStale, prepare, isTimed: entry.timing };
  }
}
