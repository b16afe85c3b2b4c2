import FlatQueue from 'flatqueue';
import type { Network } from '../model/system.js';

/** Shipments on their way to one stage. Its lead time is fixed, so they arrive in order. */
class Pipeline {
  private times: number[] = [];
  private units: number[] = [];
  private head = 0;

  get isEmpty(): boolean {
    return this.head === this.times.length;
  }

  get nextArrival(): number {
    return this.times[this.head];
  }

  add(time: number, units: number): void {
    this.times.push(time);
    this.units.push(units);
  }

  take(): number {
    const units = this.units[this.head++];
    if (this.head >= 1024 && 2 * this.head >= this.times.length) {
      this.times = this.times.slice(this.head);
      this.units = this.units.slice(this.head);
      this.head = 0;
    }
    return units;
  }
}

/** Totals since the last reading. */
export interface Reading {
  duration: number;
  demanded: number;
  servedAtOnce: number;
  /** Each stage's stock on hand and queue of unfilled units, integrated over time. */
  shelfTime: number[];
  queueTime: number[];
}

/** The physical chain: shelves, queues and shipments. It knows no probability. */
export class SupplyLine {
  private now = 0;
  private readonly last: number;
  private readonly levels: number[];
  private readonly shelf: number[];
  private readonly queue: number[];
  /** Units that a stage will not replace, because its level was lowered. */
  private readonly surplus: number[];
  private readonly pipelines: Pipeline[];
  private readonly changedAt: number[];
  /** Stages with a shipment under way, by its time of arrival. */
  private readonly arrivals = new FlatQueue<number>();
  private reading: Reading;

  constructor(
    private readonly network: Network,
    levels: readonly number[],
  ) {
    this.last = levels.length - 1;
    this.levels = [...levels];
    this.shelf = [...levels];
    this.queue = levels.map(() => 0);
    this.surplus = levels.map(() => 0);
    this.changedAt = levels.map(() => 0);
    this.pipelines = levels.map(() => new Pipeline());
    this.reading = this.emptyReading();
  }

  /** Lets `duration` pass, and delivers what falls due. */
  wait(duration: number): void {
    const until = this.now + duration;
    while ((this.arrivals.peekValue() ?? Infinity) <= until) {
      const stage = this.arrivals.pop() as number;
      const pipeline = this.pipelines[stage];
      this.now = pipeline.nextArrival;
      const units = pipeline.take();
      if (!pipeline.isEmpty) this.arrivals.push(stage, pipeline.nextArrival);
      this.receive(stage, units);
    }
    this.now = until;
    this.reading.duration += duration;
  }

  customerOrders(units: number): void {
    this.reading.demanded += units;
    this.reading.servedAtOnce += this.request(this.last, units);
    this.replace(this.last, units);
  }

  /** A higher level is ordered at once; a lower one is reached by not replacing stock. */
  changeLevels(levels: readonly number[]): void {
    for (let stage = this.last; stage >= 0; stage--) {
      this.surplus[stage] += this.levels[stage] - levels[stage];
      this.levels[stage] = levels[stage];
    }
    for (let stage = this.last; stage >= 0; stage--) this.replace(stage, 0);
  }

  takeReading(): Reading {
    for (let stage = 0; stage <= this.last; stage++) this.accrue(stage);
    const { reading } = this;
    this.reading = this.emptyReading();
    return reading;
  }

  /** Each stage in turn orders what it has just been asked for. */
  private replace(stage: number, units: number): void {
    for (; stage >= 0; stage--) {
      const ordered = Math.max(0, units - this.surplus[stage]);
      this.surplus[stage] += ordered - units;
      units = ordered;
      if (units === 0) return;
      this.ship(stage, stage === 0 ? units : this.request(stage - 1, units));
    }
  }

  /** Takes what the shelf has, queues the rest, and returns the units taken. */
  private request(stage: number, units: number): number {
    this.accrue(stage);
    const taken = Math.min(units, this.shelf[stage]);
    this.shelf[stage] -= taken;
    this.queue[stage] += units - taken;
    return taken;
  }

  private receive(stage: number, units: number): void {
    this.accrue(stage);
    const owed = Math.min(units, this.queue[stage]);
    this.queue[stage] -= owed;
    this.shelf[stage] += units - owed;
    if (stage < this.last) this.ship(stage + 1, owed);
  }

  private ship(stage: number, units: number): void {
    if (units === 0) return;
    const arrival = this.now + this.network.leadTimes[stage];
    if (this.pipelines[stage].isEmpty) this.arrivals.push(stage, arrival);
    this.pipelines[stage].add(arrival, units);
  }

  private accrue(stage: number): void {
    const elapsed = this.now - this.changedAt[stage];
    this.reading.shelfTime[stage] += this.shelf[stage] * elapsed;
    this.reading.queueTime[stage] += this.queue[stage] * elapsed;
    this.changedAt[stage] = this.now;
  }

  private emptyReading(): Reading {
    const perStage = (): number[] => this.levels.map(() => 0);
    return {
      duration: 0,
      demanded: 0,
      servedAtOnce: 0,
      shelfTime: perStage(),
      queueTime: perStage(),
    };
  }
}
