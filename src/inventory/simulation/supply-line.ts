import FlatQueue from 'flatqueue';
import { batchesOf, type Network } from '../model/system.js';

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
  private readonly batches: number[];
  private readonly shelf: number[];
  private readonly queue: number[];
  /** How far each stage's echelon position is above its reorder point: from 1 to a batch. */
  private readonly headroom: number[];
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
    this.batches = batchesOf(network);
    this.shelf = [...levels];
    this.headroom = [...this.batches];
    // Stage 1 starts at its top. Shelves upstream hold whole batches, so later stages start lower,
    // and a stage that starts too low to fill the next one's position owes it the rest.
    let short = 0;
    for (let stage = 0; stage < this.last; stage++) {
      const batch = this.batches[stage + 1];
      this.shelf[stage] = batch * Math.ceil((levels[stage] - short) / batch);
      short += this.shelf[stage] - levels[stage];
      this.headroom[stage + 1] -= short;
    }
    this.shelf[this.last] -= short;
    this.queue = levels.map(() => 0);
    for (let stage = 0; stage <= this.last; stage++) {
      // What a stage is still owed counts in its position, but is not on its shelf.
      const net = this.shelf[stage] - (this.queue[stage - 1] ?? 0);
      this.shelf[stage] = Math.max(0, net);
      this.queue[stage] = Math.max(0, -net);
    }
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
    this.replace(units);
  }

  takeReading(): Reading {
    for (let stage = 0; stage <= this.last; stage++) this.accrue(stage);
    const { reading } = this;
    this.reading = this.emptyReading();
    return reading;
  }

  /** Each stage at or below its reorder point orders as many batches as lift it above. */
  private replace(units: number): void {
    for (let stage = this.last; stage >= 0; stage--) {
      this.headroom[stage] -= units;
      if (this.headroom[stage] > 0) continue;
      const batch = this.batches[stage];
      const ordered = batch * Math.ceil((1 - this.headroom[stage]) / batch);
      this.headroom[stage] += ordered;
      this.ship(stage, stage === 0 ? ordered : this.request(stage - 1, ordered));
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
    const perStage = (): number[] => this.shelf.map(() => 0);
    return {
      duration: 0,
      demanded: 0,
      servedAtOnce: 0,
      shelfTime: perStage(),
      queueTime: perStage(),
    };
  }
}
