import type { Argv } from 'yargs';
import { PACKAGE_VERSION } from '../files/package-info.js';
import { InputError, show, suggest } from '../model/input-error.js';
import type { Command, Flags } from './flags.js';
import { require } from './require.js';

// Version 17 loads in less than half the time of 18.
const yargs: (args: string[]) => Argv = require('yargs/yargs');

const NAME = 'serial-bounds';

function nameOf({ usage }: Command): string {
  return usage.split(' ')[0];
}

function examplesText(examples: Command['examples']): string {
  return `Examples:\n${examples.map(([command, explanation]) => `  # ${explanation}\n  ${NAME} ${command}`).join('\n')}`;
}

function declare(parser: Argv, { positionals = {}, options, examples, usage }: Command): Argv {
  for (const [name, describe] of Object.entries(positionals)) {
    parser.positional(name, { describe, type: 'string' });
    // Without this, yargs takes a lone "-" for a flag.
    if (!usage.includes('..')) parser.nargs(name, 1);
  }
  return parser.options(options).epilogue(examplesText(examples));
}

function checkFlags(command: Command, given: Record<string, unknown>): Flags {
  const known = Object.keys(command.options);
  const [, extra] = given._ as string[];
  for (const [name, value] of Object.entries(given)) {
    if (name === '_' || name === '$0' || name in (command.positionals ?? {})) continue;
    if (!known.includes(name)) {
      const fix =
        known.length > 0
          ? suggest(
              name,
              known.map((flag) => `--${flag}`),
            )
          : 'it takes none.';
      throw new InputError(`--${name} is not a flag of ${nameOf(command)}: ${fix}`);
    }
    if (Array.isArray(value)) throw new InputError(`--${name} is given more than once: keep one.`);
  }
  if (extra !== undefined)
    throw new InputError(
      `${show(extra)} was not expected: write lists with commas and no spaces, such as 1,2,10.`,
    );
  return given as Flags;
}

/** Parses the command line and runs the command that it names. */
export async function dispatch(commands: readonly Command[], args: string[]): Promise<void> {
  const parser = yargs(args)
    .scriptName(NAME)
    .usage(
      'Bounds and optimal policies for serial inventory systems under a fill-rate target.\nEvery list runs upstream first: from the supplier to the customer.\n\nUsage: $0 <command> [options]',
    )
    .epilogue(examplesText(commands.slice(0, 2).map(({ examples }) => examples[0])))
    .version(PACKAGE_VERSION)
    .alias('help', 'h')
    .locale('en')
    .wrap(null)
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'boolean-negation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'nargs-eats-options': false,
    })
    .fail((message, error) => {
      throw message ? new InputError(`${message}. See ${NAME} --help for examples.`) : error;
    });
  let ran = false;
  for (const command of commands) {
    parser.command(
      command.usage,
      command.summary,
      (inner) => declare(inner, command),
      (given) => {
        ran = true;
        return command.run(checkFlags(command, given), given);
      },
    );
  }
  const [unknown] = (await parser.parseAsync())._;
  if (ran) return;
  const names = commands.map(nameOf);
  throw new InputError(
    unknown === undefined
      ? `give a command: ${names.join(', ')}. See ${NAME} --help for examples.`
      : `${show(unknown)} is not a command: ${suggest(unknown, names)}`,
  );
}
