// Exact arithmetic is paid for in advance, in the same units as a floating multiply-add.

export interface Work {
  spent: number;
  readonly limit: number;
}

/** The next step would pass the limit, and was not begun. */
export class OutOfWork extends Error {}

export function pay(work: Work, price: number): void {
  if (work.spent + price > work.limit) throw new OutOfWork();
  work.spent += price;
}

/** The price of one pass over a number: a sum, a shift, or a product with a small number. */
export function passPrice(bits: number): number {
  return 60 + Math.ceil(bits / 8);
}

/** The price of multiplying two numbers of this length. */
export function productPrice(bits: number): number {
  const words = Math.ceil(bits / 64);
  return 80 + 4 * words * Math.ceil(Math.sqrt(words));
}

/** Nothing if the work ran out, or if the numbers outgrew what this engine's BigInt can hold. */
export function ifAffordable<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof OutOfWork || error instanceof RangeError) return undefined;
    throw error;
  }
}
