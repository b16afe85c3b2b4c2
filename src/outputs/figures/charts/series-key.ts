// How the series of a chart look, and the legend that says so.
import { distinct } from '../../../common/collections.js';
import { type Marker, settingSlot, type Theme } from '../theme.js';

/** Vega's own shapes, as paths of the same size, so that a stretch of line can join them. */
const OUTLINES = new Map([
  ['circle', 'M1,0A1,1,0,1,1,-1,0A1,1,0,1,1,1,0Z'],
  ['square', 'M-1,-1H1V1H-1Z'],
  ['triangle-up', 'M0,-.87L1,.87H-1Z'],
  ['diamond', 'M0,-1L1,0L0,1L-1,0Z'],
  ['cross', 'M-1,-.4H-.4V-1H.4V-.4H1V.4H.4V1H-.4V.4H-1Z'],
  ['triangle-down', 'M0,.87L-1,-.87H1Z'],
  ['triangle-right', 'M.87,0L-.87,1V-1Z'],
  ['triangle-left', 'M-.87,0L.87,-1V1Z'],
]);

/** In points: half a marker, and the line on each side of it. */
const RADIUS = 2.75;
const ARM = 11;

/** A marker with its dashes on both sides. Stroking one symbol would dash the marker too. */
function withDashes({ shape, dash }: Marker, theme: Theme): string {
  const inRadii = (points: number): string => (points / RADIUS).toFixed(2);
  const lengths = dash.map((length) => length / theme.scale);
  const pattern = lengths[1] === 0 ? [ARM, 0] : lengths;
  let path = OUTLINES.get(shape) ?? shape;
  // From the outside in, so that each arm starts with a whole dash.
  for (let [i, from] = [0, RADIUS + ARM]; from > RADIUS; from -= pattern[i++ % pattern.length]) {
    const to = Math.max(RADIUS, from - pattern[i % pattern.length]);
    for (const side of i % 2 === 0 ? [-1, 1] : [])
      path += `M${inRadii(side * from)},-.2H${inRadii(side * to)}V.2H${inRadii(side * from)}Z`;
  }
  return path;
}

export interface SeriesKey extends Record<'color' | 'shape' | 'strokeDash', object> {
  /** The names come in the order of the legend. */
  names: string[];
  /** A name as the data must spell it. */
  labelOf(name: string): string;
  /** It draws no marks. A legend taken from the marks would mix their strokes and fills. */
  legendLayers: object[];
}

export interface KeyOptions {
  /** The series in the order of the legend, each with its place in the palette. */
  slots?: ReadonlyMap<string, number>;
  /** The width of the room above the plots. */
  width: number;
  hasLines?: boolean;
  /** Something else names the series, such as the titles of the panels. */
  isNamedElsewhere?: boolean;
}

/** @param met The series of the marks, in any order and with repeats. */
export function seriesKey(met: readonly string[], options: KeyOptions, theme: Theme): SeriesKey {
  const { slots, width, hasLines, isNamedElsewhere } = options;
  const names = slots ? [...slots.keys()].filter((name) => met.includes(name)) : distinct(met);
  const showsDashes = hasLines && theme.style.greyscale;
  const arm = showsDashes ? theme.size(ARM) : 0;
  const labelOf = (name: string): string => theme.wrapped(name, width - theme.size(64) - 2 * arm);
  const domain = names.map(labelOf);
  const places = names.map((name, i) => slots?.get(name) ?? settingSlot(i));
  const markers = places.map((slot) => theme.marker(slot));
  const symbols = markers.map((marker) => (showsDashes ? withDashes(marker, theme) : marker.shape));
  const legend = {
    ...theme.legend(domain, width, null, 2 * arm),
    symbolType: { expr: `${JSON.stringify(symbols)}[datum.index]` },
    symbolSize: theme.area((2 * RADIUS) ** 2),
    symbolStrokeWidth: 0,
    symbolOffset: arm,
    labelOffset: theme.size(2) + arm,
  };
  const scale = { domain, range: markers.map(({ colour }) => colour) };
  const legendLayer = {
    description: 'The legend',
    // With a field of its own, or Vega-Lite would merge it with the marks' hidden legends.
    transform: [{ filter: 'false' }, { calculate: 'datum.series', as: 'legend' }],
    mark: { type: 'point', aria: false },
    encoding: {
      fill: { field: 'legend', type: 'nominal', scale, legend },
    },
  };
  return {
    ...theme.series(domain, null, places),
    names,
    labelOf,
    legendLayers: domain.some(Boolean) && !isNamedElsewhere ? [legendLayer] : [],
  };
}
