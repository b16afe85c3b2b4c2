import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { small } from '../../testing/cases.js';
import { workspace } from '../../testing/command.js';
import { commandFor } from '../input/flag-fields.js';
import { importsOf } from './files.js';
import { withoutFolders } from './paths.js';
import { inspectMethods } from './threads.js';
import { CallNote, outOfMemoryMessage, slowCallWatcher } from './watch.js';
import { lacksLinks } from '../../testing/platform.js';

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
  ['broken.ts', 'const a: number =\n\n;', /broken.ts, line 3: this does not compile/],
])('%s is refused with the way out', async (name, text, message) => {
  write(name, text);
  await expect(inspectMethods({ path: path(name) }, () => {})).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

async function inspected(name, warnings = []) {
  const module = await inspectMethods({ path: path(name) }, (text) => warnings.push(String(text)));
  await module.close();
  return module;
}
const BOUND = 'export const bounds = { mine: () => 1 };';

test('a module consists of all that it imports, however it does so', async () => {
  mkdirSync(path('code/node_modules/maths'), { recursive: true });
  const files = {
    'code/main.mjs': `import './a.mjs'; import 'node:fs'; import 'serial-bounds';
      import data from './data.json' with { type: 'json' };
      export * from '../outside.mjs'; await import('./la' + 'zy.mjs'); ${BOUND}`,
    'code/a.mjs': "import './main.mjs'; import b from './b.cjs'; import 'maths';",
    'code/b.cjs': "require('./set' + 'tings'); require.resolve('./unused.mjs');",
    'code/settings.json': '{}',
    'code/data.json': '{}',
    'code/lazy.mjs': '',
    'code/unused.mjs': '',
    'code/node_modules/maths/package.json': '{ "version": "2.1.0" }',
    'code/node_modules/maths/index.js': '',
    'outside.mjs': '',
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const module = await inspected('code/main.mjs');
  const hash = expect.stringMatching(/^[\da-f]{64}$/);
  expect(importsOf(module.files)).toEqual({
    '../outside.mjs': hash,
    'a.mjs': hash,
    'b.cjs': hash,
    'data.json': hash,
    'lazy.mjs': hash,
    'settings.json': hash,
    'package maths': '2.1.0',
  });
  expect(module.hasUnseenFiles).toBe(false);
});

test.each([
  ["fs.readFileSync(at('data.json'));", /used data.json/],
  ["await fs.promises.readFile(at('data.json'));", /used data.json/],
  ["fs.readFileSync(at('data.json')); export const dependsOn = [];", /used data.json/],
  ["fs.readFileSync(at('data.json')); export const dependsOn = ['data.json'];", /^$/],
  ["fs.writeFileSync(at('log'), ''); fs.readFileSync(at('log'));", /^$/],
  ["spawnSync(process.execPath, ['-v']);", /started another program/],
  ["spawnSync(process.execPath, ['-v']); export const dependsOn = [];", /^$/],
  ["// fs.readFileSync(at('data.json'));", /^$/],
])('what a module uses without listing it is named: %s', async (code, warning) => {
  write('data.json', '{}');
  write(
    'reader.mjs',
    `import fs from 'node:fs'; import { spawnSync } from 'node:child_process';
    const at = (name) => new URL(name, import.meta.url); ${BOUND}\n${code}`,
  );
  const warnings = [];
  const { files, hasUnseenFiles } = await inspected('reader.mjs', warnings);
  expect([warnings.join(), hasUnseenFiles]).toEqual([
    expect.stringMatching(warning),
    warnings.length > 0,
  ]);
  // Only a file that is listed is copied.
  expect(Object.keys(importsOf(files))).toEqual(
    code.includes("['data.json']") ? ['data.json'] : [],
  );
});

test.skipIf(lacksLinks('junction'))(
  'a linked package that has only an import export is followed',
  async () => {
    for (const folder of ['linked', 'user/node_modules'])
      mkdirSync(path(folder), { recursive: true });
    write('linked/package.json', '{ "version": "1.0.0", "exports": { "import": "./main.mjs" } }');
    write('linked/main.mjs', '');
    write('user/mine.mjs', `import 'linked'; ${BOUND}`);
    symlinkSync(path('linked'), path('user/node_modules/linked'), 'junction');
    expect(Object.keys(importsOf((await inspected('user/mine.mjs')).files))).toEqual([
      '../linked/main.mjs',
    ]);
  },
);

test.each([
  ["ENOENT: open '/srv/my study/data/a.json'", "ENOENT: open 'a.json'"],
  [
    'Command failed: python3 /work dir/code/guess.py --fast',
    'Command failed: python3 guess.py --fast',
  ],
  ['at file:///opt/x/y.mjs:3 and C:\\Users\\me\\z.py', 'at y.mjs:3 and z.py'],
  ['no C:\\Users\\Jo Ann\\x.txt or /srv/My Project/sub dir/y.txt here', 'no x.txt or y.txt here'],
  ['a rate of 1/52 in data/a.csv, or (a+b)/c/d', 'a rate of 1/52 in data/a.csv, or (a+b)/c/d'],
])('an error keeps no folder of a path: %s', (text, cut) => {
  expect(withoutFolders(text, ['/work dir/code'])).toBe(cut);
});

test('one slow call is named with its system, and many quick ones are not', () => {
  const [note, warnings] = [new CallNote(), []];
  const look = slowCallWatcher([new CallNote(note.memory)], (text) => warnings.push(String(text)));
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
