// What draws each kind of figure that a request can name.
import type { Kind } from '../figure-request.js';
import { boxKind } from './box.js';
import { cdfKind } from './cdf.js';
import { heatKind } from './heat.js';
import type { SystemKind } from './kind.js';
import { lineKind } from './line.js';
import { candidatesKind, costByTotalKind, frontierKind, stockKind } from './of-system.js';
import { scatterKind } from './scatter.js';
import type { FigureKind } from './subject.js';

export const KINDS: Record<Kind, FigureKind | SystemKind> = {
  line: lineKind,
  scatter: scatterKind,
  box: boxKind,
  cdf: cdfKind,
  heat: heatKind,
  'stock-by-stage': stockKind,
  'cost-by-total': costByTotalKind,
  frontier: frontierKind,
  candidates: candidatesKind,
};
