// A paper's studies: what each should be, and whether its folder is that.

import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { InputError } from '../../inventory/model/input-error.js';
import { isPackage } from '../../studies/user-code/files.js';
import { type InspectedModule, inspectMethods } from '../../studies/user-code/threads.js';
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

export interface PlanningOptions {
  out: string;
  /** Run no module, even if that leaves a study's plan unknown. */
  check?: boolean;
  python?: string;
  onModule?(path: string): void;
  signal?: AbortSignal;
  warn: Warn;
}

/** What a module offers, from the record of its last run. Nothing if any of its files has changed. */
async function unchangedModule(
  source: ModuleSource,
  record: ModuleRecord | undefined,
): Promise<InspectedModule | undefined> {
  if (!record) return undefined;
  const { bounds, heuristics, measures, dependsOn, hasUnseenFiles = false } = record;
  const known = Object.keys(record.imports ?? {});
  // Format 4 kept no list of what was declared.
  const declared = dependsOn ?? known.filter((name) => !isPackage(name));
  const files = await languageOf(source.path).filesOf(source, declared, known);
  const module = { bounds, heuristics, measures, dependsOn, source, files, hasUnseenFiles };
  return differenceInMethods({ methods: record }, { methods: moduleRecord(module) })
    ? undefined
    : module;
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
    private readonly options: PlanningOptions,
  ) {}

  async plan(name: string, entry: StudyEntry): Promise<PaperStudy> {
    return entry.folder === undefined ? this.swept(name, entry) : this.finished(name, entry.folder);
  }

  private async inspect(source: ModuleSource): Promise<InspectedModule> {
    const { onModule, warn, signal } = this.options;
    onModule?.(source.path);
    const inspecting = this.modules.get(source.path) ?? inspectMethods(source, warn, signal);
    this.modules.set(source.path, inspecting);
    const module = await inspecting;
    return { ...module, source: { ...module.source, timeout: source.timeout } };
  }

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
    const unchanged = source && (await unchangedModule(source, found?.methods));
    if (check && options.methods !== undefined && !unchanged) {
      const plain = { ...options, methods: undefined, methodTimeout: undefined, python: undefined };
      const study = await withPlan(input, plain, warn, async ({ plan }) => studyOf(plan));
      return {
        study,
        whyStale: found
          ? `was solved before an edit to ${entry.methods}, or a change in what it uses${languageOf(options.methods) === PYTHON ? ', such as the interpreter' : ''}`
          : 'has not been solved',
      };
    }
    // A module that can read files may list other ones this time, so only loading it tells.
    const mayDiffer =
      unchanged?.files.unfollowed || unchanged?.hasUnseenFiles || unchanged?.dependsOn?.length;
    const known = check || !mayDiffer ? unchanged : undefined;
    const prepare = <T>(work: (prepared: Prepared) => Promise<T>): Promise<T> =>
      withPlan(input, options, warn, work, async (given) => known ?? this.inspect(given));
    const plan = await prepare(async (prepared) => prepared.plan);
    let whyStale = staleness(folder, found, plan, entry.timing);
    if (!whyStale && plan.definition.methods?.hasUnseenFiles) {
      const doubt = `may rest on files that ${entry.methods} does not list in ${languageOf(entry.methods ?? '').dependsOnName}`;
      if (check) warn(`the study ${name} ${doubt}, and those were not checked.`);
      else whyStale = doubt;
    }
    // The folder knows which release solved its rows.
    const solved = new RowPlan({ ...plan.definition, earlierRelease: found?.earlierRelease });
    const study = whyStale
      ? studyOf(plan)
      : { ...studyOf(solved), measureTypes: found?.measureTypes };
    return { study, whyStale, prepare, isTimed: entry.timing };
  }
}
