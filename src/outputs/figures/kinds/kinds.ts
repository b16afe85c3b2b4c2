// The one list of the kinds of figure that a user can ask for.
import { boxKind } from './box.js';
import { cdfKind } from './cdf.js';
import { heatKind } from './heat.js';
import type { FigureKind } from './kind.js';
import { lineKind } from './line.js';
import { scatterKind } from './scatter.js';

export type Kind = 'line' | 'scatter' | 'box' | 'cdf' | 'heat';

export const KINDS: Record<Kind, FigureKind> = {
  line: lineKind,
  scatter: scatterKind,
  box: boxKind,
  cdf: cdfKind,
  heat: heatKind,
};
