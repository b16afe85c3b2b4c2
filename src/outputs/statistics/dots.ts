// Pairs of numbers for a scatter plot, in little memory.

export interface Dot<Kind> {
  kind: Kind;
  /** Means over the systems in the dot. */
  x: number;
  y: number;
  count: number;
}

/** The finest grid that dots are joined on, and how much coarser each next one is. */
const GRID = { across: 256, shrinking: 0.8 };

class Axis {
  /** A power of two, so that a coarser grid joins whole squares. Values are exact while it is 0. */
  step = 0;
  private low = Infinity;
  private high = -Infinity;

  constructor(private readonly isLogarithmic: boolean) {}

  squareOf(value: number): number {
    const place = this.isLogarithmic ? Math.log(value) : value;
    if (place < this.low) this.low = place;
    if (place > this.high) this.high = place;
    return this.step === 0 ? place : Math.floor(place / this.step);
  }

  /** Whether that changed the step. */
  coarsen(across: number): boolean {
    const step = 2 ** Math.ceil(Math.log2((this.high - this.low) / across));
    if (step <= this.step) return false;
    this.step = step;
    return true;
  }
}

/** Joins neighbours of one kind once there are too many to draw. */
export class Dots<Kind extends { id: number }> {
  private readonly axes: Axis[];
  private dots = new Map<string, Dot<Kind>>();
  private across = GRID.across;

  constructor(
    private readonly most: number,
    logarithmic: { x: boolean; y: boolean },
  ) {
    this.axes = [new Axis(logarithmic.x), new Axis(logarithmic.y)];
  }

  /** Whether a dot may stand for different values. */
  get isJoined(): boolean {
    return this.axes.some(({ step }) => step > 0);
  }

  add(kind: Kind, x: number, y: number): void {
    this.place({ kind, x, y, count: 1 });
    // Many kinds may need more dots than were asked for.
    while (this.dots.size > this.most && this.across > 4) {
      if (this.axes.map((axis) => axis.coarsen(this.across)).includes(true)) this.placeAgain();
      else this.across *= GRID.shrinking;
    }
  }

  all(): Dot<Kind>[] {
    return [...this.dots.values()];
  }

  private placeAgain(): void {
    const finer = this.all();
    this.dots = new Map();
    for (const dot of finer) this.place(dot);
  }

  private place(dot: Dot<Kind>): void {
    const key = `${dot.kind.id} ${this.axes[0].squareOf(dot.x)} ${this.axes[1].squareOf(dot.y)}`;
    const known = this.dots.get(key);
    if (!known) return void this.dots.set(key, dot);
    known.count += dot.count;
    known.x += ((dot.x - known.x) * dot.count) / known.count;
    known.y += ((dot.y - known.y) * dot.count) / known.count;
  }
}
