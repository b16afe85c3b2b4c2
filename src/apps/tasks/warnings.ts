import { plain } from '../../common/text/notation.js';
import { InputError } from '../../inventory/model/input-error.js';
import { type Spelling, spelt, type Warn } from '../../inventory/model/phrase.js';

/**
 * Runs a task for one of the ways in, which spells the options in its warnings and errors.
 * Returns the warnings too, each once.
 */
export async function withSpelling<Result>(
  spelling: Spelling,
  onWarning: ((message: string) => void) | undefined,
  task: (warn: Warn) => Promise<Result>,
): Promise<Result & { warnings: string[] }> {
  const warnings = new Set<string>();
  const warn: Warn = (words) => {
    const message = plain(spelt(words, spelling));
    if (!warnings.has(message)) onWarning?.(message);
    warnings.add(message);
  };
  try {
    return { ...(await task(warn)), warnings: [...warnings] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(plain(spelt(error.words, spelling)), error.field, error.entry);
  }
}
