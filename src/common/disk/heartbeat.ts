// Files that are touched now and then, to show other machines that this process is alive.
import { utimesSync } from 'node:fs';

const INTERVAL_MS = 10_000;

/** When each file was last touched. */
const touched = new Map<string, number>();

/** Timers do not fire during synchronous work, so whatever does much of that calls this too. */
export function beat(): void {
  for (const [path, last] of touched) {
    const now = Date.now();
    if (now - last < INTERVAL_MS) continue;
    touched.set(path, now);
    try {
      utimesSync(path, new Date(now), new Date(now));
    } catch {
      // A network disk may fail for a moment, which is no reason to lose a run.
    }
  }
}

/** Returns the function that stops it. */
export function startHeartbeat(path: string): () => void {
  touched.set(path, Date.now());
  const timer = setInterval(beat, INTERVAL_MS / 2);
  return () => {
    clearInterval(timer);
    touched.delete(path);
  };
}
