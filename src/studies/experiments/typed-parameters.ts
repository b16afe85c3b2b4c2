// Parameters as a flag gives them, such as k=2,mode=fast.
import { parse } from 'yaml';
import { reject } from '../../inventory/model/input-error.js';
import { isMapping } from '../input/document.js';

/** A value ends where the next name begins. PowerShell may have turned the comma into a space. */
const PAIR =
  /\s*([^=,]+?)\s*=\s*("(?:[^"\\]|\\.)*"|\[.*?\]|\{.*?\}|[^,]*?)(?:\s*,|\s+(?=[^\s=,]+\s*=)|\s*$)/gy;

/** A list or a range as YAML has it, even where PowerShell has turned its commas into spaces. */
function asYaml(text: string): string {
  if (!/^[[{][^"']*$/.test(text)) return text;
  const tight = text.replace(/\s*([:[\]{}])\s*/g, '$1');
  const separated = tight.includes(',') ? text : tight.replace(/\s+/g, ',');
  return text.startsWith('{') ? separated.replaceAll(':', ': ') : separated;
}

/** As an experiment's file would read it. What is no value there is a text. */
function valueOf(text: string): unknown {
  try {
    const value: unknown = parse(asYaml(text), { schema: 'core', logLevel: 'silent' });
    return /^(?:["'[{]|null$)/.test(text) || ['number', 'boolean'].includes(typeof value)
      ? value
      : text;
  } catch {
    return text;
  }
}

export function parametersIn(text: string): Record<string, unknown> {
  const pairs = [...text.matchAll(PAIR)];
  if (
    pairs.map(([pair]) => pair).join('') !== text ||
    pairs.length === 0 ||
    /=[\d.+-]+(?: [\d.+-]+)+(?: |$)/.test(text)
  )
    reject(
      '--parameters',
      text,
      'give names with values, in quotation marks, such as "k=[1,2],mode=fast"',
    );
  const names = pairs.map(([, name]) => name);
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice) reject('--parameters', text, `give ${twice} once`);
  return Object.fromEntries(pairs.map(([, name, value]) => [name, valueOf(value)]));
}

/** Without quotation marks where it can, since each shell has its own rules for those. */
function valueText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(valueText).join()}]`;
  if (isMapping(value)) return JSON.stringify(value).replaceAll('"', '');
  const isPlain = /^[\w.+-]+$/.test(String(value)) && valueOf(String(value)) === value;
  return isPlain ? String(value) : JSON.stringify(value);
}

export function parametersText(parameters: object): string {
  return Object.entries(parameters)
    .map(([name, value]) => `${name}=${valueText(value)}`)
    .join();
}
