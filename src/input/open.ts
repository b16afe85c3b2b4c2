// Where systems come from: a file in any format, or a script's own array.
import { extname } from 'node:path';
import { type ParsedDocument, parseJson, parseYaml, type Path } from './document.js';
import { documentSource } from './documents/document-source.js';
import type { Source } from './source.js';
import type { FieldContext } from './system-fields.js';
import { findHeader } from './tables/header.js';
import { csvSource } from './tables/table-source.js';
import { MEGABYTE, readText, type TextFile, tooLarge } from './text.js';

type Format = 'csv' | 'json' | 'yaml';

export interface SystemsInput {
  /** How messages refer to it. */
  name: string;
  warn: TextFile['warn'];
  /** JSON or YAML, which may turn out to hold an experiment instead. */
  document?: { file: TextFile; format: 'json' | 'yaml' };
  sourceFor(context: FieldContext): Source;
}

export interface OpenOptions {
  warn: TextFile['warn'];
  /** Of a workbook: the sheet's name. */
  sheet?: string;
}

const SIZE_LIMITS: Record<Format, number> = {
  csv: 400 * MEGABYTE,
  json: 100 * MEGABYTE,
  yaml: 20 * MEGABYTE,
};

const EXTENSIONS = new Map<string, Format>([
  ['.csv', 'csv'],
  ['.tsv', 'csv'],
  ['.json', 'json'],
  ['.yaml', 'yaml'],
  ['.yml', 'yaml'],
]);

function guessFormat(text: string): Format {
  const head = text.slice(0, 10_000).trimStart();
  if (/^(\[\s*)*[[{]\s*(["\]}]|$)/.test(head.slice(0, 200))) return 'json';
  const hasKeys = /^(- )?[{[ ]*["']?[\p{L}_ ]{1,40}["']?:\s/mu.test(head);
  const header = findHeader(text);
  const hasHeader = header && !header.columns.some(({ label }) => label.includes(':'));
  return hasKeys && !hasHeader ? 'yaml' : 'csv';
}

export function formatOf({ name, text }: TextFile): Format {
  return EXTENSIONS.get(extname(name).toLowerCase()) ?? guessFormat(text);
}

export function readSystemsFile(path: string, warn: TextFile['warn']): TextFile {
  return readText(path, SIZE_LIMITS[EXTENSIONS.get(extname(path).toLowerCase()) ?? 'csv'], warn);
}

export function systemsInText(file: TextFile): SystemsInput {
  const { name, warn } = file;
  const format = formatOf(file);
  if (file.text.length > SIZE_LIMITS[format]) throw tooLarge(name, SIZE_LIMITS[format]);
  if (format === 'csv') return { name, warn, sourceFor: (context) => csvSource(file, context) };
  const parse = (): ParsedDocument =>
    format === 'json' ? parseJson(file) : parseYaml(file, 'failsafe');
  return {
    name,
    warn,
    document: { file, format },
    sourceFor: (context) => documentSource(parse(), context),
  };
}

/** A user's file, or standard input for `-`. */
export function openSystems(path: string, { warn }: OpenOptions): SystemsInput {
  return systemsInText(readSystemsFile(path, warn));
}

/** As the script would write it: systems[2].leadTimes[0]. */
function placeInArray(path: Path): string {
  return `systems${path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('')}`;
}

export function systemsInArray(values: readonly unknown[], warn: TextFile['warn']): SystemsInput {
  return {
    name: 'the list of systems',
    warn,
    sourceFor: (context) => documentSource({ value: values, placeOf: placeInArray }, context),
  };
}
