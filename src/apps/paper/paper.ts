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
import type { Progress } from '../../studies/runs/sweep.js';
import { sentences } from '../../common/text/wording.js';
import {
  AS_KEYS,
  option,
  phrase,
  Phrase,
  spelt,
  type Warn,
  type Words,
} from '../../inventory/model/phrase.js';
import { releaseCautions } from '../../outputs/tables/table-answer.js';
import { checkJobs } from '../tasks/jobs.js';
import { staleOutputs } from './check.js';
import {
  checkPaperColumns,
  idleWarnings,
  addFault,
  type Output,
  outputsOf,
  titleOfOutput,
} from './outputs.js';
import { type PaperFile, pathIn, readPaperFile } from './paper-file.js';
import {
  type Answered,
  numbersOf,
  previewPage,
  writeNumbers,
  writeOutputs,
} from './paper-files.js';
import { type PaperStudy, StudyPlanner } from './studies.js';
import {
  checkReplaceable,
  finishSwap,
  followRename,
  formerStudies,
  updateStudy,
} from './update-study.js';

export interface PaperOptions {
  /** The folder for the outputs. */
  out: string;
  /** Write nothing and run no module, and list what is stale. */
  check?: boolean;
  /** Replace outputs that were edited, and take new rows even where a method now fails. */
  force?: boolean;
  /** Worker threads: one for each core unless given. */
  jobs?: number;
  /** Called once for each module of methods, before it runs. */
  onModule?: (path: string) => void;
  onProgress?: (progress: Progress) => void;
  /** Gets each warning as it arises. The result lists them too. */
  onWarning?: (message: string) => void;
  signal?: AbortSignal;
}

export interface PaperResult {
  folder: string;
  /** As in numbers.json. An interval is its two ends. */
  numbers: Record<string, number | number[]>;
  /** The studies that were run again, each with how many of its rows were new. */
  swept: { name: string; rows: number; solved: number }[];
  /** The files that were written or removed, by their paths in the folder. */
  written: string[];
  removed: string[];
  /** With `check`: a sentence for each study or output that is not up to date. */
  stale: string[];
  warnings: string[];
}

export type PaperOutcome = Omit<PaperResult, 'warnings'>;
type Settings = PaperOptions & { warn: Warn; jobs: number; style: StyleFile };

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

async function planStudies(file: PaperFile, settings: Settings): Promise<PaperStudy[]> {
  const planner = new StudyPlanner(file, settings);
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
  const answers = await answerEach(
    outputs.map(({ requested }) => requested),
    signal,
  );
  const problems = new Problems();
  const answered = outputs.flatMap((output, i) => {
    const answer = answers[i];
    if (!(answer instanceof InputError))
      return {
        ...output,
        ...answer,
        cautions: [...answer.cautions, ...releaseCautions(output.requested.query)],
      };
    addFault(file, output, answer, problems);
    return [];
  });
  problems.throwIfAny();
  return answered;
}

function warnOfOutputs(
  file: PaperFile,
  answered: readonly Answered[],
  isWhole: boolean,
  warn: Warn,
): void {
  for (const answer of answered) {
    if (answer.cautions.length > 0)
      warn(`${titleOfOutput(answer)}: ${sentences(...answer.cautions)}`);
  }
  for (const warning of idleWarnings(file, answered, isWhole)) warn(warning);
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
  const stale = planned.filter(({ whyStale }) => whyStale);
  const current = planned.filter(({ whyStale }) => !whyStale).map(({ study }) => study);
  if (stale.length === 0) checkPaperColumns(file, current);
  const answered = await answerOutputs(file, outputsOf(file, current), settings.signal);
  const output = new FolderWriter(settings.out, { ...settings, isDryRun: true });
  const faults = await staleOutputs(file, stale, answered, output);
  warnOfOutputs(file, answered, stale.length === 0, settings.warn);
  warnOfFormerStudies(planned, settings);
  return { numbers: numbersOf(answered), stale: faults };
}

async function updatePaper(file: PaperFile, settings: Settings): Promise<Partial<PaperResult>> {
  const { out, warn } = settings;
  const names = Object.keys(file.content.studies ?? {});
  if (existsSync(out))
    await withLock(out, async () =>
      names.forEach((name) => finishSwap(join(out, 'studies', name))),
    );
  const planned = await planStudies(file, settings);
  const studies = planned.map(({ study }) => study);
  checkPaperColumns(file, studies);
  const outputs = outputsOf(file, studies);
  const stale = planned.filter(({ whyStale }) => whyStale);
  for (const { study } of stale) checkReplaceable(study.folder);
  return withLock(out, async () => {
    const swept: PaperResult['swept'] = [];
    for (const one of stale) {
      followRename(one, formerStudies(out, planned));
      const solved = await updateStudy(one, settings);
      swept.push({ name: one.study.name, rows: one.study.plan.rows, solved });
    }
    const answered = await answerOutputs(file, outputs, settings.signal);
    const output = new FolderWriter(out, settings);
    await output.redraw(async () => {
      const figures = await writeOutputs(output, answered);
      writeNumbers(output, answered);
      const prefix = portablePath(file.folder, out);
      output.write('report.html', await previewPage(answered, figures, prefix && `${prefix}/`));
    });
    warnOfOutputs(file, answered, true, warn);
    warnOfFormerStudies(planned, settings);
    return {
      numbers: numbersOf(answered),
      swept,
      written: output.changed.toSorted(),
      removed: output.removed,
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
  if (
    ['manifest.json', '.unfinished', 'solution.json'].some((name) => existsSync(join(out, name))) ||
    remembersFigures(out)
  )
    throw new InputError(
      `${out} holds the output of another command: give the paper a folder of its own.`,
    );
  options.signal?.throwIfAborted();
  const announced = new Set<string>();
  const onModule = (module: string): void => {
    if (!announced.has(module)) options.onModule?.(module);
    announced.add(module);
  };
  const file = readPaperFile(path, warn);
  const settings = {
    ...options,
    warn,
    onModule,
    jobs: checkJobs(options.jobs),
    style: styleOfPaper(file, warn),
  };
  const done = await (check ? checkPaper(file, settings) : updatePaper(file, settings));
  return {
    folder: out,
    numbers: {},
    swept: [],
    written: [],
    removed: [],
    stale: [],
    ...done,
  };
}

/** The options of the command itself are spelt as its caller spells them, and the others as the file does. */
function inPaper(words: Words): Phrase {
  return new Phrase((outer) =>
    spelt(words, {
      ...AS_KEYS,
      option: (name, value) =>
        (['out', 'check', 'force', 'jobs'].includes(name) ? outer : AS_KEYS).option(name, value),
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
