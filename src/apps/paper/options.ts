import type { Warn } from '../../inventory/model/phrase.js';
import type { Progress } from '../../studies/runs/sweep.js';

export interface PaperOptions {
  /** The folder for the outputs. */
  out: string;
  /** Write nothing and run no module, and list what is stale. */
  check?: boolean;
  /** Replace outputs that were edited, and take new rows even where a method now fails. */
  force?: boolean;
  /** The interpreter for modules in Python: the one on the PATH unless given. */
  python?: string;
  /** Worker threads. Unless given, one for each core, and one in all for a study that is timed. */
  jobs?: number;
  /** Called once for each module of methods, before it runs. */
  onModule?: (path: string) => void;
  onProgress?: (progress: Progress) => void;
  /** Gets each warning as it arises. The result lists them too. */
  onWarning?: (message: string) => void;
  signal?: AbortSignal;
}

export type BuildOptions = PaperOptions & { warn: Warn };
