import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A path inside the package. Both the compiled and the bundled code lie two folders deep. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export const PACKAGE_VERSION: string = JSON.parse(
  readFileSync(packagePath('package.json'), 'utf8'),
).version;
