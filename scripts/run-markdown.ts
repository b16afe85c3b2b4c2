// Runs the code in the notebooks and the manual, each page in an empty folder, and rewrites the
// output shown there. With --check it changes nothing, and fails if a page is stale. With
// --here PAGE it runs one page in the current folder.
//
// A `js` or `sh` block is run; the `js` blocks of a page build on each other. A `text` block right
// after it holds its output. A block such as `yaml study.yaml` is saved under that name.
// `shell` blocks need a clone or a cluster, and are not run here. The list under a comment such as
// <!-- findings: Mixing; Batches --> is filled from results/findings.csv.
import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { readRows } from '../dist/studies/rows/csv-records.js';

const BLOCK = /^```(\w+)(?: (\S+))?\n(.*?)^```\n(\n```text\n.*?^```\n)?/gms;
/** A label or a condition that matches nothing only draws a warning, but is no example to follow. */
const IDLE_NAME = /no column, method or value|which no system/;
const FINDINGS = /^(<!-- findings: (.*) -->\n\n)(?:- .*\n)*/gm;

const findings = new Map(
  (await readRows('results/findings.csv')).map((row) => [row.text('topic'), row.text('finding')]),
);

function withFindings(page: string): string {
  const item = (topic: string): string => {
    if (!findings.has(topic)) throw new Error(`results/findings.csv has no topic "${topic}".`);
    return `- **${topic}.** ${findings.get(topic)}\n`;
  };
  return page.replace(
    FINDINGS,
    (_, comment: string, topics: string) => comment + topics.split('; ').map(item).join(''),
  );
}

function workspace(): string {
  const folder = mkdtempSync(join(tmpdir(), 'serial-bounds-'));
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(resolve('.'), join(folder, 'node_modules/serial-bounds'));
  symlinkSync(
    resolve('dist/bin/serial-bounds.js'),
    join(folder, 'node_modules/.bin/serial-bounds'),
  );
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}

function withOutput(page: string, cwd: string): string {
  const run = (program: string, ...args: string[]): string => {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
    if (status !== 0 || IDLE_NAME.test(stderr)) throw new Error(`${args.at(-1)}\n${stderr}`);
    return stdout;
  };
  let script = '';
  let printed = 0;
  return page.replace(
    BLOCK,
    (
      whole,
      language: string,
      file: string | undefined,
      code: string,
      shown: string | undefined,
    ) => {
      let output: string;
      if (language === 'sh') {
        output = run('bash', '-euc', code);
      } else if (language === 'js' && !file) {
        script += code;
        output = run(process.execPath, '--input-type=module', '--eval', script).slice(printed);
        printed += output.length;
      } else {
        if (file) writeFileSync(join(cwd, file), code);
        return whole;
      }
      return shown ? `${whole.slice(0, -shown.length)}\n\`\`\`text\n${output}\`\`\`\n` : whole;
    },
  );
}

const [mode, only] = process.argv.slice(2);
const pages =
  mode === '--here'
    ? [only]
    : [
        'README.md',
        ...['notebooks-md', 'docs'].flatMap((folder) =>
          readdirSync(folder).map((name) => join(folder, name)),
        ),
      ].filter((path) => path.endsWith('.md'));
for (const path of pages) {
  const folder = mode === '--here' ? undefined : workspace();
  try {
    const page = readFileSync(path, 'utf8');
    const fresh = withOutput(withFindings(page), folder ?? '.');
    if (fresh === page) continue;
    if (mode === '--check') {
      console.error(`${path} is stale: run npm run notebooks.`);
      process.exitCode = 1;
    } else {
      writeFileSync(path, fresh);
      console.log(`Rewrote ${path}.`);
    }
  } finally {
    if (folder) rmSync(folder, { recursive: true });
  }
}
console.log(`Ran the code in ${pages.join(', ')}.`);
