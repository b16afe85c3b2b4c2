import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../testing/command.js';
import { lacksCaseRenames } from '../../testing/platform.js';
import { FolderWriter } from './folder-writer.js';
import { marked } from './mark.js';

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
  return { warnings, stale: output.stale, theme: output.theme };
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

test('an edit stays in silence only while what it was made from does', async () => {
  await redraw('c', { 'a.tex': '1\n' });
  write('c/a.tex', 'mine');
  expect((await redraw('c', { 'a.tex': '1\n' })).stale).toEqual([]);
  for (const _ of [1, 2]) expect((await redraw('c', { 'a.tex': '2\n' })).stale).toEqual(['a.tex']);
  expect(read('c/a.tex')).toBe('mine');
});

test.each([
  ['other line ends', marked('a.tex', '2\n').replaceAll('\n', '\r\n')],
  ['an older file of ours', marked('a.tex', '1\n')],
])('%s are no edit', async (folder, text) => {
  for (const version of ['1\n', '2\n']) await redraw(folder, { 'a.tex': version });
  write(`${folder}/a.tex`, text);
  expect((await redraw(folder, { 'a.tex': '3\n' })).warnings).toEqual([]);
  expect(read(folder, 'a.tex')).toBe(marked('a.tex', '3\n'));
});

test('a write that fails half way leaves every file known as ours', async () => {
  await redraw('d', { 'a.pdf': '1', 'b.pdf': '1' });
  mkdirSync(path('d/.b.pdf.tmp'));
  await expect(redraw('d', { 'a.pdf': '2', 'b.pdf': '2' })).rejects.toThrow(/EISDIR/);
  rmSync(path('d/.b.pdf.tmp'), { recursive: true });
  expect(read('d/a.pdf')).toBe('2');
  expect((await redraw('d', { 'a.pdf': '1', 'b.pdf': '3' })).warnings).toEqual([]);
  expect([read('d/a.pdf'), read('d/b.pdf')]).toEqual(['1', '3']);
});

test.skipIf(lacksCaseRenames())(
  'a name whose case changed takes its file along, edit and all',
  async () => {
    await redraw('e', { 'Gaps.tex': '1' });
    write('e/Gaps.tex', 'mine');
    expect((await redraw('e', { 'gaps.tex': '1' })).stale).toEqual([]);
    expect([readdirSync(path('e')).toSorted(), read('e/gaps.tex')]).toEqual([
      ['.written.json', 'gaps.tex'],
      'mine',
    ]);
  },
);

test('a folder remembers its style until it is given another', async () => {
  await redraw('b', {}, { style: { width: '2.5in', greyscale: true } });
  expect((await redraw('b', {})).theme.style).toMatchObject({ width: 180, greyscale: true });
  await redraw('b', {}, { style: {} });
  expect((await redraw('b', {})).theme.style.greyscale).toBe(false);
});
