import type { NamedSystem } from '../../../studies/input/system-fields.js';
import { evaluate, type Evaluation } from '../../../inventory/model/evaluate.js';
import { withTotalCost } from '../../../inventory/policies/backorders.js';
import { evaluationRecord } from '../../../studies/rows/records.js';
import { jsonText } from '../../../common/text/wording.js';
import { describeEvaluation } from '../describe.js';
import type { Command } from '../flags.js';
import { FORMAT_OPTION, formatFrom, type Printable, printResults } from '../output.js';
import {
  BACKORDER_OPTION,
  FILE_POSITIONAL,
  POLICY_OPTIONS,
  SMALL_EXAMPLE,
  SHEET_OPTION,
  SYSTEM_OPTIONS,
  systemsFrom,
} from '../systems.js';

/** @param hasCosts Whether any system of the file has a backorder cost, and so all need its columns. */
export function printableEvaluation(
  { name, system, backorderCost }: NamedSystem,
  result: Evaluation,
  hasCosts: boolean,
  isOptimum: boolean,
): Printable {
  const costed = backorderCost === undefined ? undefined : withTotalCost(result, backorderCost);
  const json = costed ?? result;
  const costs = hasCosts ? { backorder_cost: backorderCost, total_cost: costed?.totalCost } : {};
  return {
    name,
    json: json.totalStock === Infinity ? JSON.parse(jsonText(json)) : json,
    table: () => describeEvaluation(system, json, isOptimum),
    records: () => [evaluationRecord(system, json, costs)],
  };
}

export const command: Command = {
  usage: 'evaluate [file]',
  summary: 'Exact fill rate, cost, stock and backorders of a policy',
  positionals: { file: `${FILE_POSITIONAL.file}. It needs a policy column` },
  options: {
    ...SYSTEM_OPTIONS,
    ...SHEET_OPTION,
    ...POLICY_OPTIONS,
    ...BACKORDER_OPTION,
    ...FORMAT_OPTION,
  },
  examples: [
    [`evaluate ${SMALL_EXAMPLE} --policy 1,3,3`, 'By local levels'],
    [`evaluate ${SMALL_EXAMPLE} --echelon-policy 7,6,3`, 'The same policy by echelon levels'],
    [`evaluate ${SMALL_EXAMPLE} --policy inf,0,5`, 'With unlimited stock at stage 1'],
    ['evaluate policies.csv --backorder-cost 9 --format csv', 'Many, with their total costs'],
  ],
  async run(flags) {
    const format = formatFrom(flags);
    const entries = await systemsFrom(flags, 'policy');
    const hasCosts = entries.some(({ backorderCost }) => backorderCost !== undefined);
    function* results(): Generator<Printable> {
      for (const entry of entries)
        yield printableEvaluation(
          entry,
          evaluate(entry.system, entry.policy ?? []),
          hasCosts,
          false,
        );
    }
    await printResults(results(), { format, many: flags.file !== undefined });
  },
};
