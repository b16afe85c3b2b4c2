// The one way from requests to tables and figures: ask, read the rows, present.
import { grouped } from '../../common/text/wording.js';
import { attempted, InputError } from '../../inventory/model/input-error.js';
import { Groups } from '../../common/collections.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { Query } from './query.js';
import type { Question, RowReader, StudyRow } from '../summaries/study-rows.js';
import { readInto } from '../summaries/study.js';

/** A table or a figure whose names have been checked. */
export interface Requested<Answer> {
  readonly query: Query;
  /** Once the query's profilers have had every row. */
  ask(): Question<Answer>;
}

/** A request on its way. Bad input stops it alone, and not the others that share its rows. */
class Attempt<Answer> {
  fault: InputError | undefined;

  constructor(readonly request: Requested<Answer>) {}

  run<T>(step: () => T): T | undefined {
    if (this.fault) return undefined;
    const result = attempted(step);
    if (!(result instanceof InputError)) return result;
    this.fault = result;
    return undefined;
  }
}

interface Reading {
  attempt: Attempt<unknown>;
  readers: readonly RowReader[];
}

/** One pass serves all the requests that have the same studies. */
async function readFor(readings: readonly Reading[], signal?: AbortSignal): Promise<void> {
  const passes = new Groups<string, Reading[]>(() => []);
  for (const reading of readings.filter(({ readers }) => readers.length > 0)) {
    const { studies } = reading.attempt.request.query;
    passes.at(JSON.stringify(studies.map(({ name, folder }) => [name, folder.path]))).push(reading);
  }
  for (const pass of passes.values()) {
    const guarded = pass.map(({ attempt, readers }) => ({
      add: (row: StudyRow): void => attempt.run(() => readers.forEach((reader) => reader.add(row))),
    }));
    for (const study of pass[0].attempt.request.query.studies)
      await readInto(guarded, study, signal);
  }
}

/** The answer to each request, or what is wrong with it. */
export async function answerEach<Answer>(
  requests: readonly Requested<Answer>[],
  signal?: AbortSignal,
): Promise<(Answer | InputError)[]> {
  const attempts = requests.map((request) => new Attempt(request));
  await readFor(
    attempts.map((attempt) => ({ attempt, readers: attempt.request.query.profilers })),
    signal,
  );
  const asked = attempts.map((attempt) => {
    const question = attempt.run(() => attempt.request.ask());
    return { attempt, question, readers: question?.readers ?? [] };
  });
  await readFor(asked, signal);
  return asked.map(
    ({ attempt, question }) =>
      attempt.run(() => question?.present()) ?? (attempt.fault as InputError),
  );
}

export async function answerOne<Answer>(
  request: Requested<Answer>,
  signal?: AbortSignal,
): Promise<Answer> {
  const [answer] = await answerEach([request], signal);
  if (answer instanceof InputError) throw answer;
  return answer;
}

/** For what rests on one system, which the conditions must pick out. */
export function ofOneSystem<Answer>(
  query: Query,
  what: string,
  present: (row: StudyRow) => Answer,
): Question<Answer> & { count(): number } {
  let first: StudyRow | undefined;
  let count = 0;
  const add = (row: StudyRow): void => {
    if (!query.filter.passes(row)) return;
    first ??= row;
    count++;
  };
  const checked = (): Answer => {
    query.checkSelection(count);
    if (!first || count > 1 || query.filter.caution)
      throw new InputError(
        phrase`${what} is of one system, and there ${count > 1 ? `are ${grouped(count)}${query.repeatsCaution ? ' rows' : ''}` : 'may be more'}: pick one with ${option('where')}, by its settings or its name${query.repeatsCaution ? ', and its parameters' : ''}.`,
      );
    return present(first);
  };
  return { readers: [{ add }], present: checked, count: () => count };
}

export function madeFrom<Answer, Made>(
  requested: Requested<Answer>,
  make: (answer: Answer) => Made,
): Requested<Made> {
  const ask = (): Question<Made> => {
    const { readers, present } = requested.ask();
    return { readers, present: () => make(present()) };
  };
  return { query: requested.query, ask };
}
