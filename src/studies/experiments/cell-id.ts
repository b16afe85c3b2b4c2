import { createHash } from 'node:crypto';
import type { GridCell } from './grid.js';

/** The letter keeps spreadsheets from reading it as a number. */
export function hashedId(content: unknown): string {
  return `c${createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 14)}`;
}

/** Names a cell by its values alone. */
export function cellId(cell: GridCell): string {
  return hashedId(Object.entries(cell).toSorted(([a], [b]) => (a < b ? -1 : 1)));
}
