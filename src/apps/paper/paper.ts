// Brings a paper's figures, tables and numbers up to date, by way of sweep, plot and table.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { portablePath } from '../../common/disk/paths.js';
import { isShippedStyle, readStyle, type StyleFile } from '../../outputs/figures/style-file.js';
import { Problems } from '../../studies/input/problems.js';
import { InputError, optionError, reject } from '../../inventory/model/input-error.js';
import { FolderWriter } from '../../outputs/record/folder-writer.js';
import { remembersFigures } from '../../outputs/record/kept-figures.js';
import { answerEach } from '../../outputs/requests/answers.js';
import { withLock } from '../../studies/folders/lock.js';
import { counted, sentences } from '../../common/text/wording.js';
import { sum } from '../../inventory/model/numbers.js';
import {
  AS_KEYS,
  option,
  phrase,
  Phrase,
  spelt,
  type Warn,
  type Words,
} from '../../inventory/model/phrase.js';
import { WrittenRecord } from '../../outputs/record/record.js';
import { releaseCautions } from '../../outputs/tables/table-answer.js';
import { RowPlan } from '../../studies/plans/plan.js';
import { checkJobs } from '../tasks/jobs.js';
import { staleOutputs } from './check.js';
import { buildSource, keepBuild, lastBuild } from './last-build.js';
import {
  checkPaperColumns,
  idleWarnings,
  inOutput,
  addFault,
  type Output,
  outputsOf,
  titleOfOutput,
} from './outputs.js';
import type { BuildOptions, PaperOptions } from './options.js';
import { type PaperFile, pathIn, readPaperFile } from './paper-file.js';
import {
  type Answered,
  hasCurrentCopy,
  numbersOf,
  PAPER_COPY,
  previewPage,
  writeNumbers,
  writeOutputs,
} from './paper-files.js';
import type { NumberValue } from './requested-macro.js';
import { type PaperStudy, rowsToRetry, StudyPlanner } from './studies.js';
import {
  checkReplaceable,
  finishSwap,
  followCase,
  followRename,
  formerStudies,
  retryStudy,
  updateStudy,
} from './update-study.js';
import { writeWhole } from '../../common/disk/disk.js';

export interface PaperResult {
  folder: string;
  /** As in numbers.json. An interval is its two ends. */
  numbers: Record<string, NumberValue>;
  /** The studies that were run again, each with how many of its rows were new. */
  swept: { name: string; rows: number; solved: number; hasParameters?: true }[];
  /** The files that were written or removed, by their paths in the folder. */
  written: string[];
  removed: string[];
  /** A sentence on what is not up to date. After a build, that can only be files that were edited. */
  stale: string[];
  warnings: string[];
}

export type PaperOutcome = Omit<PaperResult, 'warnings'>;
type Settings = BuildOptions & { style: StyleFile; planner: StudyPlanner };

function styleOfPaper(file: PaperFile, warn: Warn): StyleFile {
  const { style = 'default' } = file.content;
  const problems = new Problems();
  const found = problems.attempt(
    () => file.placeOf(['style']),
    () => readStyle(isShippedStyle(style) ? style : pathIn(file, style), warn),
  );
  problems.throwIfAny();
  return found ?? {};
}

async function planStudies(file: PaperFile, { planner }: Settings): Promise<PaperStudy[]> {
  const planned: PaperStudy[] = [];
  for (const [name, entry] of Object.entries(file.content.studies ?? {})) {
    try {
      planned.push(await planner.plan(name, entry));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        phrase`${file.placeOf(['studies', name])}: in the study ${name}, ${error.words}`,
      );
    }
  }
  return planned;
}

/** All of them or none, so that a paper never mixes old outputs with new ones. */
async function answerOutputs(
  file: PaperFile,
  outputs: readonly Output[],
  signal?: AbortSignal,
): Promise<Answered[]> {
  const requests = outputs.map(({ requested }) => requested);
  const answers = await answerEach(requests, signal);
  const problems = new Problems();
  const answered: Answered[] = [];
  for (const [i, output] of outputs.entries()) {
    const answer = answers[i];
    if (answer instanceof InputError) addFault(file, output, answer, problems);
    else {
      const cautions = [...answer.cautions, ...releaseCautions(output.requested.query)];
      answered.push({ ...output, ...answer, cautions });
    }
  }
  problems.throwIfAny();
  return answered;
}

function warningsOn(file: PaperFile, answered: readonly Answered[], isWhole: boolean): string[] {
  const cautions = answered.flatMap((answer) =>
    answer.cautions.length > 0 ? `${titleOfOutput(answer)}: ${sentences(...answer.cautions)}` : [],
  );
  const idle = idleWarnings(file, answered, isWhole).map((words) => spelt(words, AS_KEYS));
  return [...cautions, ...idle];
}

/** Rows may have taken days, so only the user deletes them. */
function warnOfFormerStudies(planned: readonly PaperStudy[], { out, warn }: Settings): void {
  for (const { path } of formerStudies(out, planned))
    warn(
      `${path} is no longer in the paper file, and is not kept up to date: delete it, or name it again.`,
    );
}

async function checkPaper(file: PaperFile, settings: Settings): Promise<Partial<PaperResult>> {
  const planned = await planStudies(file, settings);
  for (const one of planned.filter(({ whyStale }) => !whyStale)) {
    const failed = await rowsToRetry(one.study);
    if (failed > 0)
      one.whyStale = `has no answer where a method failed, in ${counted(failed, 'row')}${one.prepare ? '' : ': sweep its folder again'}`;
  }
  const stale = planned.filter(({ whyStale }) => whyStale);
  const current = planned.filter(({ whyStale }) => !whyStale).map(({ study }) => study);
  if (stale.length === 0) checkPaperColumns(file, current);
  const answered = await answerOutputs(file, outputsOf(file, current), settings.signal);
  const output = new FolderWriter(settings.out, settings);
  const faults = await staleOutputs(file, stale, answered, output);
  for (const warning of warningsOn(file, answered, stale.length === 0)) settings.warn(warning);
  warnOfFormerStudies(planned, settings);
  return { numbers: numbersOf(answered), stale: faults };
}

async function updateStudies(
  planned: readonly PaperStudy[],
  settings: Settings,
): Promise<PaperResult['swept']> {
  const swept: PaperResult['swept'] = [];
  for (const one of planned.filter(({ prepare }) => prepare)) {
    const { name, folder, plan } = one.study;
    const isRetried = !one.whyStale && (await rowsToRetry(one.study)) > 0;
    if (isRetried) {
      await retryStudy(one, settings);
      one.study.plan = new RowPlan({ ...plan.definition, earlierRelease: undefined });
    }
    const size = { name, rows: plan.rows, hasParameters: plan.noun === 'row' || undefined };
    if (one.whyStale || (one.isTimed && !existsSync(folder.timings))) {
      followRename(one, formerStudies(settings.out, planned));
      swept.push({ ...size, solved: await updateStudy(one, settings) });
    } else if (isRetried) {
      swept.push({ ...size, solved: 0 });
    }
  }
  return swept;
}

async function updatePaper(file: PaperFile, given: Settings): Promise<Partial<PaperResult>> {
  const { out, warn, style, force } = given;
  const stale: string[] = [];
  const onStale = (message: Words): void => {
    stale.push(spelt(message, AS_KEYS));
    warn(message);
  };
  const settings = { ...given, onStale };
  const folders = Object.keys(file.content.studies ?? {}).map((name) => join(out, 'studies', name));
  if (existsSync(out))
    await withLock(out, async () => {
      folders.forEach(finishSwap);
      folders.forEach(followCase);
    });
  const planned = await planStudies(file, settings);
  const studies = planned.map(({ study }) => study);
  const unsolved = planned.filter(({ whyStale }) => whyStale);
  const path = portablePath(file.folder, out);
  const prefix = path && `${path}/`;
  const source = (): string => buildSource(file, studies, style, prefix);
  const last = unsolved.length === 0 && !force && lastBuild(new WrittenRecord(out), source());
  if (last && hasCurrentCopy(out, file)) {
    warnOfFormerStudies(planned, settings);
    for (const warning of last.warnings) warn(warning);
    return { numbers: last.numbers };
  }
  const checkedOutputs = (): Output[] => {
    checkPaperColumns(file, studies);
    return outputsOf(file, studies);
  };
  const early = checkedOutputs();
  for (const output of early)
    for (const words of output.requested.query.filter.earlyWarnings) warn(inOutput(output, words));
  for (const { study } of unsolved) checkReplaceable(study.folder);
  return withLock(out, async () => {
    const swept = await updateStudies(planned, settings);
    // Only the rows tell what a measure holds.
    const measured = swept.length > 0 ? studies.filter(({ plan }) => plan.measures.length > 0) : [];
    for (const study of measured) study.measureTypes = study.folder.readFinished().measureTypes;
    const outputs = measured.length > 0 ? checkedOutputs() : early;
    const answered = await answerOutputs(file, outputs, settings.signal);
    const output = new FolderWriter(out, settings);
    output.record.studies = studies.map(({ folder }) => portablePath(out, folder.path));
    await output.redraw(async () => {
      const figures = await writeOutputs(output, answered);
      writeNumbers(output, answered);
      output.write('report.html', await previewPage(answered, figures, prefix));
    });
    if (!hasCurrentCopy(out, file)) {
      writeWhole(join(out, PAPER_COPY), file.text);
      output.changed.push(PAPER_COPY);
    }
    const result = { numbers: numbersOf(answered), warnings: warningsOn(file, answered, true) };
    const failed = await Promise.all(studies.map(rowsToRetry));
    for (const [i, { study, prepare }] of planned.entries())
      if (failed[i] > 0 && !prepare)
        warn(
          `the study ${study.name} has no answer where a method failed, in ${counted(failed[i], 'row')}: sweep it again.`,
        );
    if (stale.length === 0 && sum(failed) === 0) keepBuild(output.record, source(), result);
    for (const warning of result.warnings) warn(warning);
    warnOfFormerStudies(planned, settings);
    return {
      numbers: result.numbers,
      swept,
      written: output.changed.toSorted(),
      removed: output.removed,
      stale,
    };
  });
}

async function buildPaper(path: string, options: PaperOptions, warn: Warn): Promise<PaperOutcome> {
  const { out, check } = options;
  if (typeof path !== 'string' || path === '') reject('file', path, 'name a paper file');
  if (typeof out !== 'string' || out === '') reject('out', out, 'name a folder');
  if (check && options.force)
    throw optionError(
      'check',
      phrase`writes nothing, so ${option('force')} has no use: leave one of them out.`,
    );
  const ofOthers = ['manifest.json', '.unfinished', 'solution.json'];
  if (ofOthers.some((name) => existsSync(join(out, name))) || remembersFigures(out))
    throw new InputError(
      `${out} holds the output of another command: give the paper a folder of its own.`,
    );
  checkJobs(options.jobs);
  options.signal?.throwIfAborted();
  const announced = new Set<string>();
  const onModule = (module: string): void => {
    if (!announced.has(module)) options.onModule?.(module);
    announced.add(module);
  };
  const file = readPaperFile(path, warn);
  const planner = new StudyPlanner(file, { ...options, warn, onModule });
  const settings = { ...options, warn, onModule, planner, style: styleOfPaper(file, warn) };
  const done = await (check ? checkPaper : updatePaper)(file, settings).finally(() =>
    planner.close(),
  );
  return { folder: out, numbers: {}, swept: [], written: [], removed: [], stale: [], ...done };
}

/** The options of the command itself are spelt as its caller spells them, and the others as the file does. */
function inPaper(words: Words): Phrase {
  const ofCommand = ['out', 'check', 'force', 'jobs', 'python'];
  return new Phrase((outer) =>
    spelt(words, {
      ...AS_KEYS,
      option: (name, value) => (ofCommand.includes(name) ? outer : AS_KEYS).option(name, value),
    }),
  );
}

export async function paperTask(
  path: string,
  options: PaperOptions,
  warn: Warn,
): Promise<PaperOutcome> {
  try {
    return await buildPaper(path, options, (words) => warn(inPaper(words)));
  } catch (error) {
    throw error instanceof InputError ? new InputError(inPaper(error.words)) : error;
  }
}
