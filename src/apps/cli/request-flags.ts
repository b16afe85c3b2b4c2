// The flags that table and plot share.
import { InputError, reject, show } from '../../inventory/model/input-error.js';
import type { CommonRequest } from '../../outputs/requests/request.js';
import { type Command, type Flags, type Lists, repeatedOption, textOption } from './flags.js';

export function requestOptions(group?: string): Command['options'] {
  return {
    where: textOption(
      'Only some systems, such as stages=3,4 or "fill_rate>=0.9,cost_shape=late"',
      group,
    ),
    column: repeatedOption('NAME=FORMULA: a computed column', group),
    label: repeatedOption('NAME=TEXT: your words for a column, a method or a value', group),
  };
}

function pairsIn(
  option: string,
  texts: readonly string[] | undefined,
  example: string,
): Record<string, string> | undefined {
  if (!texts) return undefined;
  const pairs = new Map<string, string>();
  for (const text of texts) {
    const [, name, value] = /^\s*([^=]*[^=\s])\s*=(?!=)\s*(\S.*?)\s*$/s.exec(text) ?? [];
    if (!name) reject(`--${option}`, text, `give a name, = and its ${example}`);
    if (pairs.has(name)) throw new InputError(`--${option} names ${show(name)} twice: keep one.`);
    pairs.set(name, value);
  }
  return Object.fromEntries(pairs);
}

export function requestFrom({ y, by, where }: Flags, lists: Lists): Partial<CommonRequest> {
  return {
    y,
    by,
    where,
    columns: pairsIn(
      'column',
      lists.column,
      'formula, such as "excess=optimal_total - lower_bound"',
    ),
    labels: pairsIn('label', lists.label, 'text, such as "greedy=Greedy search"'),
  };
}
