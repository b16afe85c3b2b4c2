// From a spec to SVG, in Node or in a browser.
import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { inFont, typeset, widthWithMathematics } from './mathematics.js';
import { type Picture, pictureOf } from './svg-file.js';
import type { FontChoice, Measure } from './font-choice.js';

export interface Drawing extends Picture {
  spec: TopLevelSpec;
  /** What Vega and Vega-Lite complained of, though they drew the figure. */
  warnings: string[];
}

export interface SvgOptions {
  /** Without a canvas, as in Node, Vega only guesses how wide text is. */
  widthOf?: Measure;
  loader?: vega.Loader;
}

/** XML cannot hold most of these, and no font draws any. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const VEGA_FONT_SIZE = 11;

/** Vega's types omit this hook. */
const { textMetrics } = vega as unknown as {
  textMetrics: { width: (item: FontChoice & { fontSize?: number }, text: unknown) => number };
};
let drawingsUnderWay = 0;
let callersMeasure = textMetrics.width;

/** The hook is global, so a caller who uses Vega too gets theirs back when we are done. */
async function measuringBy<T>(widthOf: Measure, work: () => Promise<T>): Promise<T> {
  if (drawingsUnderWay++ === 0) callersMeasure = textMetrics.width;
  textMetrics.width = (item, text) => {
    const shown = String(text ?? '').replace(UNPRINTABLE, ' ');
    return (
      (item.fontSize ?? VEGA_FONT_SIZE) * widthWithMathematics(shown.trim(), inFont(item, widthOf))
    );
  };
  try {
    return await work();
  } finally {
    if (--drawingsUnderWay === 0) textMetrics.width = callersMeasure;
  }
}

/**
 * A copy in which a label such as "constructor" ends in a space, which Vega does not draw. Vega
 * groups data in plain objects, and would mistake that label for what every object inherits.
 */
function withSafeLabels(spec: TopLevelSpec): TopLevelSpec {
  return JSON.parse(JSON.stringify(spec), (_key, value) =>
    typeof value === 'string' && value in Object.prototype ? `${value} ` : value,
  );
}

/** Vega reports a fault to its logger and carries on, which would leave a figure with parts missing. */
async function layOut(
  spec: TopLevelSpec,
  loader: vega.Loader | undefined,
): Promise<Pick<Drawing, 'svg' | 'warnings'>> {
  const faults: unknown[] = [];
  const warnings = new Set<string>();
  const logger = vega.logger(vega.Warn, undefined, (_method, level, parts) => {
    if (level === 'ERROR') faults.push(parts[0]);
    else warnings.add([...parts].join(' '));
  });
  const compiled = compile(structuredClone(spec), { logger }).spec;
  const view = new vega.View(vega.parse(compiled), { renderer: 'none', loader, logger });
  const svg = await view.toSVG();
  view.finalize();
  if (faults.length > 0)
    throw faults[0] instanceof Error ? faults[0] : new Error(String(faults[0]));
  return { svg, warnings: [...warnings] };
}

/** Vega numbers clips as it goes. Named by their sizes, they are the same in any order and on any page. */
function withLastingClips(svg: string): string {
  const clips = [...svg.matchAll(/<clipPath id="(clip\d+)">(.*?)<\/clipPath>/g)];
  const names = new Map(
    clips.map(([, id, shape]) => [id, `clip-${shape.match(/-?[\d.]+/g)?.join('-')}`]),
  );
  return svg.replace(/(?<=<clipPath id="|clip-path="url\(#)clip\d+/g, (id) => names.get(id) ?? id);
}

/** Thousandths of a point are finer than any printer. */
function tidied(svg: string): string {
  const rounded = (number: string): string => String(Number(Number(number).toFixed(3)));
  return withLastingClips(svg)
    .replace(/ (?:d|transform)="[^"]*"/g, (path) => path.replace(/\d+\.\d{4,}(?!\d*e)/g, rounded))
    .replace(UNPRINTABLE, ' ');
}

export async function drawSpec(
  given: TopLevelSpec,
  { widthOf, loader }: SvgOptions = {},
): Promise<Drawing> {
  const spec = withSafeLabels(given);
  const work = (): ReturnType<typeof layOut> => layOut(spec, loader);
  const { svg, warnings } = await (widthOf ? measuringBy(widthOf, work) : work());
  return { spec, ...pictureOf(typeset(tidied(svg), widthOf ?? (() => 0))), warnings };
}

/** Vega-Lite cannot fit panels to a width, so they are drawn, measured and drawn again. */
export async function drawToWidth(
  spec: TopLevelSpec,
  width: number,
  options: SvgOptions,
): Promise<Drawing> {
  let drawing = await drawSpec(spec, options);
  const { columns, spec: plot } = spec as { columns?: number; spec?: { width: number } };
  if (!columns || !plot) return drawing;
  for (
    let pass = 0;
    pass < 3 && (drawing.width > width || (pass === 0 && drawing.width < width - 12));
    pass++
  ) {
    plot.width = Math.max(20, plot.width + Math.floor((width - drawing.width) / columns));
    drawing = await drawSpec(spec, options);
  }
  return drawing;
}
