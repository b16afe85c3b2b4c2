import { evaluate } from 'serial-bounds';

export function allAtTheEnd(system) {
  const local = system.leadTimes.map(() => 0);
  while (evaluate(system, local).fillRate < system.fillRate) local[local.length - 1]++;
  return local;
}
