// The licence notices of the packages inside a bundle, from esbuild's record of what went in.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The folders of the packages that gave code to a build. */
export function packagesIn({ outputs }, workingFolder = '.') {
  const inputs = Object.values(outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].map((folder) => resolve(workingFolder, folder));
}

/** Every licence file of the package, or what its manifest says if it ships none. */
function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const { name, version, license, author } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder)
    .filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file))
    .toSorted()
    .map((file) => read(file).replaceAll('\r', '').trim());
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
    texts.push(
      `By ${author?.name ?? author ?? `the authors of ${name}`}. It ships no licence file.`,
    );
  }
  return { title: `${name} ${version} (${license})`, text: texts.join('\n\n') };
}

/** Packages with the same notice share one copy of it. */
export function noticesOf(folders) {
  const notices = folders.map(noticeOf).toSorted((a, b) => (a.title < b.title ? -1 : 1));
  const titlesByText = new Map();
  for (const { title, text } of notices)
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  const blocks = [...titlesByText].map(([text, titles]) => `${titles.join('\n')}\n\n${text}\n`);
  return blocks.join(`\n${'-'.repeat(72)}\n\n`);
}
