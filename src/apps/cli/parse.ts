// Reads the command line with yargs, and refuses what yargs would drop without a word.
import type { Argv } from 'yargs';
import { SERVICE_LEVEL_NOTE } from '../../studies/input/fields.js';
import { PACKAGE_VERSION } from '../../common/package-info.js';
import { InputError, show, suggest } from '../../inventory/model/input-error.js';
import type { Command, Flags, Lists } from './flags.js';
import { require } from '../../common/require.js';

// Version 17 loads in less than half the time of 18.
const yargs: (args: string[]) => Argv = require('yargs/yargs');

const NAME = 'serial-bounds';
const ASKS_FOR_HELP = /^(?:--help|-h|--version)$/;
/** A dash before a digit starts a negative number, and a lone one is standard input. */
const FLAG = /^(--|-(?![\d.]))([^=]+)(?:=(.*))?$/s;

/** Each command is loaded by its name. */
export type Commands = Record<string, () => Promise<{ command: Command }>>;

function commandName({ usage }: Command): string {
  return usage.split(' ')[0];
}

function examplesText(examples: Command['examples']): string {
  return `Examples:\n${examples.map(([command, explanation]) => `  # ${explanation}\n  ${NAME} ${command}`).join('\n')}`;
}

function declare(parser: Argv, { positionals = {}, options, examples }: Command): Argv {
  for (const [name, describe] of Object.entries(positionals))
    parser.positional(name, { describe, type: 'string' });
  return parser.options(options).epilogue(examplesText(examples));
}

function unknownFlag(command: Command, typed: string, name: string): InputError {
  const known = Object.keys(command.options).map((flag) => `--${flag}`);
  const fix = /^(?:cycle-)?service-level$/.test(name)
    ? `${SERVICE_LEVEL_NOTE}. If you mean a fill rate, use --fill-rate.`
    : suggest(name, known);
  return new InputError(`${typed} is not a flag of ${commandName(command)}: ${fix}`);
}

/**
 * Refuses what yargs would drop or misread, and returns the positionals. It treats names such as
 * `constructor` as its own, reads `--switch=1` as off, and keeps only one of two files.
 */
function screen(
  command: Command,
  args: readonly string[],
): { positionals: string[]; flags: string[]; lists: Lists } {
  const lists: Lists = {};
  const positionals: string[] = [];
  const flags = new Map<string, string>();
  for (let i = 0; i < args.length; i++) {
    if (args[i] === '--') {
      positionals.push(...args.slice(i + 1));
      break;
    }
    const [, dashes, name, attached] = FLAG.exec(args[i]) ?? [];
    if (!name) {
      positionals.push(args[i]);
      continue;
    }
    const isPositional = Object.hasOwn(command.positionals ?? {}, name);
    if (dashes !== '--' || !(Object.hasOwn(command.options, name) || isPositional))
      throw unknownFlag(command, dashes + name, name);
    if (flags.has(name)) throw new InputError(`--${name} is given more than once: keep one.`);
    const isSwitch = command.options[name]?.type === 'boolean';
    const takesNext = isSwitch
      ? /^(?:true|false)$/.test(args[i + 1] ?? '')
      : i + 1 < args.length && !args[i + 1].startsWith('--');
    const value = attached ?? (takesNext ? args[++i] : isSwitch ? 'true' : undefined);
    if (value === undefined)
      throw new InputError(
        `--${name} needs a value. See ${NAME} ${commandName(command)} --help for examples.`,
      );
    if (isSwitch && value !== 'true' && value !== 'false') {
      throw new InputError(
        `--${name} is a switch, and cannot be ${show(value)}: write --${name} alone, or leave it out.`,
      );
    }
    if (isPositional) positionals.push(value);
    else if (command.options[name].array) (lists[name] ??= []).push(value);
    else flags.set(name, `--${name}=${value}`);
  }
  const most = command.usage.includes('..')
    ? Infinity
    : Object.keys(command.positionals ?? {}).length;
  if (positionals.length > most) {
    const extra = positionals[most];
    const fix = /^[\d.,%]+$/.test(extra)
      ? 'write lists with commas and no spaces, such as 1,2,10'
      : `${commandName(command)} takes ${most === 0 ? 'only flags' : 'one file or folder at a time'}`;
    throw new InputError(`${show(extra)} was not expected: ${fix}.`);
  }
  if (positionals.length === 0 && command.usage.includes('<')) {
    throw new InputError(`${commandName(command)} needs more: ${NAME} ${command.examples[0][0]}`);
  }
  return { positionals, flags: [...flags.values()], lists };
}

function parserFor(args: string[]): Argv {
  return yargs(args).scriptName(NAME).locale('en').wrap(null).parserConfiguration({
    'camel-case-expansion': false,
    'dot-notation': false,
    'boolean-negation': false,
    'parse-numbers': false,
  });
}

async function showHelp(all: Commands, args: string[]): Promise<void> {
  const commands = await Promise.all(
    Object.values(all).map(async (load) => (await load()).command),
  );
  const parser = parserFor(args)
    .usage(
      'Bounds and optimal policies for serial inventory systems under a fill-rate target.\nEvery list runs upstream first: from the supplier to the customer.\n\nUsage: $0 <command> [options]',
    )
    .epilogue(examplesText(commands.slice(0, 2).map(({ examples }) => examples[0])))
    .version(PACKAGE_VERSION)
    .alias('help', 'h');
  for (const command of commands)
    parser.command(command.usage, command.summary, (inner) => declare(inner, command));
  await parser.parseAsync();
}

/** Parses the command line and runs the command that it names. */
export async function dispatch(commands: Commands, args: string[]): Promise<void> {
  const names = Object.keys(commands);
  const at = args[0]?.startsWith('-') ? args.findIndex((word) => names.includes(word)) : 0;
  const command = names.includes(args[at]) && (await commands[args[at]]()).command;
  const asked =
    args.find((word) => ASKS_FOR_HELP.test(word)) ??
    (args[0] === 'help' || args[1] === 'help' ? '--help' : undefined);
  if (asked)
    return command
      ? showHelp({ [args[at]]: commands[args[at]] }, [args[at], asked])
      : showHelp(commands, [asked]);
  if (!command) {
    throw new InputError(
      args[at] === undefined
        ? `give a command: ${names.join(', ')}. See ${NAME} --help for examples.`
        : `${show(args[at])} is not a command: ${suggest(args[at], names)}`,
    );
  }
  const { positionals, flags, lists } = screen(command, args.toSpliced(at, 1));
  const parsed = parserFor(flags).options(command.options).parseSync();
  const given: Flags = {};
  for (const name of Object.keys(command.options)) {
    if (parsed[name] !== undefined && parsed[name] !== false) given[name] = String(parsed[name]);
  }
  for (const name of Object.keys(command.positionals ?? {})) given[name] = positionals[0];
  return command.run(given, positionals, lists);
}
