import { expect, test } from 'vitest';
import { openSystems } from '../input/open.js';
import { workspace } from '../../testing/command.js';
import { TextStore } from './text-store.js';
import { readListing } from './read-listing.js';

const { path, write } = workspace();

function warningsWith(module) {
  write(
    'rows.csv',
    'demand_rate,lead_times,holding_costs,fill_rate,unproven,cost,heuristic_mine_gap\n1,1 1,1 2,0.9,,3,0.1\n',
  );
  const [warnings, store] = [[], new TextStore()];
  const file = openSystems(path('rows.csv'), { warn: (text) => warnings.push(String(text)) });
  readListing(file, { heuristics: [], budget: 1, module }, store);
  store.close();
  return warnings;
}

test("a heuristic's old results are named as copies, unless its module computes them", () => {
  expect(warningsWith()).toEqual([expect.stringMatching(/only copied.*: .heuristic_mine_gap.\. /)]);
  expect(warningsWith({ bounds: [], heuristics: ['mine'] })).toEqual([]);
});
