import { spawn, spawnSync } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { afterAll } from 'vitest';

/** The built command: `npm test` builds first. */
export const COMMAND = fileURLToPath(new URL('../../dist/bin/serial-bounds.js', import.meta.url));

/** On Windows, Node 22's cpSync crashes on a path with an accent. */
export function copyTree(from, to) {
  const isFolder = statSync(from).isDirectory();
  mkdirSync(isFolder ? to : dirname(to), { recursive: true });
  if (!isFolder) return copyFileSync(from, to);
  for (const name of readdirSync(from)) copyTree(join(from, name), join(to, name));
}

/** A scratch folder, with a space and an accent in its path, in which to run the command. */
export function workspace() {
  const cwd = mkdtempSync(join(tmpdir(), 'serial bounds é '));
  afterAll(() => rmSync(cwd, { recursive: true, force: true, maxRetries: 5 }));
  const words = (args) => [
    COMMAND,
    ...(Array.isArray(args) ? args : args.split(' ').filter(Boolean)),
  ];
  const path = (...parts) => join(cwd, ...parts);
  const read = (...parts) => readFileSync(path(...parts), 'utf8');
  return {
    path,
    read,
    write: (name, content) => writeFileSync(path(name), content),
    /** Copies a fixture, named from this folder, into the scratch folder. */
    copy: (from, to) => copyTree(fileURLToPath(new URL(from, import.meta.url)), path(to)),
    rows: (...parts) => parseCsv(read(...parts)),
    run: (args, input = '', env = {}) =>
      spawnSync(process.execPath, words(args), {
        cwd,
        input,
        env: { ...process.env, ...env },
        encoding: 'utf8',
        maxBuffer: 1e8,
      }),
    shell: (script) =>
      spawnSync('bash', ['-c', script, 'bash', process.execPath, COMMAND], {
        cwd,
        encoding: 'utf8',
      }),
    start(args) {
      const child = spawn(process.execPath, words(args), { cwd });
      let stderr = '';
      child.stderr.on('data', (text) => (stderr += text));
      child.stdout.resume();
      const ended = new Promise((resolve) =>
        child.on('close', (status, signal) => resolve({ status, signal, stderr })),
      );
      return { child, ended };
    },
    /** Every file under a folder, by its relative path. */
    contents: (folder) =>
      Object.fromEntries(
        readdirSync(path(folder), { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map((entry) => join(entry.parentPath, entry.name))
          .map((file) => [
            file.slice(path(folder).length).replaceAll(sep, '/'),
            readFileSync(file, 'latin1'),
          ]),
      ),
  };
}

export function parseCsv(text) {
  return Papa.parse(text, { header: true, skipEmptyLines: true }).data;
}
