import { readFileSync } from 'node:fs';
import { originalBound } from 'serial-bounds';
import { allAtTheEnd } from './helper.mjs';

export const dependsOn = ['margin.json'];
const { margin } = JSON.parse(readFileSync(new URL('margin.json', import.meta.url), 'utf8'));

export const bounds = { plus_one: (system) => originalBound(system) + margin };
export const heuristics = { all_at_the_end: allAtTheEnd };
