// Tells an experiment from a file of systems, since `sweep` takes either.
import { isMapping, type Mapping, type ParsedDocument, parseYaml } from '../input/document.js';
import { isDataFrame } from '../input/documents/entries.js';
import { fieldNamed, isListField } from '../input/fields.js';
import type { SystemsInput } from '../input/open.js';
import { ifSound } from '../input/problems.js';
import { MEGABYTE } from '../input/text.js';
import { nearestName } from '../model/input-error.js';
import { experimentSchema } from './schema.js';

const OWN_KEYS = ['seed', 'instances', 'heuristics', 'budget', 'description', 'demandUnit'];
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
  if (experimentSchema.safeParse(document.value).success) return true;
  const settings = settingsIn(document) ?? {};
  const isOwnKey = (key: string): boolean =>
    ['paired', 'figures'].includes(key) ||
    (!fieldNamed(key) && nearestName(key, OWN_KEYS) !== undefined);
  return Object.keys(settings).some(isOwnKey) || Object.entries(settings).some(variesField);
}

/** The input as an experiment's document, unless it holds systems. */
export function experimentIn({ document }: SystemsInput): ParsedDocument | undefined {
  if (!document || document.size > MEGABYTE) return undefined;
  const { file, format, parse } = document;
  // An experiment is YAML, of which JSON is nearly a part. Faults are named in the file's own terms.
  const parsed =
    format === 'json'
      ? (ifSound(parse) ?? ifSound(() => parseYaml(file, 'core')) ?? parse())
      : parseYaml(file, 'core');
  return isExperiment(parsed) ? parsed : undefined;
}
