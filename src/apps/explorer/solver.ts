import type { System } from '../../inventory/model/system.js';
import type { Answer } from './worker.js';

/** A job that ends within this long is waited for, as a new worker starts cold. */
const PATIENCE_MS = 80;

/** Keeps one worker on the newest system. Answers about any other are dropped. */
export class Solver {
  private readonly address: string;
  private worker: Worker;
  private isBusy = false;
  private isWanted = false;
  private waiting: System | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    source: string,
    private readonly onAnswer: (answer: Answer) => void,
  ) {
    this.address = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    this.worker = this.start();
  }

  /** Without a system, only drops what is under way. */
  solve(system: System | undefined): void {
    this.waiting = system;
    this.isWanted = false;
    if (!this.isBusy) return this.next();
    this.timer ??= setTimeout(() => {
      this.worker.terminate();
      this.worker = this.start();
      this.next();
    }, PATIENCE_MS);
  }

  private next(): void {
    clearTimeout(this.timer);
    const system = this.waiting;
    [this.timer, this.waiting] = [undefined, undefined];
    this.isBusy = this.isWanted = system !== undefined;
    if (system) this.worker.postMessage(system, []);
  }

  private start(): Worker {
    const worker = new Worker(this.address);
    const receive = (answer: Answer): void => {
      if (worker !== this.worker) return;
      if (this.isWanted) this.onAnswer(answer);
      if ('error' in answer || answer.curves) this.next();
    };
    worker.addEventListener('message', ({ data }: MessageEvent<Answer>) => receive(data));
    worker.addEventListener('error', ({ message }) =>
      receive({ error: message ?? 'the worker could not start' }),
    );
    return worker;
  }
}
