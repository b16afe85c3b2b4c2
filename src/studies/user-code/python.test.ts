import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { paper, readResults, replicate, sweep } from '../../apps/study.js';
import * as library from '../../inventory/index.js';
import { casePath, small } from '../../testing/cases.js';
import { workspace } from '../../testing/command.js';
import { lacks, python, PYTHON } from '../../testing/python.js';
import { commandFor } from '../input/flag-fields.js';
import { Interpreter } from './interpreter.js';

const { path, read, write, run, start } = workspace();
const into = (out, input, methods, options = {}) =>
  sweep(input, { out: path(out), methods, jobs: 1, figures: 'none', ...options });
const solving = (flags) => commandFor(small, flags).replace('serial-bounds', '');
test('an interpreter that does not start is named', () => {
  write('any.py', '');
  const { status, stderr } = run(solving('--methods any.py --python nowhere'));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--python is "nowhere"/)]);
});

describe.skipIf(lacks('Python 3.9 or later', 'import sys; assert sys.version_info >= (3, 9)'))(
  'Python',
  () => {
    test('a wait that is woken before its reply is not taken for a timeout', () => {
      const interpreter = new Interpreter(PYTHON);
      const wait = vi.spyOn(Atomics, 'wait').mockReturnValueOnce('ok');
      const reply = interpreter.ask('versions', [[]]);
      wait.mockRestore();
      interpreter.stop();
      expect(reply?.value).toBeDefined();
    });

    test('an exception, a crash, a loop or a print costs one answer at most', () => {
      write(
        'unruly.py',
        `import os, sys
import serial_bounds as sb
def raises(system):
    return 1 / 0
def loops(system):
    while True: pass
def prints(system):
    print('{"value": 1}'); os.write(1, b'\\x1e{"value": 2}\\n')
    return sb.original_bound(system)
bounds = {"raises": raises, "dies": lambda s: os._exit(3), "exits": lambda s: sys.exit(), "loops": loops, "prints": prints}
`,
      );
      const { status, stdout } = run(
        solving('--methods unruly.py --method-timeout 1 --format json'),
      );
      expect(status).toBe(0);
      expect(JSON.parse(stdout)).toMatchObject({
        bounds: { raises: null, dies: null, exits: null, loops: null, prints: 6 },
        errors: [
          /ZeroDivisionError.*unruly.py, line 4/,
          /crashed.*line 10/,
          /SystemExit/,
          /stopped.*line 5/,
        ].map((text) => expect.stringMatching(text)),
      });
    });

    test('the client has every function of the main entry, and answers by itself', () => {
      const { stdout } = python(`import json, serial_bounds as sb
system = json.loads('${JSON.stringify(small)}')
try: sb.evaluate(system, [1])
except sb.InputError: print(json.dumps([sb.__all__, sb.optimize(system, max_total_stock=6), sb.lead_time_demand(system, 2).cdf(3)]))`);
      const [names, optimum, chance] = JSON.parse(stdout);
      expect(optimum).toEqual(library.optimize(small, { maxTotalStock: 6 }));
      expect(chance).toBe(library.leadTimeDemand(small, 2).cdf(3));
      for (const name of Object.keys(library))
        expect(names).toContain(
          name.replace(/^[a-z].*/, (camel) => camel.replace(/[A-Z]/g, '_$&').toLowerCase()),
        );
    });

    test("a paper follows an edit to a module's import, and keeps a copy without litter", async () => {
      mkdirSync(path('code/parts'), { recursive: true });
      write('code/parts/k.py', 'K = 9');
      write(
        'code/m.py',
        'def late(system):\n    from parts.k import K\n    return K\nmeasures = {"k": late}',
      );
      write('code/s.json', JSON.stringify([small]));
      write(
        'code/p.yaml',
        'studies: { a: { experiment: s.json, methods: m.py } }\nnumbers: { mine: { y: k } }',
      );
      const build = (check) =>
        paper(path('code/p.yaml'), { out: path('code/built'), jobs: 1, check });
      expect((await build()).numbers.mine).toBe(9);
      expect((await build(true)).stale).toEqual([]);
      write('code/parts/k.py', 'K = 11');
      expect((await build(true)).stale[0]).toMatch(/before an edit to m.py/);
      expect(await build()).toMatchObject({ numbers: { mine: 11 }, swept: [{ solved: 0 }] });
      const study = path('code/built/studies/a');
      expect((await replicate(study, { methods: true, jobs: 1 })).agrees).toBe(true);
      expect((await readResults(study)).manifest.methods.imports['package python']).toMatch(/^3\./);
      expect(readdirSync(path('code'), { recursive: true }).join()).not.toContain('__pycache__');
    });

    test('a fault in the list of files names it as Python spells it', async () => {
      write('lost.py', 'bounds = {"mine": lambda s: 9}\ndepends_on = ["lost.csv"]');
      await expect(into('lost', [small], path('lost.py'))).rejects.toThrow(/depends_on is "lost/);
    });

    test('a measure of an unproven value is unproven', async () => {
      write(
        'open.py',
        'measures = {"spare": lambda s, row: row.get("corrected_bound") or 0, "total": lambda s, row: row["optimal_total"], "popped": lambda s, row: row.pop("corrected_bound") or 0, "own": lambda s, k=5: k}',
      );
      await into('open', [small], path('open.py'), { correctedBudget: 0 });
      expect((await readResults(path('open'))).instances).toMatchObject([
        { spare: null, total: 7, own: 5, unproven: 'corrected measure-spare measure-popped' },
      ]);
    });

    test.skipIf(process.platform !== 'linux')(
      'a busy interpreter ends when we are killed',
      async () => {
        write(
          'busy.py',
          'import os\ndef busy(system):\n    open("new", "w").write(str(os.getpid())); os.rename("new", "pid")\n    while True: pass\nbounds = {"busy": busy}',
        );
        const { child, ended } = start(solving('--methods busy.py'));
        while (!existsSync(path('pid'))) await setTimeout(20);
        child.kill('SIGKILL');
        // Its standard error is ours, and closes only when it has ended too.
        expect((await ended).signal).toBe('SIGKILL');
        const { stdout } = spawnSync('ps', ['-o', 'stat=', '-p', read('pid')], {
          encoding: 'utf8',
        });
        expect(stdout).toMatch(/^(?:Z.*\n)?$/);
      },
    );
  },
);

test.skipIf(lacks('NumPy and SciPy', 'import numpy, scipy'))(
  'a rule in SciPy gives the levels of its twin in JavaScript',
  async () => {
    const levels = async (out, module) => {
      await into(out, casePath('studies/heuristic-bed.yaml'), casePath(module), {
        shard: '1/7',
        heuristics: [],
      });
      return (await readResults(path(out))).instances.map((row) => row.heuristic_newsvendor_levels);
    };
    const ofPython = await levels('py', 'own-code/newsvendor.py');
    expect(ofPython.filter(Array.isArray)).toHaveLength(31);
    expect(ofPython).toEqual(await levels('js', 'studies/newsvendor.mjs'));
  },
);
