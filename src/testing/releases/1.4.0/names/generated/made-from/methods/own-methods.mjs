import { originalBound } from 'serial-bounds';

export const bounds = {
  marginal: (system, { original_last_level }) => originalBound(system) - original_last_level + 1,
};
export const measures = { original_overshoot: (system, row) => row.original_bound - row.lower_bound };
