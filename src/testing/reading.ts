import { readFileSync } from 'node:fs';
import { systemsInText } from '../input/open.js';
import { parseSystems } from '../input/systems.js';
import { decodeText } from '../input/text.js';
import { casePath } from './cases.js';

export const sample = (name) => readFileSync(casePath(`files/${name}`), 'utf8');

/** Reads content as a file of that name, and gives the warnings as one text. */
export function reading(content, name = 'a.csv', options = {}) {
  const warnings = [];
  const file = decodeText(name, Buffer.from(content), (text) => warnings.push(text));
  const entries = parseSystems(systemsInText(file), { needs: 'goal', ...options });
  return { entries, systems: entries.map(({ system }) => system), warnings: warnings.join('\n') };
}
