// Where systems come from: a file in any format, or a script's own array.
import { extname } from 'node:path';
import { optionError, reject } from '../../inventory/model/input-error.js';
import { counted } from '../../common/text/wording.js';
import { type ByteFile, MEGABYTE, openBytes, tooLarge } from './bytes.js';
import {
  checkMemoryFor,
  type ParsedDocument,
  parseJson,
  parseYaml,
  type Path,
} from './document.js';
import { documentSource } from './documents/document-source.js';
import { isJsonLines, parseJsonLines, withoutNaN } from './documents/json-lines.js';
import type { Source } from './source.js';
import { tableInCsv, findHeader, HEAD_LENGTH } from './tables/csv.js';
import { fieldColumns } from './tables/header.js';
import { tableSource } from './tables/table-source.js';
import { isZip, workbookTable } from './tables/workbook.js';
import { headOf, streamText, type TextFile, type TextStream, wholeText } from './text.js';
import { tightCommaWarning } from './typed-lists.js';
import type { FieldContext } from './typed-row.js';

type Format = 'csv' | 'json' | 'jsonl' | 'yaml';

export interface SystemsDocument {
  file: TextFile;
  /** The size is in bytes. */
  size: number;
  format: 'json' | 'yaml';
  /** With YAML's values left as they were typed. */
  parse(): ParsedDocument;
}

export interface SystemsInput {
  /** How messages refer to it. */
  name: string;
  warn: TextFile['warn'];
  /** JSON or YAML, which may turn out to hold an experiment instead. */
  document?: SystemsDocument;
  sourceFor(context: FieldContext): Source;
}

export interface OpenOptions {
  warn: TextFile['warn'];
  /** Only a workbook has sheets. */
  sheet?: string;
}

const SIZE_LIMITS: Record<Format, number> = {
  csv: 400 * MEGABYTE,
  json: 100 * MEGABYTE,
  jsonl: 100 * MEGABYTE,
  yaml: 20 * MEGABYTE,
};

const EXTENSIONS = new Map<string, Format>([
  ['.csv', 'csv'],
  ['.tsv', 'csv'],
  ['.json', 'json'],
  ['.jsonl', 'jsonl'],
  ['.ndjson', 'jsonl'],
  ['.yaml', 'yaml'],
  ['.yml', 'yaml'],
]);

function guessFormat(text: string): Format {
  const head = text.slice(0, 10_000).trimStart();
  if (/^(\[\s*)*[[{]\s*(["\]}]|$)/.test(head.slice(0, 200))) return 'json';
  const hasKeys = /^(- )?[{[ ]*["']?[\p{L}_ ]{1,40}["']?:\s/mu.test(head);
  const header = findHeader(text);
  const hasHeader = header && !fieldColumns(header.labels).some(({ label }) => label.includes(':'));
  return hasKeys && !hasHeader ? 'yaml' : 'csv';
}

function formatByName(name: string): Format | undefined {
  return EXTENSIONS.get(extname(name).toLowerCase());
}

/** Text copied from Markdown may bring its code fence. The lines stay, so that places hold. */
function withoutFence(file: TextFile): TextFile {
  const [opening] = /^```\w*(?=\n)/.exec(file.text) ?? [];
  if (!opening) return file;
  return {
    ...file,
    text: file.text
      .slice(opening.length)
      .trimEnd()
      .replace(/\n```$/, '\n'),
  };
}

/** Only the text shows this: once parsed, [950, 1,200] is three numbers like any others. */
function warnOfTightCommas({ name, text, warn }: TextFile): void {
  let first: string | undefined;
  let others = 0;
  for (const { 1: list, index } of text.matchAll(/\[([\d\s.,]+)\]/g)) {
    const warning = tightCommaWarning(list);
    if (!warning) continue;
    if (first) others++;
    else first = `${name}, line ${text.slice(0, index).split('\n').length}: ${warning}`;
  }
  if (first) warn(others > 0 ? `${first} Likewise for ${counted(others, 'other list')}.` : first);
}

function systemsInStream(stream: TextStream, size: number): SystemsInput {
  const { name, warn } = stream;
  const format = formatByName(name) ?? guessFormat(headOf(stream, HEAD_LENGTH).text);
  if (size > SIZE_LIMITS[format]) throw tooLarge(name, SIZE_LIMITS[format]);
  if (format === 'csv')
    return { name, warn, sourceFor: ({ needs }) => tableSource(tableInCsv(stream), needs) };
  const whole = withoutFence(wholeText(stream));
  if (format !== 'yaml') checkMemoryFor(whole, 'JSON');
  const file = format === 'yaml' ? whole : withoutNaN(whole);
  warnOfTightCommas(file);
  const isLines =
    format === 'jsonl' ? !/^\s*\[/.test(file.text) : format === 'json' && isJsonLines(file.text);
  if (isLines)
    return { name, warn, sourceFor: (context) => documentSource(parseJsonLines(file), context) };
  let parsed: ParsedDocument | undefined;
  const parse = (): ParsedDocument =>
    (parsed ??= format === 'yaml' ? parseYaml(file, 'failsafe') : parseJson(file));
  return {
    name,
    warn,
    document: { file, size, format: format === 'yaml' ? 'yaml' : 'json', parse },
    sourceFor: (context) => documentSource(parse(), context),
  };
}

export function systemsInBytes(file: ByteFile, { warn, sheet }: OpenOptions): SystemsInput {
  const { name } = file;
  if (sheet !== undefined && typeof sheet !== 'string')
    reject('sheet', sheet, "give the sheet's name");
  if (isZip(file))
    return {
      name,
      warn,
      sourceFor: ({ needs }) => tableSource(workbookTable(file, sheet, warn), needs),
    };
  if (sheet !== undefined)
    throw optionError('sheet', `is for a workbook, and ${name} is none: leave it out.`);
  return systemsInStream(streamText(file, warn), file.size);
}

/** A user's file, or standard input for `-`. */
export function openSystems(path: string, options: OpenOptions): SystemsInput {
  return systemsInBytes(openBytes(path, SIZE_LIMITS[formatByName(path) ?? 'csv']), options);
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
