// Tells an experiment from a file of systems, since `sweep` takes either.
import { isMapping, type Mapping, type ParsedDocument, parseYaml } from '../input/document.js';
import { isDataFrame } from '../input/documents/entries.js';
import { fieldNamed, isListField } from '../input/fields.js';
import type { SystemsDocument, SystemsInput } from '../input/open.js';
import { ifSound } from '../input/problems.js';
import { MEGABYTE } from '../input/text.js';
import { InputError, nearestName } from '../../inventory/model/input-error.js';
import { experimentSchema } from './schema.js';

const LARGEST_EXPERIMENT = MEGABYTE;
const OWN_KEYS = [
  'seed',
  'instances',
  'heuristics',
  'budget',
  'correctedBudget',
  'description',
  'demandUnit',
];
const SHAPING_KEYS = /^(?:shape|each|total|share|from|to|step|uniform|logUniform|choice)$/i;

function isShaped(value: unknown): boolean {
  return isMapping(value) && Object.keys(value).some((key) => SHAPING_KEYS.test(key));
}

/** Whether a field stands for more than one value, as only an experiment's can. */
function variesField([key, value]: [string, unknown]): boolean {
  const field = fieldNamed(key);
  if (!field || field === 'name') return false;
  if (!Array.isArray(value)) return isShaped(value);
  if (value.some((entry) => Array.isArray(entry) || isShaped(entry))) return true;
  return !isListField(field) && !value.some(isMapping);
}

/** The document's settings, unless it plainly holds systems. */
function settingsIn(document: ParsedDocument): Mapping | undefined {
  const { value } = document;
  if (!isMapping(value)) return undefined;
  if (Array.isArray(value.systems) || isMapping(value.system)) return undefined;
  // Stockpyl saves its networks under this key.
  if (Array.isArray(value.instances) && value.instances.some(isMapping)) return undefined;
  const isFrame = !Object.values(value).some(isShaped) && isDataFrame(document);
  return isFrame ? undefined : value;
}

/** A mapping that could be either is an experiment. One with a mistake must not pass for a system. */
function isExperiment(document: ParsedDocument): boolean {
  if (!isMapping(document.value)) return !Array.isArray(document.value);
  // One plain system with echelon costs was a list of systems before experiments took those.
  if (experimentSchema.safeParse(document.value).data?.holdingCosts) return true;
  const settings = settingsIn(document) ?? {};
  const isOwnKey = (key: string): boolean =>
    ['paired', 'figures', 'parameters'].includes(key) ||
    (!fieldNamed(key) && nearestName(key, OWN_KEYS) !== undefined);
  return Object.keys(settings).some(isOwnKey) || Object.entries(settings).some(variesField);
}

/** An experiment is YAML, of which JSON is nearly a part. Faults are named in the file's own terms. */
function parsedAsExperiment({ file, format, parse }: SystemsDocument): ParsedDocument {
  if (format === 'yaml') return parseYaml(file, 'core');
  return ifSound(parse) ?? ifSound(() => parseYaml(file, 'core')) ?? parse();
}

function refuseBackorderCost({ value, placeOf }: ParsedDocument, name: string): void {
  if (!isMapping(value)) return;
  const key = Object.keys(value).find((label) => fieldNamed(label) === 'backorderCost');
  if (key === undefined) return;
  const solving = Object.entries(value).some(variesField)
    ? 'list the systems one by one in a FILE, each with its cost, and run serial-bounds solve FILE'
    : `run serial-bounds solve ${name}`;
  throw new InputError(
    `${placeOf([key])}: a sweep is for fill-rate targets, so it cannot use ${key}: give fillRate alone, or ${solving}.`,
  );
}

/** The input as an experiment's document, unless it holds systems. */
export function experimentIn({ document, name }: SystemsInput): ParsedDocument | undefined {
  if (!document) return undefined;
  if (document.size > LARGEST_EXPERIMENT) {
    // Its values are text in this reading, so its keys must show what the schema would.
    const parsed = document.parse();
    const keys = Object.keys(settingsIn(parsed) ?? {});
    const hasOnlyOurKeys = keys.length > 0 && keys.every((key) => key in experimentSchema.shape);
    if (!hasOnlyOurKeys && !isExperiment(parsed)) return undefined;
    const fix = 'use ranges in place of long lists, or give the systems one by one, as a CSV file';
    throw new InputError(
      `${name} is an experiment, and over their limit of ${LARGEST_EXPERIMENT / MEGABYTE} MB: ${fix}.`,
    );
  }
  const parsed = parsedAsExperiment(document);
  if (!isExperiment(parsed)) return undefined;
  refuseBackorderCost(parsed, name);
  return parsed;
}

/** For a command that failed to read systems: whether the file varies them as an experiment does. */
export function looksLikeExperiment({ document }: SystemsInput): boolean {
  const parsed = document && ifSound(document.parse);
  const settings = (parsed && settingsIn(parsed)) ?? {};
  return (
    Object.entries(settings).some(variesField) &&
    Object.keys(settings).some((key) => fieldNamed(key) === 'fillRate')
  );
}
