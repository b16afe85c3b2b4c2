// A style as the sizes, colours and settings that specs use. One unit is one point on the page.
import type { Config } from 'vega-lite';
import { aroundMathematics, plain } from '../../common/text/notation.js';
import type { MethodNames } from '../../inventory/methods/own-methods.js';

export interface Style {
  /** Of every figure, in points. Left out, one panel fills a column and several fill a page. */
  width?: number;
  font: keyof typeof FONTS;
  /** The size of the smallest text, in points. */
  textSize: number;
  greyscale: boolean;
  dpi: number;
  /** Further Vega-Lite settings, which win over ours. */
  config?: object;
}

export const DEFAULT_STYLE: Style = { font: 'sans', textSize: 8, greyscale: false, dpi: 300 };

/** Each embedded font has the widths of those after it, so a spec lays out the same without it. */
export const FONTS = {
  sans: 'Arimo, Arial, Helvetica, sans-serif',
  serif: 'Tinos, Times New Roman, Times, serif',
};

/** 3.5 and 7 inches. */
const COLUMN_WIDTH = 252;
const PAGE_WIDTH = 504;

/** The first eight are from Paul Tol's high-contrast and muted schemes. */
const COLOURS = [
  '#004488',
  '#DDAA33',
  '#BB5566',
  '#000000',
  '#117733',
  '#6699CC',
  '#882255',
  '#999933',
  '#EE7733',
  '#009988',
  '#AA4499',
  '#332288',
  '#CC3311',
  '#9944CC',
  '#CC6600',
  '#0099BB',
  '#666666',
  '#664411',
  '#EE3377',
];
const GREYS = [
  '#000000',
  '#999999',
  '#555555',
  '#000000',
  '#777777',
  '#333333',
  '#999999',
  '#555555',
];
const SHAPES = [
  'circle',
  'square',
  'triangle-up',
  'diamond',
  'cross',
  'triangle-down',
  'triangle-right',
  'triangle-left',
];
/** For a user's further methods: a star, a saltire, an hourglass, a bow tie and two bars. */
const FURTHER_SHAPES = [
  'M0,-1.3L.32,-.44L1.24,-.4L.52,.17L.76,1.05L0,.55L-.76,1.05L-.52,.17L-1.24,-.4L-.32,-.44Z',
  'M-1,-.7L-.7,-1L0,-.3L.7,-1L1,-.7L.3,0L1,.7L.7,1L0,.3L-.7,1L-1,.7L-.3,0Z',
  'M-.9,-1H.9L-.9,1H.9Z',
  'M-1,-.9V.9L1,-.9V.9Z',
  'M-1.2,-.4H1.2V.4H-1.2Z',
  'M-.4,-1.2H.4V1.2H-.4Z',
];
const DASHES = [
  [1, 0],
  [5, 2],
  [1.5, 1.5],
  [5, 1.5, 1.5, 1.5],
  [8, 2],
  [3, 3],
  [1, 3],
  [8, 2, 1.5, 2],
];
export const MOST_SERIES = SHAPES.length;

/** Each method's place in the palette. Those that share a figure differ in shape too. */
const OUR_SLOTS = new Map([
  ['optimal', 0],
  ['mixed', 1],
  ['original', 2],
  ['corrected', 3],
  ['priced', 4],
  ['lower', 5],
  ['printed', 7],
  ['marginal', 39],
  ['two-stage', 8],
  ['greedy', 9],
  ['backorder', 10],
  ['implied-backorder', 19],
]);
const OWN_SLOTS = { bounds: [13, 14, 15, 17], heuristics: [11, 12, 21, 6, 23] };
const FURTHER_SLOTS = { bounds: 44, heuristics: 88 };

/** A series that is no method, such as a number of stages, looks like none of them. */
export function settingSlot(position: number): number {
  return 3 * MOST_SERIES + position;
}

/** A user's method has its slot by its place among the user's bounds, or heuristics. */
export function ownSlot(kind: keyof MethodNames, position: number): number {
  return OWN_SLOTS[kind][position] ?? FURTHER_SLOTS[kind] + position - OWN_SLOTS[kind].length;
}

/**
 * The place in the palette that a method has in every figure.
 * @param name `optimal`, `mixed`, or the name of a bound or a heuristic.
 */
export function methodSlot(name: string, own: Partial<MethodNames> = {}): number {
  for (const kind of ['bounds', 'heuristics'] as const) {
    const position = own[kind]?.indexOf(name) ?? -1;
    if (position >= 0) return ownSlot(kind, position);
  }
  return OUR_SLOTS.get(name) ?? ownSlot('bounds', 0);
}

export interface Marker {
  colour: string;
  shape: string;
  dash: number[];
}

/** A letter's width over the size of the font, on the wide side of the average. */
const LETTER = 0.55;
const MOST_LINES = 5;

export class Theme {
  /** Lengths in specs are for 8-point text, and grow with it. */
  readonly scale: number;
  readonly colours: string[];
  readonly width: number;
  readonly pageWidth: number;

  constructor(readonly style: Style = DEFAULT_STYLE) {
    this.scale = style.textSize / 8;
    this.colours = style.greyscale ? GREYS : COLOURS;
    this.width = style.width ?? Math.min(PAGE_WIDTH, COLUMN_WIDTH * this.scale);
    this.pageWidth = style.width ?? PAGE_WIDTH;
  }

  /** A length that keeps its proportion to the text. */
  size(points: number): number {
    return Number((points * this.scale).toFixed(2));
  }

  area(points: number): number {
    return this.size(this.size(points));
  }

  dash(index: number): number[] {
    return DASHES[index % DASHES.length].map((length) => this.size(length));
  }

  /** Where shapes repeat, they do so in another colour. */
  marker(slot: number): Marker {
    const round = Math.floor(slot / MOST_SERIES);
    const shade = this.style.greyscale ? slot + round : slot;
    const shapes = slot < FURTHER_SLOTS.bounds ? SHAPES : FURTHER_SHAPES;
    return {
      colour: this.colours[shade % this.colours.length],
      shape: shapes[(slot % FURTHER_SLOTS.bounds) % shapes.length],
      dash: this.dash(this.style.greyscale ? slot : 0),
    };
  }

  widthOf(text: string): number {
    return (
      LETTER *
      this.style.textSize *
      Math.max(
        ...plain(text)
          .split('\n')
          .map((line) => line.length),
      )
    );
  }

  /** Broken into lines of about this width. */
  wrapped(text: string, width: number): string {
    return aroundMathematics(text, (masked) => this.broken(masked, width));
  }

  private broken(text: string, width: number): string {
    const letters = Math.max(6, Math.floor(width / (LETTER * this.style.textSize)));
    // A symbol stays with its value, and a count with its noun.
    const joined = text
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .replace(/ ([=≥]) /g, '\u00a0$1\u00a0')
      .replace(/(?<=\d) (?=stage)|(?<=log) (?=scale)/g, '\u00a0');
    const lines =
      joined.match(new RegExp(`[^ ].{0,${letters - 1}}(?= |$)|[^ ]{1,${letters}}`, 'gu')) ?? [];
    const kept =
      lines.length > MOST_LINES
        ? [...lines.slice(0, MOST_LINES - 2), '…', lines[lines.length - 1]]
        : lines;
    return kept.join('\n').replaceAll('\u00a0', ' ');
  }

  /**
   * As many entries to a row as fit above a plot.
   * @param extra The room that an entry takes beyond a marker and its label.
   */
  legend(
    labels: readonly string[],
    width: number,
    title: string | null = null,
    extra: number = 0,
  ): object {
    const entry = Math.max(...labels.map((label) => this.widthOf(label))) + this.size(16) + extra;
    const most = Math.max(1, Math.floor((width - this.size(36)) / entry));
    return { title, columns: Math.ceil(labels.length / Math.ceil(labels.length / most)) };
  }

  /**
   * Tells series apart by shape as well as by colour, and in greyscale by dash too.
   * @param slots Each series' place in the palette, so that it looks the same in every figure.
   */
  series(
    domain: string[],
    legend: object | null,
    slots: number[] = [...domain.keys()],
  ): Record<'color' | 'shape' | 'strokeDash', object> {
    const channel = (part: keyof Marker): object => ({
      field: 'series',
      type: 'nominal',
      scale: { domain, range: slots.map((slot) => this.marker(slot)[part]) },
      legend: legend && { ...legend, symbolDash: DASHES[0] },
    });
    return {
      color: channel('colour'),
      shape: channel('shape'),
      strokeDash: { ...channel('dash'), legend: null },
    };
  }

  get config(): Config {
    const size = (points: number): number => this.size(points);
    const text = {
      labelFontSize: size(8),
      titleFontSize: size(9),
      titleFontWeight: 'normal',
      labelLimit: 0,
      titleLimit: 0,
    } as const;
    return {
      font: FONTS[this.style.font],
      lineBreak: '\n',
      background: 'white',
      // Vega fits the width once, and may then show a tick label at the very end of an axis.
      padding: { left: size(4), top: size(4), bottom: size(4), right: size(10) },
      view: { stroke: null },
      axis: {
        ...text,
        domainColor: 'black',
        domainWidth: size(0.6),
        tickColor: 'black',
        tickWidth: size(0.6),
        tickSize: size(3),
        tickRound: false,
        gridColor: '#e3e3e3',
        gridWidth: size(0.5),
        labelPadding: size(2),
        labelSeparation: size(3),
        labelFlush: false,
        titlePadding: size(6),
      },
      axisX: { grid: false, labelAngle: 0 },
      legend: {
        ...text,
        titleFontSize: size(8),
        orient: 'top',
        direction: 'horizontal',
        offset: size(6),
        columnPadding: size(8),
        rowPadding: size(2),
        titlePadding: size(3),
        labelOffset: size(2),
        symbolSize: this.area(36),
        symbolStrokeWidth: size(1.1),
      },
      header: { ...text, labelFontSize: size(8), labelPadding: size(4) },
      facet: { spacing: size(14) },
      line: { strokeWidth: size(1.1) },
      rule: { strokeWidth: size(0.7) },
      point: { filled: true, opacity: 1, size: this.area(26), strokeWidth: size(0.9) },
      text: { fontSize: size(8) },
      bar: { color: this.style.greyscale ? '#777777' : this.colours[0] },
    };
  }
}
