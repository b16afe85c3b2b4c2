// The column of what went wrong in a user's methods.
import type { MethodKind } from '../../inventory/methods/own-methods.js';
import { option, phrase, type Phrase, type Words } from '../../inventory/model/phrase.js';
import { MAY_BE_EMPTY } from './column.js';
import type { StoredRow } from './stored-row.js';
import { fromMethods, type SolutionColumn } from './solution-column.js';

export const BETWEEN_ERRORS = ' | ';

export const ERRORS_COLUMN: SolutionColumn = {
  name: 'method_errors',
  since: 2,
  type: 'text',
  title: 'Method errors',
  ...MAY_BE_EMPTY,
  ...fromMethods(({ errors }) => errors?.join(BETWEEN_ERRORS)),
};

export interface MethodFailure {
  kind: MethodKind;
  name: string;
  /** The seconds after which it was stopped, if that is what happened. */
  timeout?: number;
  /** What happened, in words that follow the method's name. */
  words: Words;
}

/** It goes into the rows, so it never changes. */
export function timeoutWords(seconds: number): Phrase {
  return phrase`was stopped after ${seconds} s, by ${option('methodTimeout')}.`;
}

/** A user's own text stands in double quotes, and may hold anything. */
const ONE_ERROR =
  /(?:^| \| )(bound|heuristic|measure) (\S+) ((?:"(?:[^"\\]|\\.)*"|[^"])*?)(?= \| |$)/gy;

/** The one place that reads our own words back. */
export function methodFailuresIn(row: StoredRow): MethodFailure[] {
  return [...row.textIfAny(ERRORS_COLUMN.name).matchAll(ONE_ERROR)].map(([, kind, name, text]) => {
    const seconds = Number(/\d\S*/.exec(text));
    const method = { kind: `${kind}s` as MethodKind, name };
    const stopped = timeoutWords(seconds);
    return text.startsWith(String(stopped))
      ? {
          ...method,
          timeout: seconds,
          words: phrase`${stopped}${text.slice(String(stopped).length)}`,
        }
      : { ...method, words: text };
  });
}

/** A call that threw may work next time. One that was stopped is worth it only under another limit. */
export function isWorthRetrying({ timeout }: MethodFailure, limit: number | undefined): boolean {
  return timeout === undefined || timeout !== limit;
}

export function failureText({ kind, name, words }: MethodFailure): string {
  return `${kind.slice(0, -1)} ${name} ${words}`;
}
