// A statistic at each value of a column.
import { formatOf } from '../../summaries/reductions.js';
import type { Scale } from '../charts/axes.js';
import { AXIS } from '../marks/arrangement.js';
import { curveFigure, rangeOf } from '../marks/curve-figure.js';
import { checkRoom } from '../marks/series.js';
import { checkAnyOnAxis, checkLogarithmic } from './kind.js';
import type { FigureKind } from './subject.js';
import { heightsOf } from '../marks/curves.js';

export const lineKind: FigureKind = {
  unused: [],
  needsX: true,
  showsLimits: true,
  along: { ...AXIS, keepsListed: true },
  ask(subject) {
    const { logX, logY, stat } = subject.request;
    return subject.ofCurves(stat, (curves, marks) => {
      const title = subject.statisticTitle(marks);
      const fromZero = !logY && formatOf(subject.reductionOf(marks[0].measure)) === 'percent';
      const y = { ...subject.valueAxis(title), fromZero };
      checkAnyOnAxis(heightsOf(marks), y);
      const places = marks.map(({ point }) => point.x);
      if (typeof places[0] === 'string') checkRoom('names', curves.positions());
      if (logX) checkLogarithmic('logX', places);
      const xScale: Scale = logX ? 'log' : 'linear';
      const figure = curveFigure(curves, marks, {
        name: '',
        question: `${title}, by ${curves.options.x.noun}`,
        finding: `It ${rangeOf(marks)}.`,
        xScale: logX === undefined ? undefined : xScale,
        y,
      });
      return { ...figure, records: curves.records() };
    });
  },
};
