import { SingleBar } from 'cli-progress';
import type { Progress } from '../../studies/runs/sweep.js';
import { counted, duration, grouped } from '../../common/text/wording.js';
import { tuneForSweeps } from './engine.js';
import { note } from './terminal.js';

const REDRAW_MS = 100;
const LOG_INTERVAL_MS = 30_000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A bar on a terminal, and rare plain lines in a log. It needs no event loop. */
export class Meter {
  private readonly bar: SingleBar | undefined;
  private readonly startedAt = performance.now();
  private shownAt = this.startedAt;

  constructor(
    private readonly name: string,
    private readonly first: number,
    private readonly total: number,
    private readonly logInterval: number = LOG_INTERVAL_MS,
  ) {
    if (!process.stderr.isTTY) return;
    const format = '{bar} {percentage}% {status}';
    this.bar = new SingleBar({
      format,
      barsize: 20,
      barCompleteChar: '█',
      barIncompleteChar: '░',
      linewrap: true,
      gracefulExit: false,
    });
    this.bar.start(total, first, { status: '' });
  }

  update(done: number, remark?: string): void {
    const now = performance.now();
    if (
      now - this.shownAt < (this.bar ? REDRAW_MS : this.logInterval) &&
      !(this.bar && done === this.total)
    )
      return;
    this.shownAt = now;
    const rate = (1000 * (done - this.first)) / (now - this.startedAt);
    const pace =
      rate > 0 &&
      `${grouped(Number(rate.toPrecision(rate < 100 ? 2 : 3)))}/s, ${duration((this.total - done) / rate)} left`;
    const status = [`${grouped(done)} of ${grouped(this.total)}`, pace, remark]
      .filter(Boolean)
      .join(', ');
    if (!this.bar) return note(`${this.name}: ${status}.`);
    this.bar.update(done, { status });
    this.bar.render();
  }

  stop(): void {
    this.bar?.stop();
  }
}

function totalOf(progress: Progress | undefined): string {
  return counted(progress?.total ?? 0, progress?.hasParameters ? 'row' : 'instance');
}

/**
 * Gives the process over to the sweeps that `work` runs, as a library must not: shows their
 * progress, and catches an interruption to say how to carry on.
 */
export async function withProgress<T>(
  work: (onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  const { releaseLocks } = await import('../../studies/folders/lock.js');
  tuneForSweeps();
  let meter: Meter | undefined;
  let latest: Progress | undefined;

  function stop(): void {
    meter?.stop();
    meter = undefined;
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }

  function interrupt(signal: NodeJS.Signals): void {
    stop();
    note(
      `Interrupted with ${grouped(latest?.done ?? 0)} of ${totalOf(latest)} saved. Run the same command to carry on.`,
    );
    releaseLocks();
    // Dying of the signal tells a calling script that it was interrupted too.
    process.kill(process.pid, signal);
  }

  try {
    return await work((progress) => {
      const { name, done, total, resumed, reused } = (latest = progress);
      if (!meter) {
        for (const signal of SIGNALS) process.on(signal, interrupt);
        note(
          `${name}: ${totalOf(progress)}${resumed > 0 ? `, resuming after ${grouped(resumed)}` : ''}${reused > 0 ? `, reusing ${progress.hasParameters ? 'our own answers for ' : ''}${grouped(reused)}` : ''}.`,
        );
        meter = new Meter(name, done, total);
      }
      meter.update(done);
      if (done === total) stop();
    });
  } finally {
    stop();
  }
}
