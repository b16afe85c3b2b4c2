import type { SystemCurves } from '../../../studies/rows/system-curves.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';
import type { Figure } from '../figure.js';
import { costByTotal } from './cost-by-total.js';
import { frontierFigure } from './frontier.js';
import { stockByStage } from './stock-by-stage.js';
import { candidatesFigure } from './candidates.js';

/** @param ownBounds The names of the user's bounds. */
type SystemFigure = (rows: readonly StoredRow[], ownBounds?: string[]) => Figure;

/** The figures of one system, each under the name of its data. */
export const SYSTEM_FIGURES: Record<keyof SystemCurves, SystemFigure> = {
  'stock-by-stage': stockByStage,
  'cost-by-total': costByTotal,
  frontier: frontierFigure,
  candidates: candidatesFigure,
};

export const SYSTEM_FIGURE_NAMES = Object.keys(SYSTEM_FIGURES) as (keyof SystemCurves)[];
