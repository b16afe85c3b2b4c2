// Answers the Python client from the main entry. A message is one line of JSON.
import * as library from '../../inventory/index.js';

/** Starts each line that the client sends. */
export const MARK = '\x1e';
const INFINITE = '\0';

export interface EngineRequest {
  ask: string;
  arguments: unknown[];
  /** A function of the result to call, with its argument or a list of them. */
  after: [string, number | number[]] | null;
}

/** Python writes Infinity and NaN, which JSON lacks. */
export function fromPython<Message>(line: string): Message {
  if (!/Infinity|NaN/.test(line)) return JSON.parse(line);
  const quoted = line.replace(/"(?:[^"\\]|\\.)*"|-?Infinity|NaN/g, (word) =>
    word.startsWith('"') ? word : JSON.stringify(INFINITE + word),
  );
  return JSON.parse(quoted, (_, value) =>
    typeof value === 'string' && value.startsWith(INFINITE) ? Number(value.slice(1)) : value,
  );
}

export function toPython(message: object): string {
  const text = JSON.stringify(message, (_, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? INFINITE + value : value,
  );
  return `${text.replace(/"\\u0000(-?Infinity|NaN)"/g, '$1')}\n`;
}

export function engineAnswer({ ask, arguments: given, after }: EngineRequest): string {
  try {
    const result = Reflect.get(library, ask)(...given);
    if (!after) return toPython({ value: result });
    const [name, at] = after;
    return toPython({
      value: Array.isArray(at) ? at.map((one) => result[name](one)) : result[name](at),
    });
  } catch (error) {
    return toPython({
      error: (error as Error).message,
      isInput: error instanceof library.InputError,
    });
  }
}
