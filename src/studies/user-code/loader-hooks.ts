// How Node resolves a module's imports. Before Node 22.15 this runs in a thread of its own.
import type { MessagePort } from 'node:worker_threads';

/** Ends the address of a file that must be an ES module, whatever its package says. */
export const AS_MODULE = '?module';

export interface HookData {
  /** The URL that each of these names stands for. */
  redirects: Map<string, string>;
  /** Gets each name, the URL of the file that has it, and the URL that it led to. */
  port: MessagePort;
}

interface Resolved {
  url: string;
  format?: string | null;
  shortCircuit?: boolean;
}
type Context = { parentURL?: string };
type Next<Result> = (name: string, context: Context) => Result;

let data: HookData;

export function initialize(given: HookData): void {
  data = given;
}

function redirected(name: string): Resolved | undefined {
  if (name.endsWith(AS_MODULE)) return { url: name, format: 'module', shortCircuit: true };
  const url = data.redirects.get(name);
  return url === undefined ? undefined : { url, shortCircuit: true };
}

function noted(name: string, { parentURL }: Context, found: Resolved): Resolved {
  data.port.postMessage([name, parentURL, found.url], []);
  return found;
}

export function resolveAtOnce(name: string, context: Context, next: Next<Resolved>): Resolved {
  return noted(name, context, redirected(name) ?? next(name, context));
}

export async function resolve(
  name: string,
  context: Context,
  next: Next<Promise<Resolved>>,
): Promise<Resolved> {
  return noted(name, context, redirected(name) ?? (await next(name, context)));
}
