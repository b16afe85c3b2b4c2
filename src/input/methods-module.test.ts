import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { small } from '../testing/cases.js';
import { workspace } from '../testing/command.js';
import { commandFor } from './flag-fields.js';
import { importsOf, moduleFiles } from './user-code/files.js';
import { inspectMethods } from './user-code/threads.js';
import { CallNote, outOfMemoryMessage, slowCallWatcher } from './user-code/watch.js';

const { path, write, run } = workspace();

test('methods that loop, exit or print cost only their own cells, and leave the output sound', () => {
  write(
    'unruly.cjs',
    `const { originalBound } = require('serial-bounds');
    console.log('loading');
    exports.bounds = {
      loops() { for (;;); },
      exits() { try { process.exit(0); } catch {} return 7; },
      prints(system) { console.log('one'); process.stdout.write('two'); return originalBound(system); },
    };`,
  );
  const flags = '--methods unruly.cjs --method-timeout 0.2 --format json';
  const { status, stdout, stderr } = run(commandFor(small, flags).replace('serial-bounds', ''));
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    bounds: { loops: null, exits: null, prints: 6 },
    errors: [expect.stringMatching(/loops was stopped/), expect.stringMatching(/process.exit/)],
  });
  expect(stderr).toMatch(/loading\none\ntwo/);
});

test.each([
  ['exits.mjs', 'process.exit(0);', /could not be loaded.*called process.exit/],
  ['main-only.mjs', "process.chdir('.');", /could not be loaded.*in a worker thread/],
  ['mine.py', '', /not JavaScript.*NAME_policy.*From Python/],
])('%s is refused with the way out', async (name, text, message) => {
  write(name, text);
  await expect(inspectMethods(path(name), () => {})).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test('a module consists of all that it imports, however it does so', () => {
  mkdirSync(path('code/node_modules/maths'), { recursive: true });
  const files = {
    'code/main.mjs': `import { a } from "./a.mjs"; import 'node:fs'; import 'serial-bounds';
      export * from '../outside.mjs'; const later = () => import('./lazy.mjs');`,
    'code/a.mjs': "import './main.mjs'; import b from './b.cjs'; import 'maths/sum';",
    'code/b.cjs': "require('./settings'); require(name);",
    'code/settings.json': '{}',
    'code/lazy.mjs': '',
    'code/unused.mjs': '',
    'code/node_modules/maths/package.json': '{ "version": "2.1.0" }',
    'outside.mjs': '',
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const found = moduleFiles([path('code/main.mjs')]);
  const hash = expect.stringMatching(/^[\da-f]{64}$/);
  expect(importsOf(found)).toEqual({
    '../outside.mjs': hash,
    'a.mjs': hash,
    'b.cjs': hash,
    'lazy.mjs': hash,
    'settings.json': hash,
    'package maths': '2.1.0',
  });
  expect(found.unfollowed).toEqual([expect.stringMatching(/b\.cjs$/)]);
});

test.each([
  ["const req = createRequire(import.meta.url); req('./data');", ['data.json'], 0],
  ["readFileSync(new URL('./data.json', import.meta.url));", ['data.json'], 0],
  ["readFileSync(join(here, 'data.json'), 'utf8'); log('absent.json');", ['data.json'], 0],
  ['const req = createRequire(import.meta.url); req(name);', [], 1],
  ["const log = 'data.json'; appendFileSync(log, '1');", [], 1],
  ["readFileSync('.env');", [], 1],
])('a file is tracked, or else the module is marked: %s', (code, tracked, unfollowed) => {
  write('data.json', '{}');
  write('.env', '');
  write('reader.mjs', code);
  const found = moduleFiles([path('reader.mjs')]);
  expect(Object.keys(importsOf(found))).toEqual(tracked);
  expect(found.unfollowed).toHaveLength(unfollowed);
});

test('one slow call is named with its system, and many quick ones are not', () => {
  const [note, warnings] = [new CallNote(), []];
  const look = slowCallWatcher([new CallNote(note.memory)], (text) => warnings.push(text));
  for (let second = 0; second < 10; second++) {
    note.begin({ what: 'the bound quick', system: small });
    look();
    note.end();
  }
  note.begin({ what: 'the bound slow', system: small });
  for (let second = 0; second < 10; second++) look();
  expect(warnings).toEqual([expect.stringMatching(/^the bound slow has run for 5 s/)]);
  expect(warnings[0]).toContain(commandFor(small));
});

test('running out of memory is laid to the method that was running, and to no other', () => {
  const [busy, idle] = [new CallNote(), new CallNote()];
  const system = { demandRate: 7, leadTimes: [1], holdingCosts: [1], fillRate: 0.9 };
  busy.begin({ what: 'the heuristic hungry', system });
  const error = { code: 'ERR_WORKER_OUT_OF_MEMORY' };
  expect(outOfMemoryMessage(error, [idle, busy])).toMatch(/hungry, on: .*--demand-rate 7/);
  expect(outOfMemoryMessage(error, [idle])).toBeUndefined();
  expect(outOfMemoryMessage(new Error('other'), [busy])).toBeUndefined();
});
