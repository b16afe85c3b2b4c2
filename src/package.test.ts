// What the build ships, as a user gets it.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from './common/package-info.js';
import { Theme } from './outputs/figures/theme.js';
import { explorerPage } from './outputs/reports/explorer-page.js';
import { workspace } from './testing/command.js';

const { read, write, shell } = workspace();
const built = (name) => readFileSync(packagePath(`dist/${name}`), 'utf8');

test("every package in the command's bundles has its notice beside them", () => {
  // esbuild heads each module with its path.
  const packages = JSON.parse(built('.build.json'))
    .files.filter((name) => /^bin.*\.js$/.test(name))
    .flatMap((name) => built(name).match(/(?<=^\/\/ .*node_modules\/)(?:@[^/]+\/)?[^/]+/gm) ?? []);
  expect(packages).toContain('d3-scale');
  const notices = built('bin/NOTICES.txt');
  for (const name of new Set(packages)) expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  expect(notices).toContain('Redistributions in binary form must reproduce');
});

test('the explorer carries the notices of its code and its font', () => {
  const footer = explorerPage(new Theme()).split('<footer>')[1].split('</footer>')[0];
  for (const words of ['vega-lite 6', 'd3-scale ', 'papaparse ', 'SIL OPEN FONT LICENSE'])
    expect(footer).toContain(words);
});

test.runIf(process.platform === 'linux')("a sweep draws under a cluster's ulimit -v", () => {
  const rows = Array.from({ length: 5 }, () => '1,1,1 2,0.9\n').join('');
  write('systems.csv', `demand_rate,lead_times,holding_costs,fill_rate\n${rows}`);
  const { status, stderr } = shell(
    'ulimit -v 4194304; "$1" "$2" sweep systems.csv --out limited --jobs 64 --figures mixing-saving',
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(/room for 3 jobs of the 5 wanted/);
  expect(read('limited/report.html')).toMatch(/@font-face[^]*<svg/);
});
