import { expect, test } from 'vitest';
import { workspace } from '../../testing/command.js';
import { systemsFrom } from './systems.js';

const { path, write } = workspace();
const NO_TARGET = 'name,demand_rate,lead_times,holding_costs\nA,4,1,1 2\nB,2,1,1 3';

function systemsIn(text, needs, flags = {}) {
  write('a.csv', text);
  return systemsFrom({ file: path('a.csv'), ...flags }, needs);
}

test.each(['goal', 'target'])('--fill-rate supplies the %s that a file lacks', async (needs) => {
  await expect(systemsIn(NO_TARGET, needs)).rejects.toThrow(/add --fill-rate/);
  expect(await systemsIn(NO_TARGET, needs, { 'fill-rate': '95%' })).toMatchObject([
    { system: { demandRate: 4, fillRate: 0.95 } },
    { system: { demandRate: 2, fillRate: 0.95 } },
  ]);
});

test('--fill-rate replaces no target, and must be one itself', async () => {
  const withOne = `${NO_TARGET.replace('\n', ',fill_rate\n')},0.9`;
  await expect(systemsIn(withOne, 'goal', { 'fill-rate': '0.95' })).rejects.toThrow(
    /gives a target itself.* for "B"/,
  );
  await expect(systemsIn(NO_TARGET, 'goal', { 'fill-rate': '95' })).rejects.toThrow(
    /^--fill-rate: fillRate is 95/,
  );
});
