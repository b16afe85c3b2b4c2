// The figures that a folder remembers: those of its experiment, and those that plot added.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { writeWhole } from '../disk/disk.js';
import { parseJson } from '../input/document.js';
import { checked, mapping } from '../input/schema-check.js';
import { MEGABYTE, readText } from '../input/text.js';
import { figureName, type FigureRequest, figureSchema } from '../sweep/figure-request.js';

const FILE = '.figures.json';

const keptSchema = mapping({ experiment: z.array(figureSchema), added: z.array(figureSchema) });
export type KeptFigures = z.infer<typeof keptSchema>;

export function figuresKeptIn(folder: string): KeptFigures {
  const path = join(folder, FILE);
  if (!existsSync(path)) return { experiment: [], added: [] };
  return checked(keptSchema, parseJson(readText(path, MEGABYTE, () => {})));
}

export function keepFigures(folder: string, kept: KeptFigures): void {
  const path = join(folder, FILE);
  if (kept.experiment.length + kept.added.length === 0) rmSync(path, { force: true });
  else writeWhole(path, `${JSON.stringify(kept, null, 2)}\n`);
}

/** Some file systems ignore case. */
export function isSameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

/** The requests that have none of these names. */
export function without(
  requests: readonly FigureRequest[],
  names: readonly string[],
): FigureRequest[] {
  return requests.filter((request) => !names.some((name) => isSameName(name, figureName(request))));
}
