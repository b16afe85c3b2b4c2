// Parameters as a flag gives them, such as k=2,mode=fast.
import { parse } from 'yaml';
import { reject } from '../../inventory/model/input-error.js';

/** A value ends where the next name begins. PowerShell may have turned the comma into a space. */
const PAIR =
  /\s*([^=,]+?)\s*=\s*("(?:[^"\\]|\\.)*"|\[.*?\]|\{.*?\}|[^,]*?)(?:\s*,|\s+(?=[^\s=,]+\s*=)|\s*$)/gy;

/** As an experiment's file would read it. What is no value there is a text. */
function valueOf(text: string): unknown {
  try {
    const value: unknown = parse(text, { schema: 'core', logLevel: 'silent' });
    return /^(?:["'[{]|null$)/.test(text) || ['number', 'boolean'].includes(typeof value)
      ? value
      : text;
  } catch {
    return text;
  }
}

export function parametersIn(text: string): Record<string, unknown> {
  const pairs = [...text.matchAll(PAIR)];
  if (pairs.map(([pair]) => pair).join('') !== text || pairs.length === 0)
    reject('--parameters', text, 'give names with values, such as k=2,mode=fast');
  const names = pairs.map(([, name]) => name);
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice) reject('--parameters', text, `give ${twice} once`);
  return Object.fromEntries(pairs.map(([, name, value]) => [name, valueOf(value)]));
}
