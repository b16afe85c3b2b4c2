import { extname } from 'node:path';
import { InputError } from '../model/input-error.js';
import { findHeader } from './csv-header.js';
import { parseJson, parseYaml } from './document.js';
import type { NamedSystem } from './system-fields.js';
import { systemsFromCsv } from './systems-csv.js';
import { systemsFromDocument } from './systems-document.js';
import { MEGABYTE, readText, type TextFile, tooLarge } from './text.js';

type Format = 'csv' | 'json' | 'yaml';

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

export function parseSystems(file: TextFile, needsTarget: boolean): NamedSystem[] {
  const format = EXTENSIONS.get(extname(file.name).toLowerCase()) ?? guessFormat(file.text);
  if (file.text.length > SIZE_LIMITS[format]) throw tooLarge(file.name, SIZE_LIMITS[format]);
  const systems =
    format === 'csv'
      ? systemsFromCsv(file, needsTarget)
      : systemsFromDocument(
          format === 'json' ? parseJson(file) : parseYaml(file, 'failsafe'),
          file,
          needsTarget,
        );
  if (systems.length === 0)
    throw new InputError(`${file.name} holds no systems: add at least one.`);
  return systems;
}

/** Reads many systems from CSV, JSON or YAML, and reports every bad one together. */
export function readSystems(
  path: string,
  needsTarget: boolean,
  warn: TextFile['warn'],
): NamedSystem[] {
  const format = EXTENSIONS.get(extname(path).toLowerCase()) ?? 'csv';
  return parseSystems(readText(path, SIZE_LIMITS[format], warn), needsTarget);
}
