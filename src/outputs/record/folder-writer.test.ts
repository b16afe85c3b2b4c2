import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../testing/command.js';
import { FolderWriter } from './folder-writer.js';

const { path, read, write } = workspace();

async function redraw(folder, files, options = {}) {
  const warnings = [];
  const output = new FolderWriter(path(folder), {
    ...options,
    warn: (text) => warnings.push(String(text)),
  });
  await output.redraw(async () =>
    Object.entries(files).forEach(([name, text]) => output.write(name, text)),
  );
  return { warnings, theme: output.theme };
}

test('replaces and removes only what it wrote and nobody changed, unless forced', async () => {
  await redraw('a', { 'same.svg': '1', 'edited.svg': '1', 'old.svg': '1', 'old-edited.svg': '1' });
  for (const name of ['edited.svg', 'old-edited.svg', 'theirs.pdf', 'taken.svg'])
    write(`a/${name}`, 'mine');
  const next = { 'same.svg': '2', 'edited.svg': '2', 'taken.svg': '2' };
  const state = () =>
    ['same.svg', 'edited.svg', 'taken.svg', 'old.svg', 'old-edited.svg', 'theirs.pdf'].map(
      (name) => existsSync(path('a', name)) && read('a', name),
    );
  expect((await redraw('a', next)).warnings).toEqual([
    expect.stringMatching(/kept edited.svg, old-edited.svg, taken.svg.*--force/),
  ]);
  expect(state()).toEqual(['2', 'mine', 'mine', false, 'mine', 'mine']);
  await redraw('a', next, { force: true });
  expect(state()).toEqual(['2', '2', '2', false, false, 'mine']);
});

test('a folder remembers its style until it is given another', async () => {
  await redraw('b', {}, { style: { width: '2.5in', greyscale: true } });
  expect((await redraw('b', {})).theme.style).toMatchObject({ width: 180, greyscale: true });
  await redraw('b', {}, { style: {} });
  expect((await redraw('b', {})).theme.style.greyscale).toBe(false);
});
