import { readFileSync } from 'node:fs';
import { bytesInMemory } from '../studies/input/bytes.js';
import { systemsInBytes } from '../studies/input/open.js';
import { parseSystems } from '../studies/input/systems.js';
import { casePath } from './cases.js';

export const sample = (name) => readFileSync(casePath(`files/${name}`), 'utf8');

/** Reads content as a file of that name, and gives the warnings as one text. */
export function reading(content, name = 'a.csv', { sheet, ...options } = {}) {
  const warnings = [];
  const input = systemsInBytes(bytesInMemory(name, Buffer.from(content)), {
    warn: (text) => warnings.push(text),
    sheet,
  });
  const entries = parseSystems(input, { needs: 'goal', ...options });
  return { entries, systems: entries.map(({ system }) => system), warnings: warnings.join('\n') };
}
