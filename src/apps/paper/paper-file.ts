// The file that declares a paper's studies and outputs. The JSON Schema for editors comes from this.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import * as z from 'zod';
import { objectOf } from '../../common/collections.js';
import { deviceNameFault, foldedName } from '../../common/disk/paths.js';
import { MEGABYTE } from '../../studies/input/bytes.js';
import { parseYaml, type Path } from '../../studies/input/document.js';
import { Problems } from '../../studies/input/problems.js';
import { checked, mapping } from '../../studies/input/schema-check.js';
import { readText } from '../../studies/input/text.js';
import { show, suggest } from '../../inventory/model/input-error.js';
import type { Warn } from '../../inventory/model/phrase.js';
import { formulasSchema, labelsSchema, namesIn } from '../../outputs/requests/request.js';
import { experimentSchema } from '../../studies/experiments/schema.js';
import {
  type PlanOptions,
  type RunningOptions,
  SWEEP_OPTIONS,
  type SweepOption,
  sweepOptionsWhere,
} from '../../studies/runs/options.js';
import { MACRO_NAME, macroNameFault } from './macros.js';
import { kindOf, type OutputEntry, type SectionName, SECTIONS } from './output-kinds.js';

const path = z.string('give a path, from the folder of this file.').min(1, 'give a path.');
const { seed, instances, budget, heuristics, parameters } = experimentSchema.shape;

const VALUES: Record<SweepOption['takes'], z.ZodType> = {
  text: z.string('give a text.'),
  path,
  switch: z.boolean('give true or false.'),
  whole: seed.unwrap(),
  count: instances.unwrap(),
  seconds: z.number('give a number of seconds.').positive('give a number above 0.'),
  budget: budget.unwrap(),
  heuristics: heuristics.unwrap(),
  parameters: parameters.unwrap(),
};
const STUDY_OPTIONS = sweepOptionsWhere(({ inPaper }) => inPaper);

const studySchema = mapping({
  experiment: path.optional().describe('An experiment, or a file of systems, to sweep.'),
  folder: path.optional().describe('Instead, a finished sweep. It is only read.'),
  ...objectOf(STUDY_OPTIONS, (name) => {
    const { takes, help } = SWEEP_OPTIONS[name];
    return VALUES[takes].optional().describe(`${help}.`);
  }),
});

const from = z
  .union(
    [z.string(), z.array(z.string()).min(1, 'name a study.')],
    'name a study, or a list of them.',
  )
  .optional()
  .describe('The studies that it rests on. Not needed if there is only one.');

function named<Entry extends z.ZodType>(
  entry: Entry,
  pattern: RegExp,
): z.ZodOptional<z.ZodNullable<z.ZodRecord<z.ZodString, Entry>>> {
  // We check the names ourselves, for a better message.
  const entries = z.record(
    z.string(),
    entry,
    'give each a name, followed by a colon and its options.',
  );
  return entries.meta({ propertyNames: { pattern: pattern.source } }).nullish();
}

/** LaTeX and every disk can take these. */
const FILE_NAME = /^[A-Za-z0-9][A-Za-z0-9_-]{0,79}$/;

const sections = objectOf(SECTIONS, (section) => {
  const { options, help, isMacro } = kindOf(section);
  return named(mapping({ from, ...options }), isMacro ? MACRO_NAME : FILE_NAME).describe(help);
});

export const paperSchema = mapping({
  $schema: z.string().optional(),
  style: z.string('give journal, slides, default or a style file.').optional(),
  studies: named(studySchema, FILE_NAME),
  columns: formulasSchema.nullish().describe('Computed columns, for every output.'),
  labels: labelsSchema.nullish().describe('Your own words, for every output.'),
  ...(sections as Record<
    SectionName,
    z.ZodOptional<z.ZodType<Record<string, OutputEntry> | null>>
  >),
});

export type PaperContent = z.infer<typeof paperSchema>;
export type StudyEntry = z.infer<typeof studySchema> & PlanOptions & RunningOptions;

export interface PaperFile {
  content: PaperContent;
  text: string;
  /** Its paths start from here. */
  folder: string;
  placeOf(path: Path): string;
}

export function pathIn({ folder }: PaperFile, given: string): string {
  return isAbsolute(given) ? given : join(folder, given);
}

export function sweepOptionsOf(file: PaperFile, entry: StudyEntry): PlanOptions {
  const given = STUDY_OPTIONS.filter((name) => entry[name] !== undefined);
  return objectOf(given, (name) => {
    const { takes } = SWEEP_OPTIONS[name];
    if (takes === 'path') return pathIn(file, String(entry[name]));
    return takes === 'budget' ? Number(entry[name]) : entry[name];
  });
}

export function studiesOf({ content }: PaperFile, entry: { from?: string | string[] }): string[] {
  return namesIn(entry.from ?? Object.keys(content.studies ?? {}));
}

function fileNameFault(name: string, earlier: Map<string, string>): string | undefined {
  if (!FILE_NAME.test(name))
    return 'cannot name a file: use up to 80 letters from A to Z, digits, - and _.';
  const twin = earlier.get(foldedName(name));
  earlier.set(foldedName(name), name);
  return twin
    ? `is the same file as ${twin} on some disks: choose another name.`
    : deviceNameFault(name);
}

function checkNames({ content, placeOf }: PaperFile, problems: Problems): void {
  for (const section of ['studies', ...SECTIONS] as const) {
    const earlier = new Map<string, string>();
    for (const name of Object.keys(content[section] ?? {})) {
      const fault =
        section !== 'studies' && kindOf(section).isMacro
          ? macroNameFault(name)
          : fileNameFault(name, earlier);
      if (fault) problems.add(placeOf([section, name]), `${show(name)} ${fault}`);
    }
  }
}

function checkStudyEntries(file: PaperFile, problems: Problems): void {
  const entries = Object.entries<StudyEntry>(file.content.studies ?? {});
  if (entries.length === 0)
    problems.add(
      file.placeOf(['studies']),
      'there is no study: add one, such as studies: { main: { experiment: study.yaml } }.',
    );
  for (const [name, entry] of entries) {
    const add = (key: string, message: string): void =>
      problems.add(file.placeOf(['studies', name, key]), message);
    const extra = Object.keys(entry).find((key) => key !== 'folder');
    if (entry.folder !== undefined && extra)
      add(extra, `a folder is only read, so ${extra} has no use: leave one of them out.`);
    if ((entry.folder ?? entry.experiment) === undefined)
      add('experiment', `the study ${name} needs an experiment or a folder: give one.`);
    for (const key of ['experiment', 'folder', 'methods'] as const) {
      const given = entry[key];
      if (given !== undefined && !existsSync(pathIn(file, given)))
        add(
          key,
          `${pathIn(file, given)} does not exist: give a path from the folder of this file.`,
        );
    }
  }
}

function checkSources(file: PaperFile, problems: Problems): void {
  const known = Object.keys(file.content.studies ?? {});
  for (const section of known.length > 0 ? SECTIONS : []) {
    for (const [name, entry] of Object.entries(file.content[section] ?? {})) {
      const place = file.placeOf([section, name, 'from']);
      const names = studiesOf(file, entry);
      if (entry.from === undefined && known.length > 1)
        problems.add(place, `${name} has no from: name one or more of ${known.join(', ')}.`);
      for (const [i, study] of names.entries()) {
        if (!known.includes(study))
          problems.add(place, `${show(study)} is no study: ${suggest(study, known)}`);
        else if (names.indexOf(study) < i)
          problems.add(place, `${study} is named twice: keep one.`);
      }
    }
  }
}

export function readPaperFile(given: string, warn: Warn): PaperFile {
  const source = readText(given, MEGABYTE, warn);
  const document = parseYaml(source, 'core');
  const file = {
    content: checked(paperSchema, document),
    text: source.text.replaceAll('\r\n', '\n'),
    folder: dirname(given),
    placeOf: document.placeOf,
  };
  const problems = new Problems();
  checkNames(file, problems);
  checkStudyEntries(file, problems);
  checkSources(file, problems);
  problems.throwIfAny();
  return file;
}
