import * as z from 'zod';
import { show, suggest } from '../../inventory/model/input-error.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { ParsedDocument, Path } from './document.js';
import { Problems } from './problems.js';

export function mapping<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape).filter((key) => key !== '$schema');
  return z.strictObject(shape, {
    // One line for each unknown key.
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => suggest(key, known)).join('\n')
        : `give keys with values, such as ${known.slice(0, 3).join(', ')}.`,
  });
}

export function oneOf<const Names extends readonly [string, ...string[]]>(
  names: Names,
): z.ZodEnum<{ [Name in Names[number]]: Name }> {
  return z.enum(names, { error: ({ input }) => suggest(input, names) });
}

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

/** Checks a user's document against a schema, and reports every fault at its place. Options have none. */
export function checked<T>(schema: z.ZodType<T>, { value, placeOf }: ParsedDocument): T {
  const parsed = schema.safeParse(value);
  const givenAt = (path: Path): unknown =>
    path.reduce((parent, key) => (parent as Record<string, unknown>)?.[key], value);
  const problems = new Problems();
  for (const { path, issue } of plainIssues(parsed.error?.issues ?? [], [])) {
    if (issue.code === 'unrecognized_keys') {
      const fixes = issue.message.split('\n');
      for (const [i, key] of issue.keys.entries()) {
        // In { y: a,b }, YAML takes b for a key without a value.
        const hint =
          givenAt([...path, key]) === null
            ? ' If it belongs to the value before it, put that whole value in quotation marks.'
            : '';
        problems.add(
          placeOf([...path, key]),
          `${show(keyName([...path, key]))} is not a key: ${fixes[i] ?? fixes[0]}${hint}`,
        );
      }
    } else {
      const found = givenAt(path);
      const isQuoted =
        issue.code !== 'invalid_key' && typeof found === 'string' && /^[\d.]+$/.test(found);
      const fix =
        isQuoted && issue.code !== 'custom'
          ? 'write numbers without quotation marks.'
          : issue.message;
      const [place, [first, ...rest]] = [placeOf(path), path];
      const name = place
        ? keyName(path) || 'the content'
        : phrase`${option(String(first))}${keyName(['', ...rest])}`;
      problems.add(place, phrase`${name} is ${show(found)}: ${fix}`);
    }
  }
  problems.throwIfAny();
  return parsed.data as T;
}
