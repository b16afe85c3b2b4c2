import type { Mapping, Path } from '../document.js';

/** A system or a stage, and where the things in it stand. */
export interface Entry<Value = unknown> {
  value: Value;
  placeOf(inner: Path): string;
}

/** A row of a data frame, with its label in the frame's index. */
export interface FrameRow extends Entry<Mapping> {
  key: string;
}

/** Every key that any of them has. */
export function labelsOf(rows: readonly Entry<Mapping>[]): string[] {
  const labels = new Set<string>();
  for (const { value } of rows) for (const label of Object.keys(value)) labels.add(label);
  return [...labels];
}

export function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || value === '' || value === 'null' || value === '~';
}
