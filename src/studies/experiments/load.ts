import { isMapping, type ParsedDocument, type Path } from '../input/document.js';
import { checked } from '../input/schema-check.js';
import { attempted, InputError } from '../../inventory/model/input-error.js';
import { phrase, type Warn } from '../../inventory/model/phrase.js';
import type { Experiment } from './experiment.js';
import { type At, resolveExperiment, resolveParameters } from './resolve.js';
import { experimentSchema } from './schema.js';

/** Marks an error that already says where it is. */
class PlacedError extends InputError {}

function checkingIn({ placeOf }: ParsedDocument, warn?: Warn): At {
  return (path, check) => {
    const result = attempted(() => check((words) => warn?.(phrase`${placeOf(path)}: ${words}`)));
    if (!(result instanceof InputError)) return result;
    throw result instanceof PlacedError
      ? result
      : new PlacedError(phrase`${placeOf(path)}: ${result.words}`);
  };
}

export function parseExperiment(document: ParsedDocument, warn?: Warn): Experiment {
  return resolveExperiment(checked(experimentSchema, document), checkingIn(document, warn));
}

/** Those of a list of systems, which come from the options alone. */
export function parseParameters(parameters: unknown, warn: Warn): Experiment['parameters'] {
  const document = { value: { parameters }, placeOf: (): string => 'the options' };
  const given = checked(experimentSchema.pick({ parameters: true }), document);
  return resolveParameters(given.parameters, checkingIn(document, warn));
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
    // Parameters are replaced one by one.
    settings[key] =
      isMapping(override) && isMapping(value[key])
        ? { ...value[key], ...override }
        : (override ?? value[key]);
  for (const key of ['budget', 'correctedBudget'])
    if (settings[key] === Infinity) settings[key] = 'Infinity';
  const isGiven = (key: string | number): boolean => Reflect.get(overrides, key) !== undefined;
  const place = (path: Path): string => (isGiven(path[0]) ? 'the options' : placeOf(path));
  return parseExperiment({ value: settings, placeOf: place }, warn);
}
