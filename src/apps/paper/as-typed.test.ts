// What was typed is what is meant.
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../testing/command.js';
import { paper } from '../study.js';

const { path, read, write, copy } = workspace();
copy('cases/slips', '.');
const build = (file) => paper(path(file), { out: path('built'), jobs: 1 });
function buildWith(lines) {
  write('mine.yaml', `studies: { main: { experiment: systems.csv } }\n${lines}`);
  return build('mine.yaml');
}

test('a tag is refused, and a value in where keeps its spelling', async () => {
  await expect(build('yaml.yaml')).rejects.toThrow(/line 4, column 9: .*quotation marks/);
  write('quoted.yaml', read('yaml.yaml').replace('! original_fails', '"! original_fails"'));
  expect((await build('quoted.yaml')).numbers).toEqual({ safeRate: 0.75, partB: 30, partD: 40 });
  const { numbers } = await buildWith(`numbers:
  first: { y: demand_rate, where: &both { part: [&part 1.10], fill_rate: 0.90 } }
  second: { y: demand_rate, where: *both }
  third: { y: demand_rate, where: { part: *part } }
  fourth: { y: demand_rate, where: "extra_cost>5%,fill_rate=90%" }`);
  expect(numbers).toEqual({ first: 30, second: 30, third: 30, fourth: 1 });
});

test('halves round away from zero, by their decimal value', async () => {
  await build('rounding.yaml');
  expect(read('built/numbers.tex').match(/(?<=\}\{).*(?=\}$)/gm)).toEqual([
    '6.4',
    '6.5',
    '58\\%',
    '100.0\\%',
    '3.5000\\ensuremath{{}\\times10^{-7}}',
  ]);
});

test('the largest value of a flag does not pass for a rate', async () => {
  await buildWith('tables: { a: { y: original_fails, stat: [mean, max, min, sum] } }');
  expect(read('built/tables/a.tex')).toMatch(/Any.*All.*Sum[^]*25.0 & yes & no & 1 /);
});

const chain = (count, formula) =>
  Array.from(
    { length: count },
    (_, i) => `  c${i}: ${formula(i + 1 < count ? `c${i + 1}` : 'stages')}`,
  );
test.each([
  ['! before a number', ['  a: "!stages == 2"'], /puts ! before a number/],
  ['a sign before a power', ['  a: -stages**2'], /write -\(a \*\* b\)/],
  ['a long chain', chain(3000, (next) => `${next} + 1`), /limit of 300/],
  [
    'the same from its other end',
    chain(3000, (next) => `${next} + 1`).toReversed(),
    /limit of 300/,
  ],
  ['long sums', chain(8, (next) => next + '+1'.repeat(900)), /limit of 300/],
  ['templates', [`  a: '${'`${'.repeat(660)}'`], /only a name between backticks/],
  ['brackets', [`  a: '${'('.repeat(990)}1${')'.repeat(990)}'`], /limit of 30 deep/],
])('%s is refused', async (_, columns, message) => {
  await expect(buildWith(['columns:', ...columns].join('\n'))).rejects.toThrow(message);
});

test('a value that the design lacks is named before solving', async () => {
  write(
    'e.yaml',
    '{ stages: 2, demandRate: 1, fillRate: 0.9, leadTimes: 1, holdingCosts: { shape: [late, linear] } }',
  );
  write(
    'p.yaml',
    'studies: { e: { experiment: e.yaml } }\nnumbers: { x: { y: stages, where: cost_shape=lat } }',
  );
  await expect(build('p.yaml')).rejects.toThrow(/line 2.*did you mean late/);
  expect(existsSync(path('built/studies/e'))).toBe(false);
});

test.each(['cost_shape=late,lineer', 'cost_shape!=lineer'])(
  '%s draws one warning, before solving',
  async (where) => {
    write(
      'e.yaml',
      '{ stages: 2, demandRate: 1, fillRate: 0.9, leadTimes: 1, holdingCosts: { shape: [late, linear] } }',
    );
    write(
      'p.yaml',
      `studies: { e: { experiment: e.yaml } }\nnumbers: { x: { y: stages, where: "${where}" } }`,
    );
    const out = path(where);
    const heard = [];
    const onWarning = (message) => heard.push([message, existsSync(`${out}/studies/e`)]);
    await paper(path('p.yaml'), { out, jobs: 1, onWarning });
    expect(heard).toEqual([[expect.stringMatching(/number x.*did you mean linear/), false]]);
  },
);
