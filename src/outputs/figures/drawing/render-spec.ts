// Draws a spec that a user has edited.
import { dirname, resolve } from 'node:path';
import type { Loader } from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import { writeWhole } from '../../../common/disk/disk.js';
import { isMapping, parseJson } from '../../../studies/input/document.js';
import { MEGABYTE, readText } from '../../../studies/input/text.js';
import { InputError, nearestName, show, suggest } from '../../../inventory/model/input-error.js';
import type { Warn } from '../../../inventory/model/phrase.js';
import { merged } from '../../../common/collections.js';
import { titleIn } from '../figure.js';
import { DEFAULT_STYLE, Theme, type Style } from '../theme.js';
import { imagesOf, lettersWarning } from './render.js';
import { type Drawing, drawSpec, drawToWidth } from './svg.js';
import { widthOf } from './text-measure.js';
import { unknownFields, unknownKeys } from './unknown-fields.js';

/** Our own specs draw these warnings, none of which means that anything is missing from a plot. */
const HARMLESS = [
  'Conflicting legend property "disable"',
  // The layer that holds the legend has no data.
  'Infinite extent for field "x"',
  'Infinite extent for field "shortfall"',
  'Channel size should not be used with an unsorted discrete field',
  '"paddingInner" is dropped as it does not work with point scale',
];

/** Reads data from local files into `files`, and notes anything else that it is asked for. */
function offlineLoader(folder: string, files: string[], refusals: string[]): Loader {
  const refuse = (address: string, fix: string): never => {
    refusals.push(`${show(address)} ${fix}`);
    throw new Error(fix);
  };
  const offline =
    'is not fetched, since render uses no network: put the data in the spec, or in a file beside it';
  const load = async (address: string): Promise<string> => {
    if (/^(?:[a-z][\w+.-]+:|[/\\]{2})/i.test(address.trim())) refuse(address, offline);
    try {
      const text = readText(resolve(folder, address), 400 * MEGABYTE, () => {}).text;
      files.push(text);
      return text;
    } catch {
      return refuse(address, 'cannot be read: give a path from the folder of the spec');
    }
  };
  const sanitize = async (address: string): Promise<never> =>
    refuse(address, 'is an image or a link, which render does not load: remove it');
  return { load, sanitize, http: load, file: load };
}

/** A style sets the text, the width and the resolution. The spec keeps its own colours. */
function restyled(spec: TopLevelSpec, style: Style): TopLevelSpec {
  const width = style.width && 'autosize' in spec ? { width: style.width } : {};
  return {
    ...spec,
    ...width,
    config: merged(merged(spec.config, new Theme(style).config), style.config),
  } as TopLevelSpec;
}

/** Keys without which a plot shows other data than was meant. */
const DATA_KEYS = ['field', 'encoding', 'transform', 'filter', 'aggregate'];

function hasMarks({ svg }: Drawing): boolean {
  const marks = svg.matchAll(/<g class="[^"]*\brole-mark\b[^>]*(?<!\/)>(<(?!\/g>)[^>]*>)/g);
  // A line through no points is still a path.
  return [...marks].some(([, tag]) => !tag.startsWith('<path') || / d="M/.test(tag));
}

/** A slip that changes what is plotted is an error, so that an empty plot never replaces a good one. */
function complaintsOf(path: string, drawing: Drawing, files: readonly string[]): string[] {
  const fields = unknownFields(drawing.spec, files);
  const [field] = fields.unknown;
  if (field !== undefined) {
    throw new InputError(
      `${path}: the data has no field ${show(field)}: ${suggest(field, fields.known)}`,
    );
  }
  const fromVega = drawing.warnings.filter(
    (warning) => !HARMLESS.some((words) => warning.includes(words)),
  );
  const keys = unknownKeys(drawing.spec);
  const skipped: string[] = [];
  for (const key of keys.unknown) {
    const meant = nearestName(key, [...DATA_KEYS, ...keys.known]);
    const found = `Vega-Lite has no key ${show(key)}: ${meant ? `did you mean ${meant}?` : 'correct it or remove it.'}`;
    if (meant && DATA_KEYS.includes(meant)) throw new InputError(`${path}: ${found}`);
    if (!fromVega.some((warning) => warning.includes(key))) skipped.push(found);
  }
  if ((fields.known.length > 0 || files.length > 0) && !hasMarks(drawing)) {
    throw new InputError(
      `${path}: the spec has data but draws no marks: check the names and values in its filters and encodings.`,
    );
  }
  const letters = lettersWarning([drawing]);
  return [
    ...skipped,
    ...fromVega.map((warning) => `Vega says: ${warning}`),
    ...(letters ? [letters] : []),
  ];
}

/** Writes SVG, PDF and PNG beside the spec, and returns their paths. */
export async function renderSpec(
  path: string,
  style: Style | undefined,
  warn: Warn,
): Promise<string[]> {
  if (!/\.json$/i.test(path))
    throw new InputError(`${path} is not a spec: name a file that ends in .vl.json.`);
  const { value } = parseJson(readText(path, 50 * MEGABYTE, warn));
  if (!isMapping(value))
    throw new InputError(
      `${path} holds ${show(value)}: give a Vega-Lite spec, which is an object.`,
    );
  const spec = value as unknown as TopLevelSpec;
  const refusals: string[] = [];
  const files: string[] = [];
  const loader = offlineLoader(dirname(path), files, refusals);
  let drawing: Drawing | undefined;
  try {
    drawing = style?.width
      ? await drawToWidth(restyled(spec, style), style.width, { widthOf, loader })
      : await drawSpec(style ? restyled(spec, style) : spec, { widthOf, loader });
  } catch (error) {
    refusals.push(
      `Vega-Lite cannot draw this (${(error as Error).message.slice(0, 200)}): check it in the Vega editor`,
    );
  }
  if (!drawing || refusals.length > 0) throw new InputError(`${path}: ${refusals[0]}.`);
  for (const warning of complaintsOf(path, drawing, files)) warn(`${path}: ${warning}`);
  if (style?.greyscale)
    warn(
      'a spec holds its own colours. For greyscale, redraw its folder with plot --style, and edit that spec.',
    );
  const stated = Number(spec.usermeta?.dpi);
  const dpi = style?.dpi ?? (stated >= 36 && stated <= 2400 ? stated : DEFAULT_STYLE.dpi);
  const images = await imagesOf(drawing, titleIn(spec), dpi).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  });
  return Object.entries(images).map(([format, content]) => {
    const target = path.replace(/(?:\.vl)?\.json$/i, `.${format}`);
    writeWhole(target, content);
    return target;
  });
}
