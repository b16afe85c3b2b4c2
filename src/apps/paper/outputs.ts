// Each output of a paper as a request, and what its answer is made into.
import type { Figure } from '../../outputs/figures/figure.js';
import { RequestedFigure } from '../../outputs/figures/requested-figure.js';
import type { Path } from '../../studies/input/document.js';
import { Problems } from '../../studies/input/problems.js';
import { InputError, show } from '../../inventory/model/input-error.js';
import { requestedTable } from '../../outputs/tables/ranked-table.js';
import { RequestedProof } from '../../outputs/tables/requested-proof.js';
import { releaseCautions, type TableAnswer } from '../../outputs/tables/table-answer.js';
import type { Requested } from '../../outputs/requests/answers.js';
import { Query } from '../../outputs/requests/query.js';
import { RequestColumns } from '../../outputs/requests/request-columns.js';
import type { Question } from '../../outputs/summaries/study-rows.js';
import type { Study } from '../../outputs/summaries/study.js';
import {
  type CommonRequest,
  type FigureRequest,
  namesIn,
  type TableRequest,
} from '../../outputs/requests/request.js';
import type { Proof } from '../../common/text/proof.js';
import { sentences } from '../../common/text/wording.js';
import { phrase, type Words } from '../../inventory/model/phrase.js';
import { type OutputKind, type PaperFile, SECTIONS, studiesOf } from './paper-file.js';

export type NumberValue = number | number[];

/** An answer, in the one form that its kind has. */
export interface Made {
  figure?: Figure;
  table?: TableAnswer;
  number?: { text: string; value: NumberValue; caption: string };
  proof?: Proof;
  /** What a reader of the bare output would not be told. */
  cautions: string[];
}

export interface Output {
  kind: OutputKind;
  name: string;
  /** Its own labels, apart from those of the whole paper. */
  labels: string[];
  requested: Requested<Made>;
}

export function titleOfOutput({ kind, name }: Pick<Output, 'kind' | 'name'>): string {
  return `the ${kind.slice(0, -1)} ${name}`;
}

function madeFrom<Answer>(
  requested: Requested<Answer>,
  make: (answer: Answer) => Made,
): Requested<Made> {
  const { query } = requested;
  const ask = (): Question<Made> => {
    const { readers, present } = requested.ask();
    const withRelease = (made: Made): Made => ({
      ...made,
      cautions: [...made.cautions, ...releaseCautions(query)],
    });
    return { readers, present: () => withRelease(make(present())) };
  };
  return { query, ask };
}

function numberFromTable({ single, table, cautions }: TableAnswer, query: Query): Made {
  if (!single)
    throw new InputError(
      'a number needs one column of numbers: name one, or one entry of a list, such as optimal_policy_1.',
      'y',
    );
  const { text, value } = single;
  // Systems that a condition cannot judge may or may not count.
  if (value !== undefined && !query.filter.caution)
    return { number: { text, value, caption: table.caption }, cautions };
  const wayOut =
    single.isUnproven || query.filter.caution
      ? "Raise the study's budget (correctedBudget, for that bound), or narrow it with where to settings that are all proven, such as fewer stages."
      : 'Ask for another statistic, or for other systems.';
  throw new InputError(sentences('the rows do not settle it.', ...cautions, wayOut));
}

function requestFor(
  kind: OutputKind,
  name: string,
  entry: Omit<CommonRequest, 'y'>,
  studies: readonly Study[],
): Requested<Made> {
  if (kind === 'proofs') return madeFrom(new RequestedProof(entry, studies), (answer) => answer);
  if (kind === 'figures') {
    const figure = new RequestedFigure({ ...(entry as FigureRequest), name }, studies);
    return madeFrom(figure, (drawn) => ({ figure: drawn, cautions: drawn.cautions ?? [] }));
  }
  const request = entry as TableRequest;
  const table = requestedTable(request, studies);
  if (kind === 'tables')
    return madeFrom(table, (answer) => ({ table: answer, cautions: answer.cautions }));
  if (namesIn(request.y).length > 1)
    throw new InputError('a number needs one column: name one.', 'y');
  return madeFrom(table, (answer) => numberFromTable(answer, table.query));
}

/** Notes bad input under the line of the output, or of the key at fault. */
export function addFault(
  file: PaperFile,
  output: Pick<Output, 'kind' | 'name'>,
  { field, words }: InputError,
  problems: Problems,
): void {
  problems.add(
    file.placeOf([output.kind, output.name, ...(field ? [field] : [])]),
    phrase`in ${titleOfOutput(output)}, ${words}`,
  );
}

/** Checks each of the paper's computed columns, against all its studies together. */
export function checkPaperColumns(file: PaperFile, studies: readonly Study[]): void {
  const problems = new Problems();
  const columns = file.content.columns ?? {};
  for (const name of Object.keys(columns))
    problems.attempt(
      () => file.placeOf(['columns', name]),
      () => new RequestColumns(studies, { columns }).find('column', name),
    );
  problems.throwIfAny();
}

/** The outputs that rest on these studies alone, with every name checked. */
export function outputsOf(file: PaperFile, studies: readonly Study[]): Output[] {
  const { content } = file;
  const problems = new Problems();
  const outputs: Output[] = [];
  for (const kind of SECTIONS) {
    for (const [name, given] of Object.entries(content[kind] ?? {})) {
      const entry: Omit<CommonRequest, 'y'> & { from?: string | string[] } = given;
      const own = studiesOf(file, entry).map((wanted) =>
        studies.find((study) => study.name === wanted),
      );
      if (!own.every((study) => study !== undefined)) continue;
      const request = {
        ...entry,
        columns: { ...content.columns, ...entry.columns },
        labels: { ...content.labels, ...entry.labels },
      };
      try {
        const requested = requestFor(kind, name, request, own);
        outputs.push({ kind, name, labels: Object.keys(entry.labels ?? {}), requested });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        addFault(file, { kind, name }, error, problems);
      }
    }
  }
  problems.throwIfAny();
  return outputs;
}

/** The labels and conditions that matched nothing, and so may be misspelt. */
export function idleWarnings(
  file: PaperFile,
  outputs: readonly Output[],
  isWhole: boolean,
): Words[] {
  const isUnused = (label: string, { requested }: Output): boolean =>
    requested.query.columns.labels.unused.includes(label);
  const idle = (path: Path): string =>
    `${file.placeOf(path)}: the label ${show(path.at(-1))} names no column, method or value that is shown.`;
  const shared = Object.keys(file.content.labels ?? {}).filter(
    (label) => isWhole && outputs.every((output) => isUnused(label, output)),
  );
  return [
    ...shared.map((label) => idle(['labels', label])),
    ...outputs.flatMap((output) => [
      ...output.labels
        .filter((label) => isUnused(label, output))
        .map((label) => idle([output.kind, output.name, 'labels', label])),
      ...output.requested.query.valueWarnings.map(
        (warning) => phrase`in ${titleOfOutput(output)}, ${warning}`,
      ),
    ]),
  ];
}
