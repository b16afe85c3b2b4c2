// The extra cost of the original bound, over the demand rate and the target.
import { distinct } from '../../../common/collections.js';
import type { Group, Measure } from '../../statistics/grouping.js';
import { factorOf } from '../../summaries/factors.js';
import type { Question } from '../../summaries/study-rows.js';
import { counted, grouped, inWords, sentences } from '../../../common/text/wording.js';
import { AXIS, pooledRemark } from '../marks/arrangement.js';
import { Curves } from '../marks/curves.js';
import type { Figure } from '../figure.js';
import { type Band, drawnTiles, tilesOf } from '../kinds/heat.js';
import { pooledStatistic } from '../kinds/kind.js';
import { arrangedBeside, type PresetFamily } from './preset.js';

const BANDS: Band[] = [
  { upTo: 0, label: 'None' },
  { upTo: 0.01, label: 'Up to 1%' },
  { upTo: 0.025, label: '1–2.5%' },
  { upTo: 0.05, label: '2.5–5%' },
  { upTo: 0.1, label: '5–10%' },
  { upTo: Infinity, label: 'Over 10%' },
];
const CLASSES = 8;

/** A cross must not be read as a tile where nothing fails. */
function crossesRemark(crosses: readonly Group[], fails: Measure, noun: string): string | false {
  const { hits, mostHits, count } = pooledStatistic(crosses, fails).rate;
  return (
    crosses.length > 0 &&
    `Of the ${counted(count, noun)} under crosses, failure is proven in ${grouped(hits)} and undecided in ${grouped(mostHits - hits)}.`
  );
}

function mapFigure(curves: Curves, fails: Measure): Figure[] {
  const all = tilesOf(curves);
  if (!all.some(({ value }) => value)) return [];
  // A panel is left out only if it is proven that the bound costs nothing there.
  const costly = new Set(all.filter(({ value }) => value !== 0).map(({ panel }) => panel));
  const tiles = all.filter(({ panel }) => costly.has(panel));
  const quiet = distinct(all.map(({ panel }) => panel)).filter((panel) => !costly.has(panel));
  const title = all.some(({ group }) => group.systems > 1) ? 'Mean extra cost' : 'Extra cost';
  const subject = `The ${title.toLowerCase()}`;
  const { finding, caption, spec } = drawnTiles(curves, tiles, BANDS, title, subject);
  const crosses = tiles.filter(({ value }) => value === undefined).map(({ group }) => group);
  return [
    {
      name: 'failure-map',
      question: 'At which demand rates and targets does the original bound cost most?',
      finding,
      caption: sentences(
        'The extra cost of keeping to the original bound, which is 0 where it does not fail.',
        caption,
        crossesRemark(crosses, fails, curves.series.noun),
        pooledRemark(curves.options),
        quiet.length > 0 &&
          `Not drawn, since the bound costs nothing extra there: ${inWords(quiet, ';')}.`,
      ),
      spec,
    },
  ];
}

export const failureMap: PresetFamily = (summary) => {
  const { plan, measures } = summary;
  const along = ['demand', 'target'].flatMap(
    (name) => plan.variables.find((variable) => variable.name === name) ?? [],
  );
  if (along.length < 2) return [];
  const [x, target] = along.map((variable) => factorOf(variable, CLASSES, AXIS.mostValues));
  const arrangement = arrangedBeside(summary, along, { series: 1, panels: 9 });
  const layout = { ...arrangement, plans: [plan], x, series: [target] };
  const { extraCost, fails } = measures.original;
  const ask = (): Question<Figure[]> => {
    const curves = new Curves({ ...layout, measures: [extraCost, fails] });
    return { readers: [curves.grouping], present: () => mapFigure(curves, fails) };
  };
  return [{ names: ['failure-map'], ask }];
};
