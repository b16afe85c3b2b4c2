// Modules in Python. Each job starts one interpreter, and another only after a crash or a timeout.
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { distinct } from '../../common/collections.js';
import { isFile } from '../../common/disk/paths.js';
import { MethodError } from '../../inventory/methods/own-methods.js';
import { InputError } from '../../inventory/model/input-error.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { System } from '../../inventory/model/system.js';
import { isMapping } from '../input/document.js';
import { timeoutWords } from '../rows/method-errors.js';
import { declaredFiles, type ModuleFiles, packageNamed } from './files.js';
import { findPython, Interpreter } from './interpreter.js';
import { type Language, type ModuleSource, type OpenModule, thrownAt } from './language.js';
import { withoutFolders } from './paths.js';

type Places = Record<string, string | false>;
interface Scan {
  files: string[];
  packages: Record<string, string>;
  reasons: string[];
}

function filesFrom(
  own: string,
  { files, packages, reasons }: Scan,
  declared: readonly string[] = [],
): ModuleFiles {
  const paths = distinct([own, ...files.filter(isFile), ...declaredFiles(own, declared)]);
  return {
    contents: new Map(paths.map((path) => [path, readFileSync(path)])),
    packages,
    unfollowed: reasons[0],
  };
}

/** Reading an unproven value has an effect, which must wait until Python reads it. */
function valuesOf(row: object): object {
  const properties = Object.entries(Object.getOwnPropertyDescriptors(row));
  return Object.fromEntries(properties.map(([key, { value = null }]) => [key, value]));
}

class PythonModule implements OpenModule {
  readonly exported: Record<string, unknown> = {};
  private readonly own: string;
  private readonly python: string;
  private interpreter!: Interpreter;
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

  call(kind: string, name: string, system: System, second?: object): unknown {
    const { timeout } = this.source;
    const reply = this.interpreter.ask(
      'call',
      [kind, name, system, second ? valuesOf(second) : null],
      timeout,
    );
    for (const key of reply?.read ?? []) Reflect.get(second ?? {}, key);
    if (reply?.error !== undefined)
      throw thrownAt(withoutFolders(reply.error, [dirname(this.own)]), reply.place);
    if (reply && !reply.ended) return reply.value;
    this.interpreter.stop();
    this.start();
    const place = (this.tables[kind] as Places)[name];
    const what = reply ? `crashed Python (${reply.ended}).` : timeoutWords(timeout ?? 0);
    throw new MethodError(`${what}${place ? ` See ${place}.` : ''}`);
  }

  async files(declared?: readonly string[]): Promise<ModuleFiles> {
    return filesFrom(this.own, this.required('scan', []) as Scan, declared);
  }

  private start(): PythonModule['tables'] {
    this.interpreter = new Interpreter(this.python);
    return this.required('load', [this.own]) as PythonModule['tables'];
  }

  private required(step: string, given: unknown[]): unknown {
    const { value, error, place, ended } = this.interpreter.ask(step, given) ?? {};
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
    dependsOn: 'depends_on = ["data.csv"]',
  },
  open: async (source) => new PythonModule(source),
  // A new import would be an edit to one of the known files.
  async filesOf({ path, python }, declared, known) {
    const own = realpathSync(path);
    const interpreter = new Interpreter(findPython(python));
    const packages = interpreter.ask('versions', [
      known.flatMap((name) => packageNamed(name) ?? []),
    ])?.value as Scan['packages'];
    interpreter.stop();
    const files = known
      .filter((name) => !packageNamed(name))
      .map((name) => join(dirname(own), name));
    return filesFrom(own, { files, packages: packages ?? {}, reasons: [] }, declared);
  },
};
