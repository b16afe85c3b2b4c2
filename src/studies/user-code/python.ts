// Modules in Python. Each job starts one interpreter, and another only after a crash or a timeout.
import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { MethodError } from '../../inventory/methods/own-methods.js';
import { InputError } from '../../inventory/model/input-error.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { System } from '../../inventory/model/system.js';
import { isMapping } from '../input/document.js';
import { timeoutWords } from '../rows/method-errors.js';
import { notice } from '../rows/notices.js';
import { moduleContents, type ModuleFiles, type Used } from './files.js';
import { findPython, Interpreter, type Reply } from './interpreter.js';
import { type Language, type ModuleSource, type OpenModule, thrownAt } from './language.js';
import { withoutFolders } from './paths.js';

type Places = Record<string, string | false>;

/** A row notes what is read of it, so that must wait until Python reads it. */
function valuesOf(row: object): object {
  const properties = Object.entries(Object.getOwnPropertyDescriptors(row));
  return Object.fromEntries(properties.map(([key, { value }]) => [key, value]));
}

/** In an interpreter of its own, where no file of the user's can stand in for a standard one. */
function versionsOf({ python }: ModuleSource, packages: readonly string[]): Record<string, string> {
  const interpreter = new Interpreter(findPython(python));
  const { value = {} } = interpreter.ask('versions', [packages]);
  interpreter.stop();
  return value as Record<string, string>;
}

class PythonModule implements OpenModule {
  readonly exported: Record<string, unknown> = {};
  private readonly own: string;
  private readonly python: string;
  private interpreter!: Interpreter;
  private floats: readonly string[] = [];
  private used: Used = { files: [], startsPrograms: false };
  private readonly tables: Record<string, Places | string | null>;

  constructor(private readonly source: ModuleSource) {
    this.own = realpathSync(source.path);
    this.python = findPython(source.python);
    this.tables = this.start();
    for (const [name, table] of Object.entries(this.tables)) {
      // The checks need only see what is a function.
      const entries =
        isMapping(table) &&
        Object.entries(table).map(([key, place]) => [
          key,
          place === false ? 'no function' : this.call,
        ]);
      this.exported[name] = entries ? Object.fromEntries(entries) : (table ?? undefined);
    }
  }

  call(kind: string, name: string, seed: number, system: System, second?: object): unknown {
    const { path, timeout = 0 } = this.source;
    const reply = this.ask(
      'call',
      [kind, name, seed, system, second ? valuesOf(second) : null, this.floats],
      timeout || Infinity,
    );
    for (const key of reply.read ?? []) Reflect.get(second ?? {}, key);
    for (const key of reply.kept ?? [])
      notice(
        `the ${kind.slice(0, -1)} ${name} keeps its own default for ${key}, whatever the study sets. To use the study's, take a second argument without a default, and read ["${key}"] of it.`,
      );
    if (reply.error !== undefined)
      throw thrownAt(withoutFolders(reply.error, [dirname(this.own)]), reply.place);
    if (!reply.ended && !reply.isLate) return reply.value;
    if (reply.isLate && reply.importing)
      notice(
        `${path} imports ${reply.importing} inside a function, which counts against the time limit. Python starts afresh after each timeout, so every call may run out of time: import it at the top of the file.`,
      );
    this.interpreter.stop();
    this.start();
    const place = (this.tables[kind] as Places)[name];
    const what = reply.ended ? `crashed Python (${reply.ended}).` : timeoutWords(timeout);
    throw new MethodError(`${what}${place ? ` See ${place}.` : ''}`);
  }

  useFloatsFor(names: readonly string[]): void {
    this.floats = names;
  }

  files(declared?: readonly string[]): ModuleFiles {
    const { files, packages } = this.required('scan', []) as Record<string, string[]>;
    return {
      contents: moduleContents(this.own, files, declared),
      packages: versionsOf(this.source, packages),
    };
  }

  takeUsed(): Used {
    const { used } = this;
    this.used = { files: [], startsPrograms: false };
    return used;
  }

  private ask(step: string, given: unknown[], seconds?: number): Reply {
    const reply = this.interpreter.ask(step, given, seconds);
    this.used.files.push(...(reply.used?.files ?? []));
    this.used.startsPrograms ||= reply.used?.startsPrograms ?? false;
    return reply;
  }

  private start(): PythonModule['tables'] {
    this.interpreter = new Interpreter(this.python);
    return this.required('load', [this.own]) as PythonModule['tables'];
  }

  private required(step: string, given: unknown[]): unknown {
    const { value, error, place, ended } = this.ask(step, given);
    if (value) return value;
    this.interpreter.stop();
    throw new InputError(
      phrase`${this.source.path} could not be loaded (${error ?? `Python ended: ${ended}`}${place ? `, at ${place}` : ''}). Check that ${this.python} can import it, or name another interpreter with ${option('python')}.`,
    );
  }
}

export const PYTHON: Language = {
  dependsOnName: 'depends_on',
  examples: {
    bounds: 'bounds = {"mine": lambda system: 10}',
    dependsOn: (files) => `depends_on = ${files}`,
  },
  open: async (source) => new PythonModule(source),
  versionsOf,
};
