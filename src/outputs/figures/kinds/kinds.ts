// The one list of the kinds of figure that a user can ask for.
import type { SystemCurves } from '../../../studies/rows/system-curves.js';
import { boxKind } from './box.js';
import { cdfKind } from './cdf.js';
import { heatKind } from './heat.js';
import type { FigureKind, SystemKind } from './kind.js';
import { lineKind } from './line.js';
import { costByTotalKind, frontierKind, stockKind } from './of-system.js';
import { scatterKind } from './scatter.js';

export type Kind = 'line' | 'scatter' | 'box' | 'cdf' | 'heat' | keyof SystemCurves;

export const KINDS: Record<Kind, FigureKind | SystemKind> = {
  line: lineKind,
  scatter: scatterKind,
  box: boxKind,
  cdf: cdfKind,
  heat: heatKind,
  'stock-by-stage': stockKind,
  'cost-by-total': costByTotalKind,
  frontier: frontierKind,
};
