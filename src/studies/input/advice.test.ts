// Each piece of advice in a message, followed to the letter, must lead to the system that was meant.
import { expect, test } from 'vitest';
import { fitDemand } from '../../inventory/model/fitted-demand.js';
import { reading, sample } from '../../testing/reading.js';

const SYSTEM = { demandRate: 4, leadTimes: [0.5, 1], holdingCosts: [1, 2], fillRate: 0.9 };
const CSV = 'name,demand_rate,lead_times,holding_costs,fill_rate\nA,4,0.5 1,1 2,0.9';
const SEMICOLONS = 'demand_rate;lead_time;holding_cost;fill_rate\n4;0,5;1 2;0,9';
const STAGES = 'stage,lead_time,holding_cost,demand_rate,fill_rate\n1,0.5,1,,\n2,1,2,4,0.9';
const YAML = 'demandRate: 4\nleadTimes: [0.5, 1]\nholdingCosts: [1, 2]\nfillRate: 0.9\n';
const withColumn = (label, cell, text = CSV) => `${text.replace('\n', `,${label}\n`)},${cell}`;
const linked = (label, first, second) =>
  STAGES.replace('stage', `stage,${label}`)
    .replace('\n1,', `\n1,${first},`)
    .replace('\n2,', `\n2,${second},`);

function outcome(text) {
  try {
    const { systems, warnings } = reading(text, 'standard input');
    return { systems, message: warnings };
  } catch (error) {
    if (error.name !== 'InputError') throw error;
    return { message: error.message };
  }
}

// A file, the advice that it draws, the text to replace and its replacement, and what then differs
// from SYSTEM. A replacement of $ stands for what the advice itself spells out.
test.each([
  [CSV.replace('0.9', '90'), /such as (\S+) \(/, ['90', '$']],
  [CSV.replace('0.9', '90'), /that is, (\S+)\)/, ['90', '$']],
  [CSV.replace('4', '"4,000"'), /write (\S+) for thousands/, ['4,000', '$'], { demandRate: 4000 }],
  [CSV.replace('4', '"4,125"'), /or (\S+) for decimals/, ['4,125', '$'], { demandRate: 4.125 }],
  [
    SEMICOLONS.replace('4', '4.125'),
    /or (\S+) for decimals/,
    ['4.125', '$'],
    { demandRate: 4.125, leadTimes: [0.5, 0.5] },
  ],
  [CSV.replace('4', '4 000'), /such as (\d+)/, ['4 000', '$'], { demandRate: 4000 }],
  [
    CSV.replace('1 2', '"1,200"'),
    /write "(.*)" for two numbers/,
    ['1,200', '$'],
    { holdingCosts: [1, 200] },
  ],
  [
    SEMICOLONS.replace('1 2', '1,2,3'),
    /separate the entries with spaces/,
    ['1,2,3', '1 2'],
    { leadTimes: [0.5, 0.5] },
  ],
  [CSV.replace('1 2', '1,2'), /put quotation marks round/, ['1,2', '"1,2"']],
  [`${CSV},note`, /name the extra column/, ['fill_rate', 'fill_rate,remark']],
  [CSV.replace('A', '"A'), /close it/, ['"A', '"A"']],
  [CSV.replace('fill_rate', 'fil_rate'), /no (\S+) column: rename "fil_rate"/, ['fil_rate', '$']],
  [CSV.replace('demand_rate', 'sold'), /add one, or (\w+)/, ['sold', '$']],
  [
    withColumn('order_sises', 1),
    /looks like (\w+): correct it/,
    ['order_sises', '$'],
    { orderSizes: [1] },
  ],
  [withColumn('order_size_0', 1), /number them 1, 2, 3/, ['size_0', 'size_1'], { orderSizes: [1] }],
  [withColumn('stages', 3), /make them agree/, [',3', ',2']],
  [withColumn('weekly_sd', 4), /name it (\w+)/, ['weekly_sd', '$'], fitDemand(4, 4)],
  [
    withColumn('demand_mean', 8),
    /to use it, leave out demandRate/,
    ['demand_rate', 'old'],
    { demandRate: 8 },
  ],
  [
    withColumn('demand_sd', 4, withColumn('order_sizes', 1)),
    /leave out orderSizes/,
    ['order_sizes', 'old'],
    fitDemand(4, 4),
  ],
  [
    withColumn('order_sizes', '0 1').replace('_rate', '_mean'),
    /give it as the demand rate/,
    ['_mean', '_rate'],
    { orderSizes: [0, 1] },
  ],
  [
    '4,0.5 1,1 2,0.9',
    /add a row with demand_rate, lead_times, holding_costs and fill_rate/,
    [/^/, 'demand_rate,lead_times,holding_costs,fill_rate\n'],
  ],
  [
    'date,units\n2025-01-06,3',
    /as demand_mean and demand_sd, in place of demand_rate/,
    [/.*/s, withColumn('demand_sd', 4).replace('_rate', '_mean')],
    fitDemand(4, 4),
  ],
  [CSV.replace('\nA', '\n"1",A'), /add row.names = FALSE/, ['"1",', '']],
  [
    '"demand_rate" "lead_time" "holding_cost" "fill_rate"\n"1" 4 0.5 1 0.9',
    /separated by spaces: .* use write.csv/,
    [/.*/s, '"","demand_rate","lead_time","holding_cost","fill_rate"\n"1",4,0.5,1,0.9'],
    { leadTimes: [0.5], holdingCosts: [1] },
  ],
  [
    withColumn('std', 4).replace('demand_rate', 'mean'),
    /if "mean" is .* rename it (\w+)/,
    ['mean', '$'],
    fitDemand(4, 4),
  ],
  [STAGES.replace('stage', 'part'), /stages of one chain, add .* named (\w+)/, ['part', '$']],
  [
    STAGES.replace('stage', 'part').replace('1,,', '1,4,'),
    /stages of one chain, add .* named (\w+)/,
    ['part', '$'],
  ],
  [STAGES.replace('\n2,', '\n3,'), /number each chain's stages/, ['\n3,', '\n2,']],
  [STAGES.replace('1,,', '1,3,'), /keep the customer's/, ['1,3,', '1,,']],
  [
    STAGES.replace('stage', 'part').replace('1,,', '1,4,0.9'),
    /column, row or key named (\w+)/,
    ['part', '$'],
  ],
  [linked('supplier', 2, ''), /way that it points: supplier or (\w+)/, ['supplier', '$']],
  [linked('supplier', 2, 1), /Leave the first stage without a supplier/, ['\n1,2,', '\n1,,']],
  [linked('supplier', 2, 1), /does not link stages, rename it/, ['supplier', 'vendor']],
  [sample('arcs-tree.csv'), /Keep one branch/, [/\n1,3.*/, ''], { holdingCosts: [2, 10] }],
  [YAML.replace('fillRate', 'filRate'), /did you mean (\w+)/, ['filRate', '$']],
  [`${YAML}fillRate: 0.8`, /is repeated: keep one/, ['fillRate: 0.8', '']],
  [
    YAML.replace('[1, 2]', '{ a: 1, b: 2 }').replace('[0.5, 1]', '1'),
    /key them by stage/,
    ['a: 1, b: 2', '"1": 1, "2": 2'],
    { leadTimes: [1, 1] },
  ],
])('advice leads to a result (%#)', (text, advice, [old, replacement], differences = {}) => {
  const { message } = outcome(text);
  expect(message).toMatch(advice);
  const mended = outcome(
    text.replace(old, replacement === '$' ? advice.exec(message)[1] : replacement),
  );
  expect(mended).toEqual({
    systems: [{ ...SYSTEM, ...differences }],
    message: expect.not.stringMatching(advice),
  });
});
