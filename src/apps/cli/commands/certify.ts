import { plainText, type Proof, proofOf } from '../../../common/text/proof.js';
import { certify, type CertifyOptions } from '../../../inventory/analyses/certify.js';
import { MethodError, ownMethods } from '../../../inventory/methods/own-methods.js';
import { Chain } from '../../../inventory/model/chain.js';
import { checkChoice, InputError, show, suggest } from '../../../inventory/model/input-error.js';
import type { System } from '../../../inventory/model/system.js';
import { FAILURE_MARGIN } from '../../../inventory/model/tolerance.js';
import { type Methods, methodsFor } from '../../../inventory/methods/methods.js';
import { boundOn } from '../../../inventory/analyses/one-bound.js';
import { DEFAULT_BUDGET } from '../../../inventory/model/budget.js';
import { counted } from '../../../common/text/wording.js';
import { plainTable, proofInLatex } from '../../../outputs/formats/proof.js';
import {
  budgetFrom,
  METHOD_OPTIONS,
  numberFrom,
  sweepFlags,
  textOption,
  type Command,
  type Flags,
} from '../flags.js';
import {
  FILE_POSITIONAL,
  systemLabel,
  SMALL_EXAMPLE,
  SYSTEM_OPTIONS,
  systemsFrom,
} from '../systems.js';
import { print, tableText, warn, wrapped, write } from '../terminal.js';
import { ownFunctionsFrom } from './solve.js';

const FORMATS = ['table', 'json', 'latex'] as const;
const MOST_ROWS_SHOWN = 40;

/** The bound that the flags name, and what a proof calls it. */
function boundFrom(flags: Flags, own: Methods): { bound: CertifyOptions['bound']; name: string } {
  const { bound: given = 'original' } = flags;
  if (own.bounds.length > 0 && flags.bound === undefined) {
    warn(`certifying the original bound. For yours, add --bound ${own.bounds[0].name}.`);
  }
  if (given === 'original') return { bound: given, name: 'the original bound' };
  const { bounds } = methodsFor([], own);
  const method = bounds.find(({ name }) => name === given);
  if (method) {
    const bound = (system: System): number => {
      try {
        const value = boundOn(new Chain(system), method, DEFAULT_BUDGET);
        if (value !== null) return value;
      } catch (error) {
        if (!(error instanceof MethodError)) throw error;
        throw new InputError(`the bound ${given} ${error.message}`);
      }
      throw new InputError(
        `the bound ${given} gives no proven value for this system: give a number with --bound.`,
      );
    };
    return { bound, name: `the ${given} bound` };
  }
  if (/^inf(inity)?$/i.test(given)) return { bound: Infinity, name: 'the bound' };
  if (/^\p{L}/u.test(given)) {
    const names = bounds.map(({ name }) => name);
    throw new InputError(
      `--bound is ${show(given)}: ${suggest(given, names)} Or give a number, or load your own with --methods.`,
    );
  }
  return { bound: numberFrom(flags, 'bound'), name: 'the bound' };
}

function proofText(proof: Proof): string {
  const blocks = [`Proposition. ${proof.claim}`, 'Proof.', ...proof.steps].map((step) => {
    if (typeof step === 'string') return wrapped(plainText(step), '');
    const more = step.rows.length - MOST_ROWS_SHOWN;
    const table = tableText(plainTable({ ...step, rows: step.rows.slice(0, MOST_ROWS_SHOWN) }));
    const rest =
      more > 0 ? `\n... and ${counted(more, 'more row')}, which --format latex and json list.` : '';
    return (table + rest).replace(/^/gm, '  ');
  });
  return blocks.join('\n\n');
}

export const command: Command = {
  usage: 'certify [file]',
  summary: 'Prove or refute, in exact arithmetic, that a bound cuts off the optimum',
  positionals: FILE_POSITIONAL,
  options: {
    ...SYSTEM_OPTIONS,
    bound: textOption('original (the default), a number of units, or the name of another bound'),
    ...METHOD_OPTIONS,
    ...sweepFlags('budget'),
    format: textOption('table (the default), latex or json'),
  },
  examples: [
    [`certify ${SMALL_EXAMPLE} --fill-rate 0.9 --format latex`, 'A proof to paste into a paper'],
    [
      `certify ${SMALL_EXAMPLE} --fill-rate 0.9 --methods mine.mjs --bound plus_one`,
      'For a bound of your own',
    ],
  ],
  async run(flags) {
    const format = checkChoice(
      '--format',
      (flags.format ?? 'table') as (typeof FORMATS)[number],
      FORMATS,
    );
    const entries = await systemsFrom(flags, 'target');
    if (entries.length > 1) {
      throw new InputError(
        `certify proves one system, and the file has ${entries.length}: keep one, such as ${systemLabel(entries[0], 0)}, or give it by flags.`,
      );
    }
    if (entries[0].backorderCost !== undefined) {
      warn("the file's backorder cost plays no part: the proof is for the fill-rate target.");
    }
    const { bound, name } = boundFrom(flags, ownMethods(await ownFunctionsFrom(flags)));
    const certificate = certify(entries[0].system as System, { bound, budget: budgetFrom(flags) });
    if (certificate.fails && (certificate.extraCost ?? 1) <= FAILURE_MARGIN) {
      warn(
        `the extra cost is under a relative ${FAILURE_MARGIN}, which solve and sweep do not count as a failure.`,
      );
    }
    if (format === 'json') return write(`${JSON.stringify(certificate, null, 2)}\n`);
    const proof = proofOf(certificate, name);
    return format === 'latex' ? write(proofInLatex(proof)) : print(proofText(proof));
  },
};
