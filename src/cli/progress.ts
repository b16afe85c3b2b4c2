import { SingleBar } from 'cli-progress';
import { releaseLocks } from '../experiment/folder/lock.js';
import type { Progress } from '../experiment/run/sweep.js';
import { counted, duration, grouped } from '../text/wording.js';
import { note } from './terminal.js';

const LOG_INTERVAL_MS = 30_000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A bar on a terminal, and rare plain lines in a log. An interruption says how to carry on. */
export function progressFor(name: string): Progress {
  const bar = process.stderr.isTTY
    ? new SingleBar({
        format: '{bar} {percentage}% {status}',
        barsize: 20,
        barCompleteChar: '█',
        barIncompleteChar: '░',
        linewrap: true,
        gracefulExit: false,
      })
    : undefined;
  let [first, done, total, startedAt, loggedAt] = [0, 0, 0, 0, 0];

  function status(): string {
    const rate = (1000 * (done - first)) / (performance.now() - startedAt);
    const pace =
      done > first
        ? `, ${grouped(Number(rate.toPrecision(rate < 100 ? 2 : 3)))}/s, ${duration((total - done) / rate)} left`
        : '';
    return `${grouped(done)} of ${grouped(total)}${pace}`;
  }

  function stop(): void {
    bar?.stop();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }

  function interrupt(signal: NodeJS.Signals): void {
    stop();
    note(
      `Interrupted with ${grouped(done)} of ${counted(total, 'instance')} saved. Run the same command to carry on.`,
    );
    releaseLocks();
    // Dying of the signal tells a calling script that it was interrupted too.
    process.kill(process.pid, signal);
  }

  return {
    start(alreadyDone, all) {
      [first, done, total] = [alreadyDone, alreadyDone, all];
      startedAt = loggedAt = performance.now();
      for (const signal of SIGNALS) process.on(signal, interrupt);
      note(
        `${name}: ${counted(total, 'instance')}${done > 0 ? `, resuming after ${grouped(done)}` : ''}.`,
      );
      bar?.start(total, done, { status: status() });
    },
    update(nowDone) {
      done = nowDone;
      bar?.update(done, { status: status() });
      if (bar || performance.now() - loggedAt < LOG_INTERVAL_MS) return;
      loggedAt = performance.now();
      note(`${name}: ${status()}.`);
    },
    stop,
  };
}
