// From a spec to SVG, in Node or in a browser.
import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';

export interface Drawing {
  spec: TopLevelSpec;
  /** Without the font. */
  svg: string;
  /** In points. */
  width: number;
  height: number;
}

/** Without a canvas Vega only guesses how wide text is. Its types omit this hook. */
export function measureTextBy(width: (text: string, font: string, size: number) => number): void {
  const { textMetrics } = vega as unknown as {
    textMetrics: { width: (item: { font?: string; fontSize?: number }, text: unknown) => number };
  };
  textMetrics.width = (item, text) =>
    width(String(text ?? '').trim(), item.font ?? '', item.fontSize ?? 11);
}

/** Vega reports a fault to its logger and carries on, which would leave a figure with parts missing. */
export async function drawSpec(spec: TopLevelSpec, loader?: vega.Loader): Promise<Drawing> {
  const faults: unknown[] = [];
  const logger = vega.logger(
    vega.Error,
    undefined,
    (_method, _level, [fault]) => void faults.push(fault),
  );
  const view = new vega.View(vega.parse(compile(structuredClone(spec), { logger }).spec), {
    renderer: 'none',
    loader,
    logger,
  });
  const drawn = await view.toSVG();
  view.finalize();
  if (faults.length > 0)
    throw faults[0] instanceof Error ? faults[0] : new Error(String(faults[0]));
  // Thousandths of a point are finer than any printer.
  const svg = drawn.replace(/ (?:d|transform)="[^"]*"/g, (attribute) =>
    attribute.replace(/\d+\.\d{4,}(?!\d*e)/g, (number) =>
      String(Number(Number(number).toFixed(3))),
    ),
  );
  const [, width, height] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) ?? [];
  return { spec, svg, width: Number(width), height: Number(height) };
}

/** Vega-Lite cannot fit panels to a width, so they are drawn, measured and drawn again. */
export async function drawToWidth(
  spec: TopLevelSpec,
  width: number,
  loader?: vega.Loader,
): Promise<Drawing> {
  let drawing = await drawSpec(spec, loader);
  const { columns, spec: plot } = spec as { columns?: number; spec?: { width: number } };
  if (!columns || !plot) return drawing;
  for (
    let pass = 0;
    pass < 3 && (drawing.width > width || (pass === 0 && drawing.width < width - 12));
    pass++
  ) {
    plot.width = Math.max(20, plot.width + Math.floor((width - drawing.width) / columns));
    drawing = await drawSpec(spec, loader);
  }
  return drawing;
}

/** A file of its own: sized in points, with a rule that embeds the font. */
export function standaloneSvg({ svg, width, height }: Drawing, fontFace: string): string {
  return `${svg.replace(/ width="[^"]*" height="[^"]*"([^>]*>)/, ` width="${width}pt" height="${height}pt"$1<style>${fontFace}</style>`)}\n`;
}
