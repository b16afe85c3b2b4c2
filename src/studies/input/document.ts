// JSON and YAML, parsed within limits and able to say where a value stands.
import { getHeapStatistics } from 'node:v8';
import * as jsonc from 'jsonc-parser';
import {
  Composer,
  type CST,
  isAlias,
  isMap,
  type Document,
  isSeq,
  type Scalar,
  isNode,
  isScalar,
  Lexer,
  Parser,
  visit,
} from 'yaml';
import { InputError, show } from '../../inventory/model/input-error.js';
import { smallest } from '../../inventory/model/numbers.js';
import type { TextFile } from './text.js';

const DEEPEST_NESTING = 32;
const MOST_YAML_ENTRIES = 1_500_000;
/** What reading needs, with room to spare, for each line, key, entry or bracket. */
const BYTES_PER_SIGN = { YAML: 1300, JSON: 80 };
/** Only the place of a mistake needs a tree. */
const TREE_BYTES_PER_LETTER = 60;
const MOST_ALIASES = 10_000;

export type Path = readonly (string | number)[];

export type Mapping = Record<string, unknown>;

export function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export interface ParsedDocument {
  value: unknown;
  /** File, line and column of the value at `path`, or of the nearest one round it. */
  placeOf: (path: Path) => string;
  /** The keys of the mapping at `path` as they were written. An object sorts those that are numbers. */
  keysAt?: (path: Path) => string[];
}

function placeFinder({ name, text }: TextFile, firstLine: number = 1): (offset: number) => string {
  let starts: number[] | undefined;
  return (offset) => {
    const known = (starts ??= [0, ...Array.from(text.matchAll(/\n/g), (end) => end.index + 1)]);
    const line = smallest(1, known.length, (i) => known[i] > offset);
    return `${name}, line ${firstLine + line - 1}, column ${offset - known[line - 1] + 1}`;
  };
}

function tooDeep(place: string): InputError {
  return new InputError(
    `${place}: nesting is over the limit of ${DEEPEST_NESTING} levels: flatten the file.`,
  );
}

function repeatedKey(place: string, key: unknown): InputError {
  return new InputError(`${place}: the key ${show(key)} is repeated: keep one.`);
}

/** In bytes. The heap's own limit also counts its room for new objects, which grew in Node 24. */
export function heapRoom(): number {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`;
  const megabytes = /.*--max[-_]old[-_]space[-_]size=(\d+)/.exec(flags)?.[1] ?? Infinity;
  return Math.min(getHeapStatistics().heap_size_limit, Number(megabytes) * 2 ** 20);
}

/** Refuses at once what would otherwise end in Node's own report, after a long wait. */
export function checkMemoryFor({ name, text }: TextFile, format: 'YAML' | 'JSON'): void {
  const signs = /[\n,:[{]|- /g;
  // The text itself may take two bytes a letter.
  let room = heapRoom() - 2 * text.length;
  if (room > text.length * BYTES_PER_SIGN[format]) return;
  while (room > 0 && signs.test(text)) room -= BYTES_PER_SIGN[format];
  if (room > 0) return;
  throw new InputError(
    `${name} is too large to read as ${format} in the memory that Node has here: save it as CSV, or allow more with NODE_OPTIONS=--max-old-space-size=4096.`,
  );
}

/** @param firstLine Where the text starts, if it is only part of its file. */
export function parseJson(file: TextFile, firstLine: number = 1): ParsedDocument {
  const at = placeFinder(file, firstLine);
  const options = { allowTrailingComma: true };
  const open: Set<string>[] = [];
  const enter = (offset: number): void => {
    if (open.push(new Set()) > DEEPEST_NESTING) throw tooDeep(at(offset));
  };
  const leave = (): void => void open.pop();
  jsonc.visit(
    file.text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty: (key, offset) => {
        const keys = open[open.length - 1];
        if (keys.has(key)) throw repeatedKey(at(offset), key);
        keys.add(key);
      },
      onError: (code, offset) => {
        const fault = jsonc
          .printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        throw new InputError(
          `${at(offset)}: this is not valid JSON (${fault}): check the quotes, commas and brackets.`,
        );
      },
    },
    options,
  );
  let tree: jsonc.Node | undefined;
  const placeOf = (path: Path): string => {
    if (!tree && heapRoom() < TREE_BYTES_PER_LETTER * file.text.length)
      return [
        file.name,
        ...path.map((key) => (typeof key === 'number' ? `entry ${key + 1}` : key)),
      ].join(', ');
    tree ??= jsonc.parseTree(file.text, [], options);
    const node = tree && jsonc.findNodeAtLocation(tree, [...path]);
    return node || path.length === 0 ? at(node?.offset ?? 0) : placeOf(path.slice(0, -1));
  };
  const keysAt = (path: Path): string[] => {
    const keys: string[] = [];
    const visitor: jsonc.JSONVisitor = {
      onObjectProperty(key, _offset, _length, _line, _column, pathOf) {
        const parent = pathOf();
        if (parent.length === path.length && parent.every((step, i) => step === path[i]))
          keys.push(key);
      },
    };
    jsonc.visit(file.text, visitor, options);
    return keys;
  };
  return { value: jsonc.parse(file.text, [], options), placeOf, keysAt };
}

/** Lexes and parses by hand, only so as to stop as soon as nesting passes the limit. */
function* yamlTokens(text: string, at: (offset: number) => string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > DEEPEST_NESTING + 2) throw tooDeep(at(parser.offset));
  }
  yield* parser.end();
}

/** A key, or a value to look for, may be a name: the part 1.10 is not 1.1, nor 007 the part 7. */
function keepAsTyped(scalar: Scalar): void {
  const { value, source } = scalar;
  if (Number.isFinite(value) && String(value) !== source) scalar.value = source;
}

/** A copy, since an anchor's own place may need the number. Conditions are a mapping of lists at most. */
function asNames(given: unknown, document: Document, depth: number = 0): unknown {
  const node = isAlias(given) ? given.resolve(document) : given;
  if (!isNode(node) || depth > 2) return given;
  const copy = node === given ? node : Object.assign(node.clone(), { anchor: undefined });
  const inner = (item: unknown): unknown => asNames(item, document, depth + 1);
  if (isScalar(copy)) keepAsTyped(copy);
  if (isSeq(copy)) copy.items = copy.items.map(inner);
  if (isMap(copy)) for (const pair of copy.items) pair.value = inner(pair.value);
  return copy;
}

/** @param schema `failsafe` leaves every value as the text that was typed. */
export function parseYaml(file: TextFile, schema: 'core' | 'failsafe'): ParsedDocument {
  const at = placeFinder(file);
  if (file.text.split(/[\n,]/, MOST_YAML_ENTRIES + 1).length > MOST_YAML_ENTRIES) {
    const limit = `the limit of ${MOST_YAML_ENTRIES} lines and list entries`;
    throw new InputError(`${file.name} is over ${limit}: split it, or save it as CSV.`);
  }
  checkMemoryFor(file, 'YAML');
  const composer = new Composer({ schema, merge: true, uniqueKeys: false, logLevel: 'silent' });
  const [document, ...others] = composer.compose(yamlTokens(file.text, at), true);
  // YAML would drop the ! of an unquoted formula, and read on.
  visit(document, (_, node) => {
    if (!isNode(node) || node.tag === undefined) return;
    const start = file.text.lastIndexOf('!', node.range?.[0]);
    throw new InputError(
      `${at(Math.max(0, start))}: a ! starts a YAML tag here, and we read none: put the whole value in quotation marks, or remove the tag.`,
    );
  });
  const [error] = [...document.errors, ...document.warnings];
  if (error) {
    throw new InputError(
      `${at(error.pos[0])}: this is not valid YAML (${error.message}): check the brackets, and use plain spaces to indent and after colons.`,
    );
  }
  const second = others.find(({ contents }) => !isScalar(contents) || contents.source);
  if (second) {
    throw new InputError(
      `${at(second.range[0])}: a second YAML document starts here: keep one document a file.`,
    );
  }
  visit(document, {
    Map: (_, { items }) => {
      const keys = new Set<unknown>();
      for (const pair of items) {
        const { key } = pair;
        if (!isScalar(key)) continue;
        keepAsTyped(key);
        if (key.value === 'where') pair.value = asNames(pair.value, document);
        if (keys.has(key.value)) throw repeatedKey(at(key.range?.[0] ?? 0), key.value);
        keys.add(key.value);
      }
    },
  });
  const placeOf = (path: Path): string => {
    if (path.length === 0) return at(document.contents?.range[0] ?? 0);
    const parent = document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
      : document.getIn(path, true);
    return isNode(node) && node.range ? at(node.range[0]) : placeOf(path.slice(0, -1));
  };
  const keysAt = (path: Path): string[] => {
    const node = document.getIn(path, true);
    return isMap(node) ? node.items.map(({ key }) => String(key)) : [];
  };
  try {
    return { value: document.toJS({ maxAliasCount: MOST_ALIASES }), placeOf, keysAt };
  } catch (cause) {
    const fix = `define each anchor before its aliases, and use at most ${MOST_ALIASES} of them`;
    throw new InputError(`${file.name}: ${(cause as Error).message}: ${fix}.`);
  }
}
