// Lets `npm start` and `npm test` work on a fresh clone. Plain JavaScript: nothing is installed yet.
import { execSync } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

function installedVersion(path) {
  try {
    return read(`${path}/package.json`).version;
  } catch {
    return undefined;
  }
}

/** Goes by what is there, since a production or failed install leaves a record but no tools. */
export function install() {
  const wanted = Object.entries(read('package-lock.json').packages).filter(
    ([path, { optional }]) => path && !optional,
  );
  if (wanted.every(([path, { version }]) => installedVersion(path) === version)) return;
  // An outer npm hands its settings down, and these would send the tools elsewhere or leave them out.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^npm_config_(?:global|location|prefix|omit|only|production|dry_run)$/i.test(name),
    ),
  );
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    stdio: ['ignore', 2, 2],
    env,
  });
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) install();
