// A computed column. Acorn parses the text, and we walk its tree: nothing is run as code.
import type * as Acorn from 'acorn';
import { require } from '../../common/require.js';
import { InputError, show, suggest } from '../../inventory/model/input-error.js';
import { filled } from '../../inventory/model/numbers.js';
import type { Value } from '../../studies/rows/column.js';
import { usersValue } from '../../studies/rows/levels.js';
import { Measure, type Observation } from '../statistics/grouping.js';
import { ARITHMETIC, COMPARISONS, CONNECTIVES, FUNCTIONS, REDUCERS } from './formula-operations.js';
import { type NamedColumn, SIZE_COLUMNS } from './study-columns.js';

type Expression = Acorn.Expression;

/** As a `Value`, which may also be a list. */
type Operand = Value | number[];

interface Term {
  type: 'number' | 'flag' | 'list';
  read(row: Observation): Operand;
  /** A user's own column, which only its rows show to hold numbers or flags. */
  isUntyped?: true;
}

const FUNCTION_NAMES = [...REDUCERS.keys(), ...FUNCTIONS.keys(), 'percent'];
const OFFERED = `use + - * / **, comparisons, && || !, and ${FUNCTION_NAMES.join(', ')}`;
/** For what is written otherwise in Python, R or a spreadsheet. */
const SPELLINGS = new Map([
  ['^', 'write a power as a ** b'],
  ['&', 'write &&'],
  ['|', 'write ||'],
  ['=', 'compare with =='],
]);
const LONGEST = 2000;
/** Of operations within each other, through all the columns that a formula uses. More could overflow the stack. */
const DEEPEST = 300;
const DEEPEST_BRACKETS = 30;

/** 0/0 and the root of a negative number have no value. */
function defined(value: number): Value {
  return Number.isNaN(value) ? null : value + 0;
}

/** No value if an operand has none, and else unknown if one is. Lists combine entry by entry. */
function applied(operate: (a: number, b: number) => number, a: Operand, b: Operand = 0): Operand {
  if (a === null || b === null) return null;
  if (typeof a === 'number' && typeof b === 'number') return defined(operate(a, b));
  if (a === undefined) return undefined;
  const lists = [a, b].filter((operand) => typeof operand !== 'number');
  if (lists.some((list) => list.length !== lists[0].length)) return null;
  const entry = (operand: number | number[], i: number): number =>
    typeof operand === 'number' ? operand : operand[i];
  const result = lists[0].map((_, i) => operate(entry(a, i), entry(b, i)));
  return result.some(Number.isNaN) ? null : result;
}

function listTerm({ column, textIn }: NamedColumn): Term {
  const { name } = column;
  const read = (row: Observation): Operand => {
    if (textIn(row)) return row.stored.list(name);
    if (SIZE_COLUMNS.has(name))
      return filled(name === 'order_sizes' ? 1 : row.stored.number('stages'), 1);
    return column.whenEmpty?.(row.stored);
  };
  return { type: 'list', read };
}

export interface FormulaScope {
  /** Gives the column of a name, or throws. */
  find(name: string): NamedColumn;
  /** How deep the operation at hand lies, and the deepest that any has lain. */
  depth: { now: number; most: number };
  /** Gets each comparison with a text, until a row has that text. */
  unmatched: Set<string>;
}

export function checkDepth(depth: number, name: string): void {
  if (depth > DEEPEST)
    throw new InputError(
      `the column ${name} lies over the limit of ${DEEPEST} operations deep, counting the columns that it uses or is used by: shorten the formulas, or use sum.`,
    );
}

class Formula {
  constructor(
    private readonly name: string,
    private readonly text: string,
    private readonly scope: FormulaScope,
  ) {}

  measure(): Measure {
    const { name } = this;
    let tree = this.parsed();
    const isPercentage = tree.type === 'CallExpression' && this.source(tree.callee) === 'percent';
    if (tree.type === 'CallExpression' && isPercentage) tree = this.onlyArgument(tree);
    const { type, read } = this.term(tree);
    if (type === 'list') this.refuse(tree, 'is a list: reduce it with sum, last, min or max');
    const format = isPercentage && type === 'number' ? 'percent' : undefined;
    return new Measure({ name, type, title: name, format }, read as (row: Observation) => Value);
  }

  private parsed(): Expression {
    const { name, text } = this;
    const refuse = (fault: string): never => {
      throw new InputError(`the column ${name} is ${show(text)}, which ${fault}.`);
    };
    if (text.length > LONGEST) refuse('is too long: split it into several columns');
    // The parser would descend into these without a limit.
    const bare = text.replace(/"[^"]*"|'[^']*'/g, '');
    if (text.includes('${')) refuse('holds ${: put only a name between backticks');
    if (bare.includes('=>')) refuse('holds =>: compare with >=');
    let open = 0;
    for (const [sign] of bare.matchAll(/[()[\]{}]/g)) {
      open = Math.max(0, open + ('([{'.includes(sign) ? 1 : -1));
      if (open > DEEPEST_BRACKETS)
        refuse(
          `has brackets over the limit of ${DEEPEST_BRACKETS} deep: split it into several columns`,
        );
    }
    // Python's a // b would otherwise pass as a and a comment.
    const onComment = (): never => refuse('holds // or /*: divide with a single /');
    const { parse }: typeof Acorn = require('acorn');
    try {
      const { body } = parse(text, { ecmaVersion: 2020, sourceType: 'module', onComment });
      if (body.length === 1 && body[0].type === 'ExpressionStatement') return body[0].expression;
      return refuse('is not one formula: write one such as optimal_total - lower_bound');
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const rest = text.slice((error as SyntaxError & { pos: number }).pos);
      if (rest.startsWith('**') && /[-+!]/.test(text))
        refuse('can be read in two ways: write -(a ** b) or (-a) ** b');
      return refuse(
        `cannot be read ${rest.trim() ? `from ${show(rest)} on` : 'to its end'}: check its brackets, and ${OFFERED}. Put a name with spaces in \`backticks\``,
      );
    }
  }

  private source({ start, end }: { start: number; end: number }): string {
    return this.text.slice(start, end);
  }

  private refuse(node: { start: number; end: number }, fault: string): never {
    throw new InputError(`in the column ${this.name}, ${show(this.source(node))} ${fault}.`);
  }

  private term(node: Expression): Term {
    const { depth } = this.scope;
    depth.most = Math.max(depth.most, ++depth.now);
    checkDepth(depth.now, this.name);
    const term = this.termAt(node);
    depth.now--;
    return term;
  }

  /** `!stages == 2` would be false everywhere. */
  private negation(node: Expression, argument: Term): Term {
    const refuse = (): never =>
      this.refuse(
        node,
        'puts ! before a number: use !=, or put brackets round the comparison, as in !(stages == 2)',
      );
    if (argument.type !== 'flag' && !argument.isUntyped) refuse();
    return mapped(argument, 'flag', (value) => (value === 0 || value === 1 ? 1 - value : refuse()));
  }

  private termAt(node: Expression): Term {
    const named = this.columnAt(node);
    if (named) return this.columnTerm(node, named);
    switch (node.type) {
      case 'Literal': {
        const { value } = node;
        if (typeof value === 'boolean') return { type: 'flag', read: () => Number(value) };
        if (typeof value === 'number') return { type: 'number', read: () => value };
        return this.refuse(
          node,
          'is no number: compare text with a column, as in cost_shape == "late"',
        );
      }
      case 'UnaryExpression': {
        const argument = this.term(node.argument);
        if (node.operator === '+') return argument;
        if (node.operator === '-') return mapped(argument, 'number', (value) => -value);
        if (node.operator === '!') return this.negation(node, argument);
        return this.refuse(node, `is not offered: ${OFFERED}`);
      }
      case 'BinaryExpression':
      case 'LogicalExpression':
      case 'AssignmentExpression':
        return this.pairTerm(node, node.operator, node.left as Expression, node.right);
      case 'CallExpression':
        return this.callTerm(node);
      case 'MemberExpression':
        return this.refuse(
          node,
          'is not offered: name an entry as in optimal_policy_1, and put a name with a dot in `backticks`',
        );
      default:
        return this.refuse(node, `is not offered: ${OFFERED}`);
    }
  }

  private columnAt(node: Expression): NamedColumn | undefined {
    if (node.type === 'Identifier') return this.scope.find(node.name);
    const isQuoted = node.type === 'TemplateLiteral' && node.expressions.length === 0;
    return isQuoted ? this.scope.find(this.source(node).slice(1, -1)) : undefined;
  }

  private columnTerm(node: Expression, named: NamedColumn): Term {
    const { column, measure, textIn, isUsers } = named;
    const type = column.type === 'flag' ? 'flag' : 'number';
    if (measure) return { type, read: (row) => measure.valueIn(row) };
    if (column.type === 'list') return listTerm(named);
    if (!isUsers) this.refuse(node, `holds text: compare it, as in ${column.name} == "a value"`);
    const read = (row: Observation): Value => {
      const text = textIn(row);
      const value = usersValue(text);
      if (value === undefined) this.refuse(node, `holds ${show(text)}: use a column of numbers`);
      return value;
    };
    return { type: 'number', read, isUntyped: true };
  }

  private pairTerm(node: Expression, operator: string, left: Expression, right: Expression): Term {
    const operate =
      ARITHMETIC.get(operator) ?? COMPARISONS.get(operator) ?? CONNECTIVES.get(operator);
    if (!operate) this.refuse(node, `is not offered: ${SPELLINGS.get(operator) ?? OFFERED}`);
    const ofTexts =
      this.textComparison(operator, left, right) ?? this.textComparison(operator, right, left);
    if (ofTexts) return ofTexts;
    // 2 < stages < 5 would compare true or false with 5. Brackets show that it is meant.
    const isChained =
      COMPARISONS.has(operator) &&
      left.type === 'BinaryExpression' &&
      COMPARISONS.has(left.operator) &&
      !this.text.slice(left.end, right.start).includes(')');
    if (isChained) this.refuse(node, 'chains comparisons: join two of them with &&');
    const [first, second] = [this.term(left), this.term(right)];
    const isList = first.type === 'list' || second.type === 'list';
    const read = (row: Observation): Operand => {
      const [a, b] = [first.read(row), second.read(row)];
      // One side can settle && and ||, whatever the other is.
      if (!isList && operator === '&&' && (a === 0 || b === 0)) return 0;
      if (!isList && operator === '||' && (a || b)) return 1;
      return b === undefined && a !== null ? undefined : applied(operate, a, b);
    };
    return { type: isList ? 'list' : ARITHMETIC.has(operator) ? 'number' : 'flag', read };
  }

  private textComparison(operator: string, name: Expression, text: Expression): Term | undefined {
    if (text.type !== 'Literal' || typeof text.value !== 'string') return undefined;
    const named = this.columnAt(name);
    if (named?.column.type !== 'text' || (operator !== '==' && operator !== '!=')) return undefined;
    const { value } = text;
    const comparison = `${named.column.name} with ${show(value)}`;
    const { unmatched } = this.scope;
    unmatched.add(comparison);
    const read = (row: Observation): number => {
      const isEqual = named.textIn(row) === value;
      if (isEqual) unmatched.delete(comparison);
      return Number(isEqual === (operator === '=='));
    };
    return { type: 'flag', read };
  }

  private onlyArgument(call: Expression & { type: 'CallExpression' }): Expression {
    if (call.arguments.length !== 1) this.refuse(call, 'needs exactly one argument');
    return call.arguments[0] as Expression;
  }

  private callTerm(call: Expression & { type: 'CallExpression' }): Term {
    const name = this.source(call.callee);
    const [operate, reduce] = [FUNCTIONS.get(name), REDUCERS.get(name)];
    if (operate) return mapped(this.term(this.onlyArgument(call)), 'number', operate);
    if (name === 'percent')
      this.refuse(call, 'is inside the formula: put percent around all of it');
    if (!reduce) {
      const advice = suggest(name, FUNCTION_NAMES).replace(/\.$/, '');
      this.refuse(call.callee, `is no function: ${advice}`);
    }
    const terms = call.arguments.map((argument) => this.term(argument as Expression));
    if (terms.length < 2 && terms[0]?.type !== 'list')
      this.refuse(call, 'needs a list, or several numbers: a formula sees one system at a time');
    const read = (row: Observation): Value => {
      let values: number[] = [];
      let isUnknown = false;
      for (const term of terms) {
        const operand = term.read(row);
        if (operand === null) return null;
        if (operand === undefined) isUnknown = true;
        // A lone list, the usual case, needs no copy.
        else if (values.length === 0 && typeof operand === 'object') values = operand;
        else values = values.concat(operand);
      }
      return isUnknown ? undefined : defined(reduce(values));
    };
    return { type: 'number', read };
  }
}

function mapped(term: Term, type: Term['type'], operate: (value: number) => number): Term {
  return {
    type: term.type === 'list' ? 'list' : type,
    read: (row) => applied(operate, term.read(row)),
  };
}

export function formulaMeasure(name: string, text: string, scope: FormulaScope): Measure {
  return new Formula(name, text.trim(), scope).measure();
}
