// A figure that a user asked for: any columns, in any of the kinds.
import { sentences } from '../../common/text/wording.js';
import { optionError } from '../../inventory/model/input-error.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import { ofOneSystem, type Requested } from '../requests/answers.js';
import { measuresNamed, Query } from '../requests/query.js';
import { namesIn } from '../requests/request.js';
import type { Question } from '../summaries/study-rows.js';
import type { Study } from '../summaries/study.js';
import { figureName, type FigureRequest, type Kind } from './figure-request.js';
import type { Figure } from './figure.js';
import { APART, checkRange, type Unnamed } from './kinds/kind.js';
import { KINDS } from './kinds/kinds.js';
import { type FigureKind, FigureSubject } from './kinds/subject.js';
import { pooledRemark } from './marks/arrangement.js';

function checkOptions(request: FigureRequest, name: Kind): void {
  const kind = KINDS[name];
  const unused = kind.unused.find((key) => request[key] !== undefined && request[key] !== false);
  if (unused) {
    const hint =
      unused === 'x' && name === 'cdf'
        ? phrase`, since ${option('y')} names the values along its axis`
        : '';
    throw optionError(
      unused,
      phrase`has no use in a figure of the kind ${name}${hint}: leave it out.`,
    );
  }
  if ('drawerFor' in kind) return;
  if (kind.needsX && request.x === undefined)
    throw optionError(
      'x',
      phrase`is missing: name the column along the axis, such as ${option('x', 'stages')}.`,
    );
  checkRange(request.yRange, request.logY);
  kind.check?.(request);
}

/** Its caption says what the marks pool. */
function pooledQuestion(subject: FigureSubject, kind: FigureKind): Question<Unnamed> {
  const { options, x, xMeasure, query } = subject;
  const question = kind.ask(subject);
  // Against a measure, each mark is one system and pools nothing.
  if (xMeasure) return question;
  const pooled = query.pooledIn([...(x ? [x] : []), ...options.series, ...options.panels]);
  const present = (): Unnamed => {
    const figure = question.present();
    const remark = pooledRemark({ pooled: pooled.present() });
    return { ...figure, caption: sentences(figure.caption, remark) };
  };
  return { readers: [...question.readers, ...pooled.readers], present };
}

export class RequestedFigure implements Requested<Figure> {
  readonly name: string;
  readonly query: Query;
  private readonly question: () => Question<Unnamed>;

  /** Checks the options, and the names of the columns. */
  constructor(
    readonly request: FigureRequest,
    studies: readonly Study[],
  ) {
    const { y, x, by, panel, kind: kindName = 'line' } = request;
    checkOptions(request, kindName);
    const kind = KINDS[kindName];
    this.name = figureName(request);
    if ('drawerFor' in kind) {
      this.query = new Query(studies, request, [], []);
      const draw = kind.drawerFor(request, this.query);
      this.question = () => ofOneSystem(this.query, `a figure of the kind ${kindName}`, draw);
      return;
    }
    this.question = () => pooledQuestion(new FigureSubject(request, this.query, kind), kind);
    const { along, series = APART } = kind;
    const ofX = x === undefined ? [] : [{ givenAs: 'x', name: x }];
    this.query = new Query(
      studies,
      request,
      [...measuresNamed(y), ...(along ? [] : ofX)],
      [
        ...(along ? ofX.map((key) => ({ ...key, ...along })) : []),
        ...namesIn(by).map((name) => ({ givenAs: 'by', name, ...series })),
        ...namesIn(panel).map((name) => ({ givenAs: 'panel', name, ...APART })),
      ],
    );
  }

  ask(): Question<Figure> {
    const { query, name, request } = this;
    const question = this.question();
    const present = (): Figure => {
      const { caption, cautions = [], ...figure } = question.present();
      return {
        ...figure,
        name,
        style: request.style,
        caption: sentences(caption, query.remark, ...query.cautions),
        cautions: [...cautions, ...query.cautions],
      };
    };
    return { readers: question.readers, present };
  }
}
