import { attempted, InputError } from '../../inventory/model/input-error.js';
import { joinedWords, phrase, type Words } from '../../inventory/model/phrase.js';

const MOST_SHOWN = 1000;

/** Collects everything that is wrong with an input, so that one run shows it all. */
export class Problems {
  count = 0;
  readonly faults: { place: string; message: Words }[] = [];

  add(place: string, message: Words): void {
    if (this.count++ < MOST_SHOWN) this.faults.push({ place, message });
  }

  /** Runs `step`. Bad input is noted under `place`, which is worked out only if needed. */
  attempt<T>(place: (error: InputError) => string, step: () => T): T | undefined {
    const result = attempted(step);
    if (!(result instanceof InputError)) return result;
    this.add(place(result), result.words);
    return undefined;
  }

  /** @param advice Lines on the input as a whole, to follow the faults. */
  throwIfAny(advice: readonly string[] = []): void {
    if (this.count === 0) return;
    const lines = this.faults.map(({ place, message }) =>
      place ? phrase`${place}: ${message}` : message,
    );
    if (this.count === 1) throw new InputError(joinedWords([lines[0], ...advice], '\n'));
    if (this.count > lines.length) lines.push(`and ${this.count - lines.length} more.`);
    const list = joinedWords([`${this.count} problems:`, ...lines], '\n  ');
    throw new InputError(joinedWords([list, ...advice], '\n'));
  }
}

/** For a look ahead at input whose faults are reported elsewhere: nothing if it is bad. */
export function ifSound<T>(step: () => T): T | undefined {
  return new Problems().attempt(() => '', step);
}
