// Puts the explorer's bundles, style and font into one file.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { typefaceFor } from '../figures/drawing/font.js';
import { FONTS, Theme } from '../figures/theme.js';
import { styleOf } from '../figures/style-file.js';
import { writeWhole } from '../../common/disk/disk.js';
import { packagePath } from '../../common/package-info.js';
import { InputError } from '../../inventory/model/input-error.js';
import { Html, html } from '../formats/html.js';
import type { DrawOptions } from '../record/folder-writer.js';
import { PAGE_STYLE } from './page-style.js';

const MARK = '<meta name="generator" content="serial-bounds explore">';

function bundled(name: string): string {
  return readFileSync(packagePath(`dist/explorer/${name}`), 'utf8');
}

export function explorerPage({ style }: Theme): string {
  // Its figures hold only numbers and our own words, which the smallest font file has.
  const fontFace = typefaceFor({ font: FONTS[style.font] }).ruleFor('');
  const settings = JSON.stringify({ style, fontFace, worker: bundled('worker.js') }).replaceAll(
    '<',
    '\\u003c',
  );
  const script = bundled('page.js').replace(/<(?=\/script|!--)/gi, '\\x3c');
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${new Html(MARK)}
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>serial-bounds explorer</title>
<style>${new Html(PAGE_STYLE + bundled('explorer.css'))}</style>
</head>
<body>
${new Html(bundled('body.html'))}<footer><details><summary>Licences of the code and fonts in this page</summary><pre>${bundled('NOTICES.txt')}</pre></details></footer>
<script id="settings" type="application/json">${new Html(settings)}</script>
<script>${new Html(script)}</script>
</body>
</html>
`.markup;
}

export function writeExplorer(path: string, { style = {}, force }: DrawOptions): void {
  if (path === '' || statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(
      `--out is ${path ? 'a folder' : 'empty'}: name a file, such as explorer.html.`,
    );
  }
  if (!force && existsSync(path) && !readFileSync(path, 'utf8').includes(MARK)) {
    throw new InputError(
      `${path} exists and is not an explorer: choose another name, or replace it with --force.`,
    );
  }
  writeWhole(path, explorerPage(new Theme(styleOf(style))));
}
