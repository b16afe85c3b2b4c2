import { expect, test } from 'vitest';
import { expectClose } from '../../../testing/cases.js';
import { workspace } from '../../../testing/command.js';

const { run, read, rows, write, copy } = workspace();

test('a version-1 folder opens whole', () => {
  copy('releases/1.0.0/folder', 'v1');
  expect(run('plot v1 --figures failure-by-stages')).toMatchObject({ status: 0, stderr: '' });
  expect(read('v1/report.html')).toMatch(/cuts off the optimum in \d+ of 24 systems/);
  expect(run('sweep v1/experiment.yaml --out v1 --figures none').stderr).toMatch(
    /already finished/,
  );
});

test('its experiment still draws the same systems, with the same columns and results', () => {
  copy('releases/1.0.0/folder', 'stored');
  expect(run('sweep stored/experiment.yaml --out fresh --figures none').status).toBe(0);
  for (const file of ['instances.csv', 'summary.csv']) {
    const fresh = rows('fresh', file);
    expect(fresh).toHaveLength(rows('stored', file).length);
    rows('stored', file).forEach((row, i) => {
      for (const [column, value] of Object.entries(row)) {
        if (/^-?[\d.e-]+$/.test(value)) expectClose(Number(fresh[i][column]), Number(value));
        else expect(fresh[i][column]).toBe(value);
      }
    });
  }
});

test('a folder from a later format is refused', () => {
  copy('releases/1.0.0/folder', 'later');
  write(
    'later/manifest.json',
    read('later/manifest.json').replace('"formatVersion": 1', '"formatVersion": 99'),
  );
  expect(run('plot later')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/version 99.*upgrade/),
  });
});

test('a claim that fails shows in the report, and makes the exit status 1', () => {
  copy('../../results', 'results');
  // One small study is enough to redraw.
  write(
    'results/manifest.json',
    JSON.stringify({ ...JSON.parse(read('results/manifest.json')), studies: ['long-chains'] }),
  );
  write('results/claims.csv', read('results/claims.csv').replace(',true,', ',false,'));
  expect(run('plot results --force')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/1\. FAILS[^]*2\. HOLDS/),
    stderr: '',
  });
  expect(read('results/report.html')).toContain('7 of 8 hold');
});

test("the first release's figures are moved aside, and an edited spec stays", () => {
  copy('releases/1.0.0/folder', 'drawn');
  copy('releases/1.0.0/figures', 'drawn/figures');
  const original = read('drawn/figures/mixing-saving.svg');
  const edited = JSON.stringify(JSON.parse(read('drawn/figures/mixing-saving.vl.json')), null, 2);
  write('drawn/figures/mixing-saving.vl.json', edited);
  expect(run('plot drawn --figures mixing-saving')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/moved to[^]*kept/),
  });
  expect(read('drawn/before-redrawing/figures/mixing-saving.svg')).toBe(original);
  expect(read('drawn/figures/mixing-saving.svg')).not.toBe(original);
  expect(read('drawn/figures/mixing-saving.vl.json')).toBe(edited);
});
