// What the last build came from, so that a paper with nothing to do need not read its rows.
import { existsSync, readFileSync } from 'node:fs';
import { mapValues } from '../../common/collections.js';
import { hashOf, textHashOf } from '../../common/disk/hashes.js';
import { PACKAGE_VERSION } from '../../common/package-info.js';
import { jsonText } from '../../common/text/wording.js';
import type { StyleFile } from '../../outputs/figures/style-file.js';
import type { WrittenRecord } from '../../outputs/record/record.js';
import type { Study } from '../../outputs/summaries/study.js';
import type { PaperFile } from './paper-file.js';
import type { NumberValue } from './requested-macro.js';

export interface BuildResult {
  numbers: Record<string, NumberValue>;
  /** Those about the outputs, which every build repeats. */
  warnings: string[];
}

/** A hash of all that the outputs are made from. The studies must be up to date, and their rows intact. */
export function buildSource(
  file: PaperFile,
  studies: readonly Study[],
  style: StyleFile,
  prefix: string,
): string {
  const rows = studies.map(({ folder, plan }) => [
    // The rows stand for the module, whose record differs from one machine to the next.
    { ...plan.definition, methods: plan.columns },
    folder.readFinished().sha256,
    existsSync(folder.timings) && textHashOf(readFileSync(folder.timings)),
  ]);
  return hashOf(jsonText([PACKAGE_VERSION, file.content, style, prefix, rows]));
}

/** JSON has no infinite number, so that was spelt out. */
function restored(value: NumberValue): NumberValue {
  if (Array.isArray(value)) return value.map(Number);
  return /^-?Infinity$/.test(String(value)) ? Number(value) : value;
}

/** Nothing unless the last build came from the same things, and every file is as it left it. */
export function lastBuild(record: WrittenRecord, from: string): BuildResult | undefined {
  if (record.build?.from !== from) return undefined;
  if ([...record.entries.keys()].some((name) => record.stateOf(name) !== 'current'))
    return undefined;
  const { numbers, warnings } = record.build.result as BuildResult;
  return { numbers: mapValues(numbers, restored), warnings };
}

export function keepBuild(record: WrittenRecord, from: string, result: BuildResult): void {
  record.build = { from, result: JSON.parse(jsonText(result)) };
  record.save();
}
