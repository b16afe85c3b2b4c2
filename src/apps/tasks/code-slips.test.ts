// Modules that once gave a wrong number without an error. Each says what it should give.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { small } from '../../testing/cases.js';
import { copyTree, workspace } from '../../testing/command.js';
import { STUDY } from '../../testing/experiments.js';
import { lacks, PYTHON } from '../../testing/python.js';
import { commandFor } from '../../studies/input/flag-fields.js';
import { merge, paper, readResults, replicate, sweep } from '../study.js';

const { path, read, write, copy, run } = workspace();
copy('cases/code-slips', '.');

let count = 0;
async function swept(module, input = 'one.yaml', options = {}) {
  const out = options.out ?? path(`out-${++count}`);
  const given = typeof input === 'string' ? path(input) : input;
  const result = await sweep(given, {
    out,
    methods: path(module),
    jobs: 1,
    figures: 'none',
    ...options,
  });
  const { instances, manifest } = await readResults(out);
  return {
    ...result,
    out,
    rows: instances,
    row: instances[0],
    manifest,
    warned: result.warnings.join('\n'),
  };
}

/** A paper with the module's bound `padded` as its one number. */
function paperOn(module) {
  const name = `paper-${++count}`;
  write(
    `${name}.yaml`,
    `studies: { a: { experiment: one.yaml, methods: ${module} } }\nnumbers: { padded: { y: padded_bound } }`,
  );
  return (options) => paper(path(`${name}.yaml`), { out: path(name), jobs: 1, ...options });
}

const solved = (flags, system = small) =>
  run(`${commandFor(system, flags).replace('serial-bounds', '')} --format json`);

function files(contents) {
  for (const [name, text] of Object.entries(contents)) {
    mkdirSync(path(name, '..'), { recursive: true });
    write(name, text);
  }
}

describe('TypeScript runs as under tsx', () => {
  test.each([
    ['side-effects', 8],
    ['stale-js', 8],
    ['subfolder', 7],
  ])('%s gives %d, and its copy does too', async (folder, value) => {
    const { row, out } = await swept(`${folder}/methods.ts`);
    expect(row.padded_bound).toBe(value);
    expect((await replicate(out, { methods: true, jobs: 1 })).agrees).toBe(true);
  });

  test('with dynamic imports, the names of functions, and what release 1.4.0 supplied', async () => {
    files({
      'modern/package.json': '{ "type": "module" }',
      'modern/a.ts': 'export function seven(): number { return 7; }',
      'modern/m.ts': `import { seven as other } from './a.ts';
        function seven() {}
        const { seven: again } = await import(import.meta.resolve('./a' + '.ts'));
        export const bounds = { a: () => again(), b: () => (seven.name + other.name).length,
          c: () => require('node:path').basename(__dirname).length };`,
      'plain/m.ts':
        'const pad: number = await Promise.resolve(2); export const bounds = { a: () => 6 + pad };',
      'plain/main.ts': `import { originalBound } from 'serial-bounds';
        if (require.main === module) throw new Error('run as a script');
        export const bounds = { a: originalBound };`,
    });
    expect((await swept('modern/m.ts')).row).toMatchObject({ a_bound: 7, b_bound: 10, c_bound: 6 });
    expect((await swept('plain/m.ts')).row.a_bound).toBe(8);
    expect((await swept('plain/main.ts')).row.a_bound).toBe(6);
  });

  test('a moved folder replicates, with extends, paths and #imports', async () => {
    files({
      'far/base.json':
        '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] }, "useDefineForClassFields": false } }',
      'far/lib/one.ts': 'export const one: number = 1;',
      'far/study/tsconfig.json': '{ "extends": "../base.json" }',
      'far/study/package.json': '{ "type": "module", "imports": { "#two": "./parts/two.ts" } }',
      'far/study/parts/two.ts': 'export const two: number = 2;',
      'far/study/m.ts': `import { one } from '@lib/one'; import { two } from '#two';
        class A { x?: number }
        export const bounds = { padded: () => 10 * one + two + Object.keys(new A()).length };`,
    });
    const { row, out } = await swept('far/study/m.ts');
    expect(row.padded_bound).toBe(12);
    copyTree(out, path('moved'));
    rmSync(path('far'), { recursive: true });
    expect(await replicate(path('moved'), { methods: true, jobs: 1 })).toMatchObject({
      agrees: true,
      checked: 1,
    });
  });
});

describe('old answers are tried before they are kept', () => {
  test('a change in an installed package counts as an edit', async () => {
    files({
      'uses/node_modules/pad/index.js': 'module.exports = 1;',
      'uses/m.cjs': "const pad = require('pad'); exports.bounds = { padded: () => 6 + pad };",
    });
    const build = paperOn('uses/m.cjs');
    const { out } = await swept('uses/m.cjs');
    expect((await build()).numbers.padded).toBe(7);
    expect(await build()).toMatchObject({ swept: [], warnings: [] });
    write('uses/node_modules/pad/index.js', 'module.exports = 30;');
    expect(await build()).toMatchObject({ numbers: { padded: 36 }, swept: [{ solved: 0 }] });
    expect((await swept('uses/m.cjs', 'one.yaml', { reuse: out })).row.padded_bound).toBe(36);
    await expect(swept('uses/m.cjs', 'one.yaml', { out })).rejects.toThrow(
      /now gives another answer/,
    );
  });

  test('a module that keeps a count is named, and its rows are then kept', async () => {
    write('counts.mjs', 'let calls = 0; export const measures = { calls: () => calls++ };');
    const study = { ...STUDY, instances: 5 };
    const first = await swept('counts.mjs', study);
    expect(first.warned).toMatch(/the measure calls .* depends on chance or on earlier calls/);
    const again = await swept('counts.mjs', study, { reuse: first.out, jobs: 2 });
    expect([again.rows, again.manifest.methods.isErratic]).toEqual([first.rows, true]);
  });

  test('one more value of a parameter solves nothing, and gives the rows of a fresh run', async () => {
    write(
      'k.mjs',
      'export const bounds = { k: (_, { k }) => 12 + k }, measures = { twice: (_, row) => 2 * row.k_bound };',
    );
    const study = (k) => ({ ...STUDY, instances: 3, parameters: { k } });
    const { out } = await swept('k.mjs', study([1, 2]));
    const more = await swept('k.mjs', study([1, 2, 5]), { reuse: out });
    expect([more.solved, more.rows]).toEqual([0, (await swept('k.mjs', study([1, 2, 5]))).rows]);
  });
});

async function expectSeeded(module) {
  const study = { ...STUDY, instances: 6, parameters: { k: [1, 2] } };
  const whole = await swept(module, study, { jobs: 2 });
  const shards = [];
  for (const shard of ['1/3', '2/3', '3/3'])
    shards.push((await swept(module, study, { shard })).out);
  await merge(shards, { out: path(`merged-${count}`), figures: 'none' });
  expect(read(`merged-${count}/instances.csv`)).toBe(read(`out-${count - 3}/instances.csv`));
  expect(whole.warned).not.toContain('depends on chance');
  const draws = whole.rows.map((row) => row.noise);
  expect([new Set(draws).size, draws[0]]).toEqual([24, draws[1]]);
  const {
    demand_rate: demandRate,
    lead_times: leadTimes,
    holding_costs: holdingCosts,
    fill_rate: fillRate,
  } = whole.row;
  const { stdout } = solved(`--methods ${module}`, {
    demandRate,
    leadTimes,
    holdingCosts,
    fillRate,
  });
  expect(JSON.parse(stdout).measures.noise).toBe(draws[0]);
  return whole.row;
}

describe('values arrive as they were meant', () => {
  test('Math.random and a generator of your own are seeded for each call', async () => {
    write(
      'dice.mjs',
      `import { callSeed } from 'serial-bounds';
      export const measures = { noise: () => Math.random(), other: () => Math.random(), seed: callSeed };`,
    );
    const { noise, other, seed } = await expectSeeded('dice.mjs');
    expect([noise === other, seed > 0]).toEqual([false, true]);
  });

  test('a range through 0 has it exactly, and a bad parameter is refused', async () => {
    write('none.mjs', 'export const measures = { none: () => 0 };');
    const { rows } = await swept('none.mjs', 'arguments.yaml');
    expect([...new Set(rows.map((row) => row.error))]).toEqual([
      -0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3,
    ]);
    await expect(swept('none.mjs', 'bad-parameter.yaml')).rejects.toThrow(/parameters/);
    const { warned } = await swept('none.mjs', { ...small, parameters: { fast: ['no', 'yes'] } });
    expect(warned).toMatch(/the text "no"/);
  });

  test('--parameters reads as an experiment does, and worst-case repeats it', () => {
    write(
      'echo.mjs',
      `export const bounds = { mine: (_, given) => (console.log(JSON.stringify(given)), 1) };`,
    );
    const { stderr } = solved('--methods echo.mjs --parameters a=False,b=.5,c=fast');
    expect(stderr).toContain('{"a":false,"b":0.5,"c":"fast"}');
    const { stdout } = run(
      'worst-case --stages 2 --trials 5 --methods echo.mjs --bound mine --parameters k=2',
    );
    expect(stdout).toMatch(/solve .* --methods echo.mjs --parameters \W?k=2/);
  });

  test('an answer from an empty cell draws a warning, and −∞ is a number', async () => {
    write(
      'empty.mjs',
      `export const heuristics = { h: () => null };
      export const measures = { scaled: (_, row) => 100 * row.heuristic_h_gap, low: () => -Infinity,
        careful: (_, row) => row.heuristic_h_gap && 100 * row.heuristic_h_gap };`,
    );
    const { warnings, findings } = await swept('empty.mjs');
    expect(warnings).toEqual([expect.stringMatching(/measure scaled .* empty heuristic_h_gap/)]);
    expect(findings.find(({ topic }) => topic.endsWith('low')).text).toContain('averages −∞');
    expect(read(`out-${count}/instances.csv`)).toContain(',-Infinity,');
  });
});

describe.skipIf(lacks('Python 3.9 or later', 'import sys; assert sys.version_info >= (3, 9)'))(
  'Python',
  () => {
    test('a helper found by way of sys.path is named, and never goes stale', async () => {
      const build = paperOn('lazy_import.py');
      expect(await build()).toMatchObject({
        numbers: { padded: 7 },
        warnings: [expect.stringContaining('used lib/rule.py')],
      });
      write('lib/rule.py', 'PAD = 30');
      expect((await build()).numbers.padded).toBe(36);
    });

    test('a new file that satisfies an import counts as an edit', async () => {
      const build = paperOn('optional_import.py');
      expect((await build()).numbers.padded).toBe(7);
      write('local_settings.py', 'PAD = 30');
      expect((await build()).numbers.padded).toBe(36);
    });

    test("random is seeded for each call, and the module's own seed counts", async () => {
      const { noise } = await expectSeeded('seeded.py');
      write('reseeded.py', read('seeded.py').replace('seed(1)', 'seed(2)'));
      expect((await swept('reseeded.py', { ...STUDY, instances: 1 })).row.noise).not.toBe(noise);
    });

    test("a file's own columns are text with a warning, until the module asks", async () => {
      const asText = await swept('own_columns.py', 'own_columns.csv');
      expect(asText.rows).toMatchObject([
        { urgent: 1, dear: false },
        { urgent: 1, dear: false },
      ]);
      expect(asText.warned).toMatch(/urgent reads your column critical as text/);
      write('typed.py', `${read('own_columns.py')}\nown_columns = "typed"`);
      const typed = await swept('typed.py', 'own_columns.csv');
      expect([typed.rows, typed.warned]).toMatchObject([
        [
          { urgent: 0, dear: false },
          { urgent: 1, dear: true },
        ],
        '',
      ]);
      write(
        'commas.csv',
        'demand_rate;lead_times;holding_costs;fill_rate;size\n1;1 1;1 3;0,9;2,5\n',
      );
      write(
        'commas.mjs',
        `export const ownColumns = 'typed', measures = { big: (_, row) => row.size > 2 };`,
      );
      expect((await swept('commas.mjs', 'commas.csv')).warned).toMatch(/column size as text/);
    });

    test('a whole value is a float where its parameter or typed column has numbers', async () => {
      write(
        'kinds.py',
        `own_columns = "typed"\nmeasures = {k + "_is": lambda s, r, *, key=k: isinstance(r.get(key), float) for k in "ab"}`,
      );
      const { rows } = await swept('kinds.py', {
        ...small,
        parameters: { a: [0.5, 1], b: [1, 2] },
      });
      for (const row of rows) expect(row).toMatchObject({ a_is: true, b_is: false });
      write(
        'kinds.csv',
        'demand_rate,lead_times,holding_costs,fill_rate,a\n1,1,1,0.9,1\n2,1,1,0.9,\n',
      );
      const listed = await swept('kinds.py', 'kinds.csv');
      expect([listed.row.a_is, listed.warned]).toEqual([true, expect.stringMatching(/an empty a/)]);
    });

    test("a subpackage's own start runs first, and is kept", async () => {
      files({
        'deep/__init__.py': '',
        'deep/rule.py': 'PAD = 3',
        'deep/sub/__init__.py': 'from .. import rule; rule.PAD = 22',
        'deep/sub/m.py': 'from ..rule import PAD\nbounds = {"padded": lambda system: PAD}',
      });
      const { row, out } = await swept('deep/sub/m.py');
      expect(row.padded_bound).toBe(22);
      expect((await replicate(out, { methods: true, jobs: 1, python: PYTHON })).agrees).toBe(true);
    });

    test("a function's own defaults stay, and keywords get the parameters", async () => {
      const { rows, warned } = await swept('arguments.py', 'arguments.yaml');
      for (const row of rows)
        expect(row).toMatchObject({
          plus1_bound: 7,
          plus3_bound: 9,
          by_name_bound: 6 + row.k,
          own_default_bound: 11,
        });
      expect(warned).toMatch(/own_default keeps its own default for k/);
    });

    test('a whole lead time is a float that still counts', async () => {
      write(
        'counting.py',
        `measures = {"kinds": lambda s, row: isinstance(s["leadTimes"][0], float) and type(row["optimal_policy"][0]) is int,
      "steps": lambda s, row: len(range(sum(s["leadTimes"]) + 1)) + len([0] * s["leadTimes"][0]) + len(f"{s['demandRate']}")}`,
      );
      expect((await swept('counting.py')).row).toMatchObject({ kinds: true, steps: 6 });
    });

    test('what only looks like a list is refused', async () => {
      write(
        'frame.py',
        'class Frame:\n    def __iter__(self): return iter(range(3))\nheuristics = {"frame": lambda s: Frame()}',
      );
      expect((await swept('frame.py')).row.method_errors).toMatch(/no valid levels.*a Frame/);
    });

    test.each([
      ['from .rule import PAD', ''],
      ['from package.rule import PAD', ''],
      ['from .rule import PAD', 'from .methods import bounds'],
    ])('a module in a package may say %s, and its copy runs', async (line, start) => {
      write('package/methods.py', `${line}\nbounds = {"padded": lambda system: 6 + PAD}`);
      write('package/__init__.py', start);
      const { row, out } = await swept('package/methods.py');
      expect(row.padded_bound).toBe(7);
      expect((await replicate(out, { methods: true, jobs: 1 })).agrees).toBe(true);
    });

    test('an import inside a function is blamed for a timeout', async () => {
      files({
        'slow/site-packages/heavy.py': 'import time; time.sleep(60)',
        'slow/m.py': `import os, sys
sys.path.append(os.path.join(os.path.dirname(__file__), "site-packages"))
def late(system):
    import heavy
bounds = {"late": late}`,
      });
      expect((await swept('slow/m.py', 'one.yaml', { methodTimeout: 0.5 })).warned).toMatch(
        /imports \w+ inside a function/,
      );
    });

    test.skipIf(process.platform === 'win32')(
      'a wrapper is kept, even if it sets a safe path',
      async () => {
        write('env.py', 'import os\nbounds = {"padded": lambda s: int(os.environ["PAD"])}');
        writeFileSync(path('wrapper'), `#!/bin/sh\nPAD=9 PYTHONSAFEPATH=1 exec ${PYTHON} "$@"`, {
          mode: 0o755,
        });
        expect(
          (await swept('env.py', 'one.yaml', { python: path('wrapper') })).row.padded_bound,
        ).toBe(9);
      },
    );

    describe.skipIf(lacks('NumPy', 'import numpy'))('with NumPy', () => {
      test('whole floats are not truncated, and a law takes arrays', async () => {
        write(
          'arrays.py',
          `${read('whole_floats.py')}
measures["cdf"] = lambda s, row: sb.lead_time_demand(s).cdf(np.array([[0, 400]]))[0]
measures["median"] = lambda s, row: sb.lead_time_demand(s).quantile([0.5, 0.5])`,
        );
        const { row, warned } = await swept('arrays.py', { ...small, demandRate: 20 });
        expect(row).toMatchObject({
          mean: expect.closeTo(60, 9),
          shares: [0.1, 0.2, 1],
          cdf: [0, expect.closeTo(1, 12)],
          median: [60, 60],
        });
        expect(warned).toBe('');
      });

      test('its generator is seeded, even if a call imports it', async () => {
        write(
          'late_dice.py',
          `import serial_bounds as sb
def noise(system, row):
    import numpy as np
    return np.random.normal() + np.random.default_rng(sb.call_seed()).normal()
measures = {"noise": noise}`,
        );
        await expectSeeded('late_dice.py');
      });

      test('a file named like a standard module is not run', async () => {
        files({
          'named/calendar.py': 'raise SystemExit(3)',
          'named/m.py': 'import numpy\nbounds = {"padded": lambda s: 7}',
        });
        expect((await swept('named/m.py')).manifest.methods.imports['package numpy']).toMatch(
          /^\d/,
        );
      });
    });
  },
);

test.each([
  ['tables/t.tex', /\d+\.\d+/g, '\\textbf{$&}'],
  ['figures/f.vl.json', '"white"', '"ivory"'],
])('an edit of the old %s is out of date, and one of the new is not', async (name, from, to) => {
  const out = path(`edited-${++count}`);
  const build = (seed) => {
    write('seeded.yaml', JSON.stringify({ ...STUDY, instances: 2, seed }));
    write(
      'edits.yaml',
      'studies: { a: { experiment: seeded.yaml } }\ntables: { t: { y: optimal_cost, by: stages } }\nfigures: { f: { y: optimal_cost, x: stages } }',
    );
    return paper(path('edits.yaml'), { out, jobs: 1 });
  };
  const file = `edited-${count}/${name}`;
  await build(1);
  const old = read(file);
  await build(2);
  write(file, read(file).replace(from, to));
  expect((await build(2)).stale).toEqual([]);
  write(file, old.replace(from, to));
  expect((await build(2)).stale).toEqual([expect.stringContaining(name)]);
});
