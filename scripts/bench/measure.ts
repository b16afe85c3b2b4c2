import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { Bench } from 'tinybench';
import { parseExperiment } from '../../dist/studies/experiments/load.js';
import { RowPlan } from '../../dist/studies/plans/plan.js';
import { parseYaml } from '../../dist/studies/input/document.js';
import { MEGABYTE, readText } from '../../dist/studies/input/text.js';
import type { System } from '../../dist/inventory/index.js';

export function referenceCases(file: string): { name: string; system: System }[] {
  return JSON.parse(readFileSync(`src/testing/cases/${file}.json`, 'utf8'));
}

export function systemsOf(file: string): System[] {
  const text = readText(`src/testing/cases/${file}`, MEGABYTE, console.error);
  const plan = new RowPlan({ experiment: parseExperiment(parseYaml(text, 'core')) });
  return plan.systems();
}

/** The median time of `work` in milliseconds. Slow jobs run once, without a warm-up. */
export function timeOf(work: () => unknown, pace: 'quick' | 'slow' = 'quick'): number {
  const bench = new Bench(
    pace === 'slow'
      ? { iterations: 1, time: 0, warmup: false, throws: true }
      : { iterations: 5, time: 700, warmupIterations: 2, warmupTime: 200, throws: true },
  );
  const [{ result }] = bench.add('job', work, { async: false }).runSync();
  if (result.state !== 'completed') throw new Error(`The benchmark ended as ${result.state}.`);
  return result.latency.p50;
}

const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => console.error('peak ' + process.resourceUsage().maxRSS));`;

export function median(runs: number, measure: () => number): number {
  return Array.from({ length: runs }, measure).toSorted((a, b) => a - b)[Math.floor(runs / 2)];
}

export const COMMAND = 'dist/bin/serial-bounds.js';

export interface Usage {
  milliseconds: number;
  megabytes: number;
}

/** Runs Node as a process of its own, from start to exit. */
export function runNode(...args: string[]): Usage {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(stderr);
  return {
    milliseconds: performance.now() - start,
    megabytes: Math.round((Number(/peak (\d+)/.exec(stderr)?.[1]) * 1024) / 1e6),
  };
}

/** How much more work two separate processes get through than one: the most that two jobs can gain. */
export async function gainFromTwoCores(args: (run: string) => string[]): Promise<number> {
  const timed = async (...runs: string[]): Promise<number> => {
    const start = performance.now();
    await Promise.all(runs.map((run) => promisify(execFile)(process.execPath, args(run))));
    return performance.now() - start;
  };
  return (2 * (await timed('alone'))) / (await timed('first', 'second'));
}

export function time(milliseconds: number): string {
  const [value, unit] = milliseconds < 1000 ? [milliseconds, 'ms'] : [milliseconds / 1000, 's'];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

export function ratio(value: number): string {
  return `${Number(value.toPrecision(3))}×`;
}

export function row(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function table(title: string, ...header: string[]): void {
  console.log(`\n### ${title}\n`);
  row(...header);
  row(...header.map(() => '---'));
}

export function verdict(isMet: boolean): string {
  return isMet ? 'met' : 'MISSED';
}

/** The main entry of the built checkout that BESIDE names, if it names one. */
export async function otherRelease(): Promise<
  typeof import('../../dist/inventory/index.js') | undefined
> {
  const { BESIDE } = process.env;
  // By its exports, since releases lay out their files differently.
  const entry = BESIDE && createRequire(resolve(BESIDE, 'package.json')).resolve('serial-bounds');
  return entry ? import(pathToFileURL(entry).href) : undefined;
}
