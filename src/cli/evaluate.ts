import { evaluationRecord } from '../files/solution-columns.js';
import { evaluate } from '../model/evaluate.js';
import { describeEvaluation } from './describe.js';
import {
  type Command,
  FORMAT_OPTION,
  formatFrom,
  POLICY_OPTIONS,
  policyFrom,
  SMALL_EXAMPLE,
  SYSTEM_OPTIONS,
  systemFrom,
} from './flags.js';
import { printResults } from './output.js';

export const evaluateCommand: Command = {
  usage: 'evaluate',
  summary: 'Exact fill rate, cost, stock and backorders of a policy',
  options: { ...SYSTEM_OPTIONS, ...POLICY_OPTIONS, ...FORMAT_OPTION },
  examples: [
    [`evaluate ${SMALL_EXAMPLE} --policy 1,3,3`, 'By local levels'],
    [`evaluate ${SMALL_EXAMPLE} --echelon-policy 7,6,3`, 'The same policy by echelon levels'],
  ],
  async run(flags) {
    const format = formatFrom(flags);
    const system = systemFrom(flags, false);
    const json = evaluate(system, policyFrom(flags, system));
    await printResults(
      [
        {
          json,
          table: () => describeEvaluation(system, json),
          record: () => evaluationRecord(system, json),
        },
      ],
      format,
      false,
    );
  },
};
