// The layout of docs/architecture.md: each part imports only from itself and those before it.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const CORE = [
  'exact',
  'model',
  'pricing',
  'bounds',
  'policies',
  'simulation',
  'methods',
  'analyses',
  'index',
  'text',
];
const PARTS = [
  ...CORE,
  'disk',
  'rows',
  'input',
  'sweep',
  'summary',
  'figures',
  'report',
  'study',
  'erratum',
  'explorer',
  'cli',
];

const partOf = (path) => path.split(/[/.]/)[0];
const imports = readdirSync(new URL('.', import.meta.url), { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /(?<!\.test)\.ts$/.test(path) && partOf(path) !== 'testing')
  .flatMap((from) =>
    [
      ...readFileSync(new URL(from, import.meta.url), 'utf8').matchAll(
        /(?:from |import\()'([^']+)'/g,
      ),
    ].map(([, name]) => ({
      from,
      to: name.startsWith('.') ? posix.join(posix.dirname(from), name) : undefined,
      isNode: name.startsWith('node:'),
    })),
  );

test('imports point one way', () => {
  expect(new Set(imports.map(({ from }) => partOf(from)))).toEqual(new Set(PARTS));
  expect(
    imports.filter(({ from, to }) => to && PARTS.indexOf(partOf(to)) > PARTS.indexOf(partOf(from))),
  ).toEqual([]);
});

test('the core and the specs import nothing from Node', () => {
  expect(
    imports.filter(
      ({ from, isNode }) => isNode && (CORE.includes(partOf(from)) || from.includes('/specs/')),
    ),
  ).toEqual([]);
});

test('the simulator shares no mathematics with the solvers', () => {
  const used = imports.filter(
    ({ from, to }) => partOf(from) === 'simulation' && to && partOf(to) !== 'simulation',
  );
  expect(new Set(used.map(({ to }) => to))).toEqual(
    new Set(['model/input-error.js', 'model/numbers.js', 'model/system.js']),
  );
});
