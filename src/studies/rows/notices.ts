// Warnings about a user's code, from wherever it runs. Each thread gives each one once.
import type { Warn } from '../../inventory/model/phrase.js';

const given = new Set<string>();
const waiting: string[] = [];
let listener = (text: string): void => void waiting.push(text);

export function notice(text: string): void {
  if (!given.has(text)) listener(text);
  given.add(text);
}

/** For a worker, which hands them over with its results. */
export function takeNotices(): string[] {
  return waiting.splice(0);
}

export function sendNoticesTo(warn: Warn): void {
  listener = warn;
}
