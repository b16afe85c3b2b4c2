import { distinct } from '../../../common/collections.js';
import { frameFor, NOTE } from '../figure.js';
import { namesChannel, plotsOf, wrappedName } from './series-axes.js';
import type { Theme } from '../theme.js';

export interface HeatMark {
  panel: string;
  x: string;
  y: string;
  /** A tile has a value, its band and its text, or else a sign that says why not. */
  value?: number;
  band?: string;
  text?: string;
  sign?: string;
  note: string;
}

interface TileAxis {
  title: string;
  names: string[];
  /** Numbers can do without some of their labels, and names cannot. */
  isNumbers: boolean;
}

export interface HeatChart {
  marks: HeatMark[];
  x: TileAxis;
  y: TileAxis;
  /** The legend lists them in rising order. */
  bands: string[];
  title: string;
}

/** One hue that darkens. Text is white on the darker half. */
const SHADES = {
  colour: ['#edf2f8', '#c0d6ea', '#85b1d8', '#3f7ab5', '#175797', '#04234a'],
  grey: ['#f0f0f0', '#d0d0d0', '#a5a5a5', '#707070', '#474747', '#111111'],
};

export function heatChart({ marks, x, y, bands, title }: HeatChart, theme: Theme): object {
  const panels = distinct(marks.map(({ panel }) => panel));
  const side = y.names.map((name) => wrappedName(name, theme));
  const frame = y.isNumbers
    ? frameFor(theme, panels, Math.min(130, 26 * side.length))
    : plotsOf(panels, side, { perName: 20 }, theme).frame;
  const shades = SHADES[theme.style.greyscale ? 'grey' : 'colour'];
  const ranks = bands.map((_, i) =>
    Math.round((i * (shades.length - 1)) / Math.max(1, bands.length - 1)),
  );
  const dark = bands.filter((_, i) => 2 * ranks[i] >= shades.length);
  const [width, height] = [frame.plotWidth / x.names.length, frame.plotHeight / side.length];
  const fits = (texts: readonly string[]): boolean =>
    texts.every((text) => theme.widthOf(text) + theme.size(4) < width);
  const hasRoom = fits(marks.map(({ text = '' }) => text)) && height > theme.size(12);
  const color = {
    field: 'band',
    type: 'ordinal',
    scale: { domain: bands, range: ranks.map((rank) => shades[rank]) },
    legend: {
      ...theme.legend(bands, frame.width, theme.wrapped(title, frame.width - theme.size(64))),
      symbolSize: theme.area(64),
      symbolStrokeColor: '#999999',
      symbolStrokeWidth: 0.4,
    },
  };
  const tiles = {
    transform: [{ filter: 'isValid(datum.band)' }],
    mark: { type: 'rect', stroke: 'white', strokeWidth: 0.4 },
    encoding: { color, ...NOTE },
  };
  const signs = {
    transform: [{ filter: 'isValid(datum.sign)' }],
    mark: 'text',
    encoding: { text: { field: 'sign' }, ...NOTE },
  };
  const texts = {
    transform: [{ filter: 'isValid(datum.text)' }],
    mark: { type: 'text', aria: false },
    encoding: {
      text: { field: 'text' },
      fill: { condition: { test: { field: 'band', oneOf: dark }, value: 'white' }, value: 'black' },
    },
  };
  const upright = { labelAngle: -90, labelAlign: 'right', labelBaseline: 'middle' };
  const encoding = {
    x: {
      field: 'x',
      type: 'ordinal',
      title: theme.wrapped(x.title, frame.plotWidth),
      scale: { domain: x.names },
      axis: x.isNumbers || fits(x.names) ? { labelOverlap: 'parity' } : upright,
    },
    y: {
      ...namesChannel(side, theme),
      field: 'y',
      title: theme.wrapped(y.title, Math.max(frame.plotHeight, theme.size(60))),
      // Numbers rise, and names read from the top.
      scale: { domain: y.isNumbers ? side.toReversed() : side },
      ...(y.isNumbers && { axis: { labelOverlap: 'parity' } }),
    },
  };
  const values = marks.map((mark) => ({
    ...mark,
    panel: frame.titleOf(mark.panel),
    y: wrappedName(mark.y, theme),
  }));
  const layer = [
    tiles,
    ...(marks.some(({ sign }) => sign) ? [signs] : []),
    ...(hasRoom ? [texts] : []),
  ];
  return frame.around(values, { encoding, layer });
}
