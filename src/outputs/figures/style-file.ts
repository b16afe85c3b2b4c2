import * as z from 'zod';
import { statSync } from 'node:fs';
import { fixed } from '../../common/text/wording.js';
import { parseYaml } from '../../studies/input/document.js';
import { packagePath } from '../../common/package-info.js';
import { checked, mapping, oneOf } from '../../studies/input/schema-check.js';
import { MEGABYTE, readText } from '../../studies/input/text.js';
import { InputError } from '../../inventory/model/input-error.js';
import type { Warn } from '../../inventory/model/phrase.js';
import { merged } from '../../common/collections.js';
import { DEFAULT_STYLE, type Style } from './theme.js';

const SHIPPED = ['journal', 'slides'];
const POINTS: Record<string, number> = { in: 72, mm: 72 / 25.4, cm: 72 / 2.54, pt: 1 };
const WIDTH = /^\s*(\d+(?:\.\d+)?)\s*(in|mm|cm|pt)\s*$/;
const WIDTH_FIX = 'give a width with its unit, such as 3.3in or 84mm.';
const WIDEST = 20 * POINTS.in;
/** Narrower than this many times its text, a figure has no room for a plot beside its axis. */
const NARROWEST = 22;
const MOST_PIXELS = 12_000;

const between = (low: number, high: number): z.ZodOptional<z.ZodNumber> => {
  const fix = `give a number from ${low} to ${high}.`;
  return z.number(fix).min(low, fix).max(high, fix).optional();
};

export const styleSchema = mapping({
  width: z.string(WIDTH_FIX).regex(WIDTH, WIDTH_FIX).optional(),
  font: oneOf(['sans', 'serif', 'times']).optional(),
  textSize: between(5, 40),
  greyscale: z.boolean('give true or false.').optional(),
  dpi: between(36, 2400),
  config: z
    .record(z.string(), z.unknown(), 'give Vega-Lite settings, such as { axis: { grid: false } }.')
    .optional(),
});

export type StyleFile = z.infer<typeof styleSchema>;

export function styleOf(
  { width, font, textSize, greyscale, dpi, config }: StyleFile,
  base: Style = DEFAULT_STYLE,
): Style {
  const [, length, unit] = WIDTH.exec(width ?? '') ?? [];
  return {
    // Vega draws on whole points.
    width: length ? Math.floor(Number(length) * POINTS[unit] + 1e-6) : base.width,
    font: font === 'times' ? 'serif' : (font ?? base.font),
    textSize: textSize ?? base.textSize,
    greyscale: greyscale ?? base.greyscale,
    dpi: dpi ?? base.dpi,
    config: merged(base.config, config) as Style['config'],
  };
}

export function isShippedStyle(name: string): boolean {
  return name === 'default' || SHIPPED.includes(name);
}

/** @param name A file, the name of a shipped style, or `default`. */
export function readStyle(name: string, warn: Warn): StyleFile {
  const found = statSync(name, { throwIfNoEntry: false });
  const isFile = found?.isFile();
  if (name === 'default' && !isFile) return {};
  const isShipped = SHIPPED.includes(name) && !isFile;
  if (!isShipped && name !== '-' && !found)
    throw new InputError(
      `the style ${name} does not exist: give journal, slides, default or a file.`,
    );
  const document = parseYaml(
    readText(isShipped ? packagePath(`experiments/styles/${name}.yaml`) : name, MEGABYTE, warn),
    'core',
  );
  const file = checked(styleSchema, document);
  checkedSize(styleOf(file), (key) => document.placeOf([key]));
  return file;
}

export function checkedSize(style: Style, placeOf: (key: string) => string): Style {
  const { width = 7 * POINTS.in, textSize, dpi } = style;
  if (width < NARROWEST * textSize || width > WIDEST) {
    const least = Math.ceil((10 * NARROWEST * textSize) / POINTS.in) / 10;
    throw new InputError(
      `${placeOf('width')}: width is ${Number(fixed(width / POINTS.in, 1))}in: with ${textSize}-point text, give ${least}in to 20in.`,
    );
  }
  if ((width / POINTS.in) * dpi > MOST_PIXELS) {
    throw new InputError(
      `${placeOf('dpi')}: dpi is ${dpi}: that makes images over ${MOST_PIXELS} pixels wide. Lower it, or use the PDF.`,
    );
  }
  return style;
}
