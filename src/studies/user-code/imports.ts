// What one file of JavaScript imports, as a parser finds it.
import type * as Esbuild from 'esbuild';
import type * as Acorn from 'acorn';
import type * as Walk from 'acorn-walk';
import { require } from '../../common/require.js';

export interface Imports {
  found: { specifier: string; by: 'import' | 'require' }[];
  /** What else in the code may reach a file, in words that follow its name. */
  unfollowed?: string;
}

/** Names through which code can reach files or programs without an import. */
const BACK_DOORS = new Set(['eval', 'fetch', 'getBuiltinModule', 'dlopen', 'loadEnvFile']);

function parsed(code: string, isTypeScript: boolean): Acorn.Program | undefined {
  const { parse }: typeof Acorn = require('acorn');
  const esbuild: typeof Esbuild | false = isTypeScript && require('esbuild');
  for (const sourceType of ['module', 'commonjs'] as const) {
    try {
      const script = esbuild ? esbuild.transformSync(code, { loader: 'ts' }).code : code;
      return parse(script, { ecmaVersion: 'latest', sourceType });
    } catch {
      // It may be of the other kind.
    }
  }
  return undefined;
}

/** The `b` of both `b` and `a.b`. */
function nameOf(node: Acorn.AnyNode): string | undefined {
  if (node.type === 'MemberExpression') return nameOf(node.property);
  return node.type === 'Identifier' ? node.name : undefined;
}

function fixedText(node: Acorn.AnyNode | undefined): string | undefined {
  if (node?.type === 'Literal' && typeof node.value === 'string') return node.value;
  const isFixed = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isFixed ? (node.quasis[0].value.cooked ?? undefined) : undefined;
}

function makesRequire(node: Acorn.AnyNode | null | undefined): boolean {
  return node?.type === 'CallExpression' && nameOf(node.callee) === 'createRequire';
}

/** Of `process`, whose environment can also be reached by another name, or by taking it apart. */
function isHarmlessUse(node: Acorn.AnyNode, parent: Acorn.AnyNode): boolean {
  const isMember = parent.type === 'MemberExpression' && parent.object === node && !parent.computed;
  return isMember && nameOf(parent) !== 'env';
}

export function importsIn(code: string, isTypeScript: boolean): Imports {
  const program = parsed(code, isTypeScript);
  if (!program) return { found: [], unfollowed: 'could not be searched for imports' };
  const { simple, fullAncestor }: typeof Walk = require('acorn-walk');
  const requires = new Set<string | undefined>(['require']);
  simple(program, {
    VariableDeclarator: ({ id, init }) => void (makesRequire(init) && requires.add(nameOf(id))),
  });
  requires.delete(undefined);

  const imports: Imports = { found: [] };
  const add = (source: Acorn.AnyNode | undefined, by: 'import' | 'require'): void => {
    const specifier = fixedText(source);
    if (specifier === undefined)
      imports.unfollowed ??= 'works out the name of an import as it runs';
    else imports.found.push({ specifier, by });
  };
  fullAncestor(program, (node, _state, ancestors) => {
    const parent = ancestors[ancestors.length - 2] as Acorn.AnyNode;
    const name = nameOf(node) ?? '';
    if ('source' in node && node.source) add(node.source, 'import');
    else if (BACK_DOORS.has(name)) imports.unfollowed ??= `uses ${name}`;
    else if (name === 'process' && !isHarmlessUse(node, parent))
      imports.unfollowed ??= 'may read process.env';
    else if (requires.has(name) || makesRequire(node)) {
      const isCalled = parent.type === 'CallExpression' && parent.callee === node;
      const isNamed =
        parent.type === 'VariableDeclarator' && (parent.id === node || makesRequire(node));
      if (isCalled) add(parent.arguments[0], 'require');
      else if (!isNamed && parent.type !== 'MemberExpression')
        imports.unfollowed ??= 'passes require around';
    }
  });
  return imports;
}
