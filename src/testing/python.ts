import { spawnSync } from 'node:child_process';
import { packagePath } from '../common/package-info.js';
import { skipping } from './platform.js';

export const PYTHON = process.platform === 'win32' ? 'python' : 'python3';

export const python = (code) =>
  spawnSync(PYTHON, ['-B', '-c', code], {
    encoding: 'utf8',
    env: { ...process.env, PYTHONPATH: packagePath('dist/python') },
  });

/** CI must not pass by skipping. */
export function lacks(what, code) {
  if (python(code).status === 0 || process.env.REQUIRE_PYTHON) return false;
  return skipping(what);
}
