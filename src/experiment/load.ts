import type { z } from 'zod';
import { type ParsedDocument, parseYaml, type Path } from '../files/document.js';
import { Problems } from '../files/problems.js';
import { MEGABYTE, readText } from '../files/text.js';
import { InputError, show } from '../model/input-error.js';
import type { Experiment } from './experiment.js';
import { resolveExperiment } from './resolve.js';
import { type ExperimentFile, experimentSchema } from './schema.js';

type Issue = z.core.$ZodIssue;

/** For a value with several allowed forms, the faults of the form that the user was writing. */
function* plainIssues(
  issues: readonly Issue[],
  prefix: Path,
): Generator<{ path: Path; issue: Issue }> {
  for (const issue of issues) {
    const path = [...prefix, ...(issue.path as Path)];
    const isOtherForm = ([first]: Issue[]): boolean =>
      first.path.length === 0 && (first.code === 'invalid_type' || first.code === 'invalid_value');
    const meant = issue.code === 'invalid_union' && issue.errors.find((form) => !isOtherForm(form));
    if (meant) yield* plainIssues(meant, path);
    else yield { path, issue };
  }
}

function keyName(path: Path): string {
  return path
    .map((key, i) => (typeof key === 'number' ? ` entry ${key + 1}` : i > 0 ? `.${key}` : key))
    .join('');
}

/** Marks an error that already says where it is. */
class PlacedError extends InputError {}

export function parseExperiment({ value, placeOf }: ParsedDocument): Experiment {
  const parsed = experimentSchema.safeParse(value);
  const problems = new Problems();
  for (const { path, issue } of plainIssues(parsed.error?.issues ?? [], [])) {
    if (issue.code === 'unrecognized_keys') {
      const fixes = issue.message.split('\n');
      for (const [i, key] of issue.keys.entries()) {
        problems.add(
          placeOf([...path, key]),
          `${show(keyName([...path, key]))} is not a key: ${fixes[i]}`,
        );
      }
    } else {
      const found = path.reduce((parent, key) => (parent as Record<string, unknown>)?.[key], value);
      const isQuoted = typeof found === 'string' && /^[\d.]+$/.test(found);
      const fix = isQuoted ? 'write numbers without quotation marks.' : issue.message;
      problems.add(placeOf(path), `${keyName(path) || 'the experiment'} is ${show(found)}: ${fix}`);
    }
  }
  problems.throwIfAny();
  return resolveExperiment(parsed.data as ExperimentFile, (path, check) => {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof PlacedError) throw error;
      throw new PlacedError(`${placeOf(path)}: ${error.message}`);
    }
  });
}

export interface Overrides {
  seed?: number;
  instances?: number;
}

export function loadExperiment(
  path: string,
  overrides: Overrides,
  warn: (message: string) => void,
): Experiment {
  const { value, placeOf } = parseYaml(readText(path, MEGABYTE, warn), 'core');
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    return parseExperiment({ value, placeOf });
  const settings: Record<string, unknown> = { ...value };
  if (settings.budget === Infinity) settings.budget = 'Infinity';
  for (const [key, override] of Object.entries(overrides))
    settings[key] = override ?? settings[key];
  return parseExperiment({ value: settings, placeOf });
}
