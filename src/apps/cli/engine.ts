// Settings of V8, which hold for the whole process. So the command sets them, and the library never.
import { setFlagsFromString } from 'node:v8';

/** V8 complains of a flag that it does not know, so one newer than this is left as it is. */
const NEWEST_KNOWN = 14;

/** The workers already fill the cores, so V8's helper threads should do as little as they can. */
export function tuneForSweeps(): void {
  const version = parseInt(process.versions.v8);
  if (version > NEWEST_KNOWN) return;
  setFlagsFromString('--no-parallel-scavenge');
  // Optimise only code that runs ten times as long as V8 would ask. Compiling the rest took a
  // quarter of a short sweep's work.
  setFlagsFromString(
    version < 12 ? '--interrupt-budget=1500000' : '--invocation-count-for-turbofan=30000',
  );
}
