import { appendFileSync, existsSync, mkdirSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { beforeAll, expect, test, vi } from 'vitest';
import * as study from '../study.js';
import { copyTree, workspace } from '../../testing/command.js';
import { studyFile } from '../../testing/experiments.js';
import { lacksPosix } from '../../testing/platform.js';

const { run, start, shell, write, read, path, contents } = workspace();
// A shard draws no figures, which keeps these tests about the rows.
const sweep = (out) => `sweep study.yaml --out ${out} --shard 1/2`;
const journal = (out) => `${out}/.unfinished/rows.log`;

async function startedRun(out) {
  const running = start(`${sweep(out)} --jobs 2`);
  await vi.waitUntil(() => statSync(path(journal(out)), { throwIfNoEntry: false })?.size > 15_000, {
    timeout: 120_000,
    interval: 5,
  });
  return running;
}

/** Finishes the run, and returns how many rows it kept. */
function expectResumes(out, jobs = 1) {
  expect(existsSync(path(out, 'instances.csv'))).toBe(false);
  const { status, stderr } = run(`${sweep(out)} --jobs ${jobs}`);
  expect(status).toBe(0);
  expect(contents(out)).toEqual(contents('undisturbed'));
  return Number(/resuming after ([\d,]+)/.exec(stderr)[1].replaceAll(',', ''));
}

const wholeLines = (out) => read(journal(out)).split('\n').length - 1;

beforeAll(() => {
  write('study.yaml', studyFile({ instances: 400 }));
  expect(run(`${sweep('undisturbed')} --jobs 1`).status).toBe(0);
});

test.each(lacksPosix() ? ['SIGKILL'] : ['SIGINT', 'SIGTERM', 'SIGKILL'])(
  'carries on after %s, with every saved row',
  async (signal) => {
    const { child, ended } = await startedRun(signal);
    child.kill(signal);
    const result = await ended;
    expect(result.signal).toBe(signal);
    expect(result.stderr.includes('Run the same command')).toBe(signal !== 'SIGKILL');
    await expect(study.plot(path(signal))).rejects.toThrow(/unfinished run/);
    await expect(
      study.sweep(path('study.yaml'), { out: path(signal), shard: '1/2', seed: 9 }),
    ).rejects.toThrow(/another experiment/);
    const saved = wholeLines(signal);
    expect(expectResumes(signal)).toBe(saved);
  },
);

test('drops a torn last line, and everything from a damaged one on', async () => {
  const { child, ended } = await startedRun('torn');
  child.kill('SIGKILL');
  await ended;
  copyTree(path('torn'), path('damaged'));
  const saved = wholeLines('torn');
  appendFileSync(path(journal('torn')), read(journal('torn')).slice(0, 90));
  expect(expectResumes('torn', 2)).toBe(saved);
  const lines = read(journal('damaged')).split('\n');
  write(journal('damaged'), lines.with(30, lines[30].replace('false', 'true')).join('\n'));
  expect(expectResumes('damaged')).toBe(30);
});

test.skipIf(lacksPosix())('carries on after running out of room', () => {
  const { status, stderr } = shell(`ulimit -f 100; "$1" "$2" ${sweep('full')} --jobs 1`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/no room to write/);
  expect(stderr).not.toMatch(/\n +at /);
  expect(expectResumes('full')).toBeGreaterThan(100);
});

test.skipIf(lacksPosix())('a live run keeps its folder, even while suspended', async () => {
  const { child, ended } = await startedRun('live');
  child.kill('SIGSTOP');
  const rival = run(sweep('live'));
  child.kill('SIGCONT');
  expect(rival).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`live run (process ${child.pid}`),
  });
  expect((await ended).status).toBe(0);
  expect(contents('live')).toEqual(contents('undisturbed'));
});

test('a run on another machine counts as live until its heartbeat stops', () => {
  mkdirSync(path('remote'));
  write('remote/.lock-1-elsewhere', '');
  expect(run(`${sweep('remote')} --instances 1`).stderr).toMatch(
    /live run \(process 1 on elsewhere/,
  );
  utimesSync(path('remote/.lock-1-elsewhere'), 0, 0);
  expect(run(`${sweep('remote')} --instances 1`).status).toBe(0);
  expect(readdirSync(path('remote')).toSorted()).toEqual([
    'instances.csv',
    'made-from',
    'manifest.json',
  ]);
});

test.runIf(process.platform === 'linux')(
  'a lock whose process id was reused blocks nothing',
  () => {
    mkdirSync(path('reused'));
    for (const birth of ['', 'another-boot 1']) {
      write(`reused/.lock-${process.pid}-${hostname().replace(/[^\w.-]/g, '_')}`, birth);
      expect(run(`${sweep('reused')} --instances 1`).status).toBe(0);
    }
  },
);
