import { addressLimit } from '../../common/disk/address-space.js';
import { sum } from '../../inventory/model/numbers.js';
import { orderMoment, type Network } from '../../inventory/model/system.js';
import { CallNote, watchFromThread } from '../../studies/user-code/watch.js';

// Tells of a command's progress where it has one long computation, and no count to show.

/** The mean demand over the lead times, times the stages cubed, below which all is quick. */
const QUICK = 30_000;

/** Returns a function that names the step at hand. A quick job gets no thread to watch it. */
export function stepsOn(systems: readonly Network[]): (what: string) => void {
  const sizes = systems.map(({ demandRate, leadTimes, orderSizes, batchSizes }) =>
    batchSizes
      ? QUICK
      : demandRate * sum(leadTimes) * orderMoment(orderSizes, 2) * leadTimes.length ** 3,
  );
  if (sum(sizes) < QUICK || addressLimit() < Infinity) return () => {};
  const note = new CallNote();
  watchFromThread(note, true);
  return (what) => note.begin({ what });
}
