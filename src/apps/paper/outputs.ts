// Each output of a paper as a request, and what its answer is made into.
import type { Path } from '../../studies/input/document.js';
import { Problems } from '../../studies/input/problems.js';
import { attempted, InputError, show } from '../../inventory/model/input-error.js';
import type { Requested } from '../../outputs/requests/answers.js';
import { RequestColumns } from '../../outputs/requests/request-columns.js';
import type { Study } from '../../outputs/summaries/study.js';
import { phrase, type Words } from '../../inventory/model/phrase.js';
import { ifSolved } from '../../outputs/requests/study-columns.js';
import { kindOf, type Made, type SectionName, SECTIONS } from './output-kinds.js';
import { type PaperFile, studiesOf } from './paper-file.js';

export interface Output {
  kind: SectionName;
  name: string;
  /** Its own labels, apart from those of the whole paper. */
  labels: string[];
  requested: Requested<Made>;
}

export function titleOfOutput({ kind, name }: Pick<Output, 'kind' | 'name'>): string {
  return `the ${kind.slice(0, -1)} ${name}`;
}

export function inOutput(output: Pick<Output, 'kind' | 'name'>, words: Words): Words {
  return phrase`in ${titleOfOutput(output)}, ${words}`;
}

/** Notes bad input under the line of the output, or of the key at fault. */
export function addFault(
  file: PaperFile,
  output: Pick<Output, 'kind' | 'name'>,
  { field, words }: InputError,
  problems: Problems,
): void {
  const place = file.placeOf([output.kind, output.name, ...(field ? [field] : [])]);
  problems.add(place, inOutput(output, words));
}

/** Checks each of the paper's computed columns, against all its studies together. */
export function checkPaperColumns(file: PaperFile, studies: readonly Study[]): void {
  const problems = new Problems();
  const columns = file.content.columns ?? {};
  let all = new RequestColumns(studies, { columns });
  for (const name of Object.keys(columns)) {
    const found = problems.attempt(
      () => file.placeOf(['columns', name]),
      () => ifSolved(() => all.find('column', name)),
    );
    if (!found) all = new RequestColumns(studies, { columns });
    // Every column that uses this one would repeat its fault.
    problems.throwIfAny();
  }
}

/** The outputs that rest on these studies alone, with every name checked. */
export function outputsOf(file: PaperFile, studies: readonly Study[]): Output[] {
  const { content } = file;
  const problems = new Problems();
  const outputs: Output[] = [];
  for (const kind of SECTIONS) {
    for (const [name, entry] of Object.entries(content[kind] ?? {})) {
      const own = studiesOf(file, entry).map((wanted) =>
        studies.find((study) => study.name === wanted),
      );
      if (!own.every((study) => study !== undefined)) continue;
      const request = {
        ...entry,
        name,
        columns: { ...content.columns, ...entry.columns },
        labels: { ...content.labels, ...entry.labels },
      };
      const labels = Object.keys(entry.labels ?? {});
      const requested = attempted(() => ifSolved(() => kindOf(kind).request(request, own)));
      if (requested instanceof InputError) addFault(file, { kind, name }, requested, problems);
      else if (requested) outputs.push({ kind, name, labels, requested });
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
  const warnings: Words[] = shared.map((label) => idle(['labels', label]));
  for (const output of outputs) {
    const { valueWarnings, columns } = output.requested.query;
    for (const label of output.labels)
      if (isUnused(label, output)) warnings.push(idle([output.kind, output.name, 'labels', label]));
    for (const warning of [...valueWarnings, ...columns.labels.faults])
      warnings.push(inOutput(output, warning));
  }
  return warnings;
}
