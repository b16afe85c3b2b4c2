// Writes the small font files that figures embed. Usage: node scripts/cut-fonts.js BUILD_FOLDER
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import subsetFont from 'subset-font';

const FORMATS = { ttf: 'truetype', woff: 'woff' };

const folder = process.argv[2];
const { TYPEFACES } = await import(
  pathToFileURL(join(folder, 'outputs/figures/drawing/font.js')).href
);
mkdirSync(join(folder, 'fonts'));
for (const { wholeFile, cuts } of TYPEFACES) {
  const whole = readFileSync(wholeFile);
  for (const { letters, stem } of cuts) {
    for (const [extension, targetFormat] of Object.entries(FORMATS)) {
      const cut = await subsetFont(whole, [...letters].join(''), { targetFormat, noHinting: true });
      writeFileSync(join(folder, 'fonts', `${stem}.${extension}`), cut);
    }
  }
}
