// Computes stored rows afresh, for replicate.
import { Piscina } from 'piscina';
import { functionsAnswering, type UserFunctions } from '../../inventory/methods/own-methods.js';
import { commandFor } from '../input/flag-fields.js';
import { InputError } from '../../inventory/model/input-error.js';
import { checkSystem } from '../../inventory/model/system.js';
import { cellsOf, headerOf, StoredRow } from '../rows/stored-row.js';
import type { SweepDefinition } from '../experiments/definition.js';
import { RowPlan } from '../plans/plan.js';
import { type Batch, inBatch, type Span } from '../runs/batch.js';
import { RowMaker } from '../runs/rows.js';
import { loadInWorker, type SharedModule } from '../runs/worker-module.js';
import { type StoredTexts, textAt } from '../plans/text-store.js';
import { boundColumn, heuristicColumn } from '../rows/method-columns.js';
import { type CellDifference, RowComparer } from './differences.js';

export interface CheckData {
  definition: SweepDefinition;
  /** Each a `RowToCheck`, as JSON. */
  rows: StoredTexts;
  /** The columns to compare. */
  columns: string[];
  isEarlier: boolean;
  module?: SharedModule;
}

export interface RowToCheck {
  /** Rows count from 1. */
  number: number;
  /** The cells follow the plan's columns. */
  cells: string[];
}

export interface CheckedRow {
  number: number;
  differences: CellDifference[];
  command?: string;
  /** Why it could not be computed. */
  fault?: string;
}

const data = Piscina.workerData as CheckData;
const module = await loadInWorker(data.module);
const plan = new RowPlan(data.definition);
const header = headerOf(plan.columns);
const comparer = new RowComparer(plan, data.columns, data.isEarlier);

/** Without the module, its recorded answers are taken on trust, and judged again. */
function recordedAnswers(row: StoredRow): UserFunctions {
  const { bounds = [], heuristics = [] } = plan.definition.methods ?? {};
  const levels = heuristics.map((name) => heuristicColumn(name, 'levels'));
  return functionsAnswering(
    { bounds, heuristics },
    {
      bounds: bounds.map((name) => row.optional(boundColumn(name)) ?? null),
      heuristics: levels.map((column) => (row.text(column) ? row.list(column) : null)),
    },
  );
}

function checkRow({ number, cells }: RowToCheck): CheckedRow {
  // The header is the first line.
  const row = new StoredRow(header, cells, 'instances.csv', number + 1);
  try {
    const subject = plan.source.subjectOf(row);
    checkSystem(subject.system);
    const maker = new RowMaker(plan, data.module ? module.functions : recordedAnswers(row));
    const fresh = new StoredRow(
      header,
      cellsOf(maker.solvedLine(subject, data.module ? undefined : row)),
    );
    const differences = comparer.differences(row, fresh);
    return { number, differences, command: differences[0] && commandFor(subject.system) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { number, differences: [], fault: error.message };
  }
}

export default function checkSpan(span: Span): Batch<CheckedRow> {
  return inBatch(span, module, (index) => checkRow(JSON.parse(textAt(data.rows, index))));
}
