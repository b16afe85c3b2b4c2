// What each kind of figure makes of the options of a request.
import { separated } from '../../../studies/input/fields.js';
import { InputError } from '../../../inventory/model/input-error.js';
import type { KeyRequest } from '../../requests/query.js';
import { type FigureRequest, namesIn } from '../../requests/request.js';
import { AXIS } from '../marks/arrangement.js';

/** For series and panels: the values that are kept apart, and the classes that stand for more. */
const APART = { mostValues: 8, classes: 4 };
/** The same along the axis of boxes or tiles, which take more room than points. */
const WIDE_MARKS = { mostValues: 20, classes: 6 };

export type Kind = NonNullable<FigureRequest['kind']>;

const UNUSED: Record<Kind, (keyof FigureRequest)[]> = {
  line: [],
  scatter: ['stat'],
  box: ['stat', 'logX'],
  cdf: ['x', 'stat'],
  heat: ['logX'],
};

export function checkKindOptions(request: FigureRequest, kind: Kind): void {
  const { x, y, by, logY, yRange } = request;
  const unused = UNUSED[kind].find(
    (option) => request[option] !== undefined && request[option] !== false,
  );
  if (unused) {
    const hint = unused === 'x' ? ', since --y names the values along its axis' : '';
    throw new InputError(
      `--${separated(unused, '-')} has no use in a figure of the kind ${kind}${hint}: leave it out.`,
    );
  }
  if (x === undefined && kind !== 'cdf' && kind !== 'box')
    throw new InputError('--x is missing: name the column along the axis, such as --x stages.');
  if (kind === 'heat' && (namesIn(by).length !== 1 || namesIn(y).length !== 1))
    throw new InputError(
      'a heat map shows one column of --y over --x and one column of --by: name one of each.',
    );
  if (yRange && !(yRange[0] < yRange[1]))
    throw new InputError(
      `--y-range runs from ${yRange[0]} to ${yRange[1]}: give the lower end first.`,
    );
  if (yRange && (logY || (kind === 'cdf' && request.logX)) && yRange[0] <= 0)
    throw new InputError(
      `--y-range starts at ${yRange[0]}: a logarithmic axis needs a start above 0.`,
    );
}

export function keysOfKind({ x, by, panel }: FigureRequest, kind: Kind): KeyRequest[] {
  const along = kind === 'line' ? AXIS : WIDE_MARKS;
  const isTiled = kind === 'heat';
  return [
    ...(x === undefined || kind === 'scatter' ? [] : [{ option: 'x', name: x, ...along }]),
    ...namesIn(by).map((name) => ({ option: 'by', name, ...(isTiled ? WIDE_MARKS : APART) })),
    ...namesIn(panel).map((name) => ({ option: 'panel', name, ...APART })),
  ];
}
