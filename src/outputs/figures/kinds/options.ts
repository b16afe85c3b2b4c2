// What each kind of figure makes of the options of a request.
import { InputError, optionError } from '../../../inventory/model/input-error.js';
import { option, phrase } from '../../../inventory/model/phrase.js';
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
    const hint =
      unused === 'x' ? phrase`, since ${option('y')} names the values along its axis` : '';
    throw optionError(
      unused,
      phrase`has no use in a figure of the kind ${kind}${hint}: leave it out.`,
    );
  }
  if (x === undefined && kind !== 'cdf' && kind !== 'box')
    throw optionError(
      'x',
      phrase`is missing: name the column along the axis, such as ${option('x', 'stages')}.`,
    );
  if (kind === 'heat' && (namesIn(by).length !== 1 || namesIn(y).length !== 1))
    throw new InputError(
      phrase`a heat map shows one column of ${option('y')} over ${option('x')} and one column of ${option('by')}: name one of each.`,
    );
  if (yRange && !(yRange[0] < yRange[1]))
    throw optionError(
      'yRange',
      `runs from ${yRange[0]} to ${yRange[1]}: give the lower end first.`,
    );
  if (yRange && (logY || (kind === 'cdf' && request.logX)) && yRange[0] <= 0)
    throw optionError(
      'yRange',
      `starts at ${yRange[0]}: a logarithmic axis needs a start above 0.`,
    );
}

export function keysOfKind({ x, by, panel }: FigureRequest, kind: Kind): KeyRequest[] {
  const along = kind === 'line' ? AXIS : WIDE_MARKS;
  const isTiled = kind === 'heat';
  return [
    ...(x === undefined || kind === 'scatter' ? [] : [{ givenAs: 'x', name: x, ...along }]),
    ...namesIn(by).map((name) => ({ givenAs: 'by', name, ...(isTiled ? WIDE_MARKS : APART) })),
    ...namesIn(panel).map((name) => ({ givenAs: 'panel', name, ...APART })),
  ];
}
