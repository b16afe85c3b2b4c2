// A user's own answers, given as columns NAME_bound and NAME_policy beside each system.
import { checkLevels } from '../../inventory/model/system.js';
import { isReserved, type MethodNames } from '../../inventory/methods/own-methods.js';
import { isReservedColumn } from '../rows/column-names.js';
import { isBlank } from '../rows/levels.js';
import type { SourceRow } from './source.js';
import { parseList } from './typed-lists.js';
import { cleaned, parseUnlimited } from './typed-numbers.js';
import type { FieldContext } from './typed-row.js';

/** By the method's name. A blank cell has no entry. */
export interface Answers {
  bounds: Record<string, number>;
  /** Local levels, upstream first. */
  heuristics: Record<string, number[]>;
}

export function answerColumn(label: string): { kind: keyof MethodNames; name: string } | undefined {
  const [, stem, suffix] = /^(.+?)[_ ](bound|policy)$/i.exec(label) ?? [];
  if (!stem) return undefined;
  const kind = suffix.toLowerCase() === 'bound' ? 'bounds' : 'heuristics';
  const name = stem.replace(/\s+/g, '_');
  return isReserved(kind, name) || isReservedColumn(label) ? undefined : { kind, name };
}

export function answersIn(
  row: SourceRow,
  stages: number,
  { problems, customerFirst }: FieldContext,
): Answers {
  const answers: Answers = { bounds: {}, heuristics: {} };
  for (const [label, typed] of row.extra) {
    const column = answerColumn(label);
    const text = cleaned(typed);
    if (!column || isBlank(text)) continue;
    problems.attempt(
      () => row.placeOfExtra(label),
      () => {
        if (column.kind === 'bounds') {
          answers.bounds[column.name] = parseUnlimited(label, text, row.mark);
          return;
        }
        const levels = parseList(label, text, row.mark);
        checkLevels(label, levels, stages);
        answers.heuristics[column.name] = customerFirst ? levels.toReversed() : levels;
      },
    );
  }
  return answers;
}
