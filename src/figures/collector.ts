import type { Experiment } from '../experiment/experiment.js';
import { COST_SHAPES } from '../experiment/schema.js';
import type { InstanceRow } from '../experiment/summary/instance-row.js';
import type { Figure } from './theme.js';

/** Aggregates rows as they stream past, so a figure stays small however long the sweep. */
export interface Collector {
  /** The figure's file name. */
  name: string;
  add(row: InstanceRow): void;
  /** Nothing if the rows give the figure nothing to show. */
  figure(): Omit<Figure, 'name'> | undefined;
}

/** Nothing if the figure does not suit the experiment's axes. */
export type SweepFigure = (experiment: Experiment) => Collector | undefined;

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The series of a row: its cost shape, unless its costs were given outright. */
export function shapeLabel(costShape: string): string {
  return capitalised(costShape || 'given');
}

export const SHAPE_LABELS = [...COST_SHAPES, ''].map(shapeLabel);
