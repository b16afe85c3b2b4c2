import { isMapping, type ParsedDocument, type Path } from '../input/document.js';
import { checked } from '../input/schema-check.js';
import { InputError } from '../../inventory/model/input-error.js';
import { phrase, type Warn } from '../../inventory/model/phrase.js';
import type { Experiment } from './experiment.js';
import { resolveExperiment } from './resolve.js';
import { experimentSchema } from './schema.js';

/** Marks an error that already says where it is. */
class PlacedError extends InputError {}

export function parseExperiment(document: ParsedDocument, warn?: Warn): Experiment {
  const { placeOf } = document;
  return resolveExperiment(checked(experimentSchema, document), (path, check) => {
    try {
      return check((message) => warn?.(phrase`${placeOf(path)}: ${message}`));
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof PlacedError) throw error;
      throw new PlacedError(phrase`${placeOf(path)}: ${error.words}`);
    }
  });
}

/** Replaces the settings that an override gives, before anything is checked. */
export function experimentFrom(
  { value, placeOf }: ParsedDocument,
  overrides: object,
  warn?: Warn,
): Experiment {
  if (!isMapping(value)) return parseExperiment({ value, placeOf });
  const settings = { ...value };
  for (const [key, override] of Object.entries(overrides))
    settings[key] = override ?? settings[key];
  for (const key of ['budget', 'correctedBudget'])
    if (settings[key] === Infinity) settings[key] = 'Infinity';
  const isGiven = (key: string | number): boolean => Reflect.get(overrides, key) !== undefined;
  const place = (path: Path): string => (isGiven(path[0]) ? 'the options' : placeOf(path));
  return parseExperiment({ value: settings, placeOf: place }, warn);
}
