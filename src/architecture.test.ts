// The layout of docs/architecture.md: each part imports only from itself and those before it.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const WINGS = {
  inventory: 'exact model pricing bounds policies simulation methods analyses index',
  common: 'collections text require package-info disk threads',
  studies: 'rows input user-code experiments plans folders runs replication',
  outputs: 'statistics summaries requests figures tables findings formats record reports',
  apps: 'tasks paper study erratum explorer cli',
};
const PARTS = Object.entries(WINGS).flatMap(([wing, parts]) =>
  parts.split(' ').map((part) => `${wing}/${part}`),
);

const partOf = (path) => path.split(/[/.]/, 2).join('/');
const files = readdirSync(new URL('.', import.meta.url), { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /(?<!\.test)\.ts$/.test(path) && !path.startsWith('testing/'));
const imports = files.flatMap((from) =>
  [
    ...readFileSync(new URL(from, import.meta.url), 'utf8').matchAll(
      /(?:^(?:import|export) (type )?[^;']*?from |import\()'([^']+)'/gm,
    ),
  ].map(([, isType, name]) => ({
    from,
    to: name.startsWith('.') && posix.join(posix.dirname(from), name).replace(/js$/, 'ts'),
    isNode: name.startsWith('node:'),
    isType,
  })),
);

/** A chain of files from this one to one of Node's modules, if there is one. */
function wayToNode(file, seen = new Set()) {
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const { to, isNode } of imports.filter(({ from, isType }) => from === file && !isType)) {
    const rest = isNode ? 'Node' : to && wayToNode(to, seen);
    if (rest) return `${file} > ${rest}`;
  }
  return undefined;
}

test('imports point one way', () => {
  expect(new Set(files.map(partOf))).toEqual(new Set(PARTS));
  expect(
    imports.filter(({ from, to }) => to && PARTS.indexOf(partOf(to)) > PARTS.indexOf(partOf(from))),
  ).toEqual([]);
});

test('no files import each other in a circle, even for types', () => {
  let left = imports.filter(({ to }) => to);
  // Dropping every import of a file that imports nothing leaves only the circles.
  for (let count = Infinity; left.length < count;) {
    count = left.length;
    const importers = new Set(left.map(({ from }) => from));
    left = left.filter(({ to }) => importers.has(to));
  }
  expect(left).toEqual([]);
});

test('the mathematics, the words, the specs and the explorer never reach Node', () => {
  const pure =
    /^(?:inventory|common\/text|outputs\/figures\/(?:charts|one-system|presets)|apps\/explorer)\//;
  expect(files.filter((file) => pure.test(file)).flatMap((file) => wayToNode(file) ?? [])).toEqual(
    [],
  );
  expect(wayToNode('outputs/summaries/study.ts')).toMatch(/Node$/);
});

test('a folder can be read at a glance', () => {
  const folders = files.map((file) => posix.dirname(file));
  const crowded = folders.filter((one) => folders.filter((other) => other === one).length > 20);
  expect(crowded).toEqual([]);
});

test('the simulator shares no mathematics with the solvers', () => {
  const own = 'inventory/simulation';
  const used = imports.filter(({ from, to }) => partOf(from) === own && to && partOf(to) !== own);
  expect(new Set(used.map(({ to }) => to))).toEqual(
    new Set(['input-error', 'numbers', 'system'].map((name) => `inventory/model/${name}.ts`)),
  );
});
