import { spawn, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { afterAll } from 'vitest';

/** The built command: `npm test` builds first. */
export const COMMAND = fileURLToPath(new URL('../../dist/bin/serial-bounds.js', import.meta.url));

/** A scratch folder, with a space and an accent in its path, in which to run the command. */
export function workspace() {
  const cwd = mkdtempSync(join(tmpdir(), 'serial bounds é '));
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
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
    copy: (from, to) => cpSync(new URL(from, import.meta.url), path(to), { recursive: true }),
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
          .map((file) => [file.slice(path(folder).length), readFileSync(file, 'latin1')]),
      ),
  };
}

export function parseCsv(text) {
  return Papa.parse(text, { header: true, skipEmptyLines: true }).data;
}
