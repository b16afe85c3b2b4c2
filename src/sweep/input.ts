// Tells an experiment from a file of systems, since `sweep` takes either.
import { isMapping, type ParsedDocument, parseJson, parseYaml } from '../input/document.js';
import { fieldNamed } from '../input/fields.js';
import { formatOf, type SystemsInput } from '../input/open.js';
import { MEGABYTE, type TextFile } from '../input/text.js';
import { nearestName } from '../model/input-error.js';
import { experimentSchema } from './schema.js';

const OWN_KEYS = [
  'seed',
  'instances',
  'paired',
  'heuristics',
  'budget',
  'description',
  'demandUnit',
];
const SHAPING_KEYS = /^(?:shape|each|total|share|from|to|step|uniform|logUniform|choice)$/i;

function shapes(value: unknown): boolean {
  if (Array.isArray(value)) return value.some((entry) => Array.isArray(entry) || shapes(entry));
  return isMapping(value) && Object.keys(value).some((key) => SHAPING_KEYS.test(key));
}

/** A mapping that could be either is an experiment. One with a mistake must not pass for a system. */
export function isExperiment(file: TextFile): boolean {
  const format = formatOf(file);
  if (format === 'csv' || file.text.length > MEGABYTE) return false;
  const { value } =
    format === 'json' && /^\s*\[/.test(file.text) ? parseJson(file) : parseYaml(file, 'core');
  if (Array.isArray(value)) return false;
  if (!isMapping(value) || experimentSchema.safeParse(value).success) return true;
  if (Array.isArray(value.systems) || Array.isArray(value.instances) || isMapping(value.system))
    return false;
  const keys = Object.keys(value);
  const isAxis = (key: string): boolean =>
    /^(?:demandRate|fillRate|varianceToMean)$/.test(fieldNamed(key) ?? '') &&
    Array.isArray(value[key]);
  return keys.some(
    (key) => isAxis(key) || (fieldNamed(key) ? shapes(value[key]) : nearestName(key, OWN_KEYS)),
  );
}

/** The input as an experiment's document, unless it holds systems. */
export function experimentIn({ document }: SystemsInput): ParsedDocument | undefined {
  return document && isExperiment(document.file) ? parseYaml(document.file, 'core') : undefined;
}
