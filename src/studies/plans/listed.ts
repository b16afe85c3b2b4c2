// The systems that a user listed, in a file or an array.
import { columnStem } from '../../inventory/methods/methods.js';
import { answering, type MethodNames } from '../../inventory/methods/own-methods.js';
import type { System } from '../../inventory/model/system.js';
import { hashedId } from '../experiments/cell-id.js';
import { cellText } from '../rows/csv-writer.js';
import type { StoredRow } from '../rows/stored-row.js';
import type { Listing } from '../experiments/definition.js';
import type { GridCell } from '../experiments/grid.js';
import { type StoredTexts, textAt } from './text-store.js';
import { listedVariables, ownVariables, type Variable } from '../experiments/variables.js';
import { boundColumn } from '../rows/method-columns.js';
import { withSystem } from '../rows/records.js';
import { type SourceCell, type Subject, SystemSource } from './source.js';

/** One system of the list. Infinite bounds are text, as JSON has no such number. */
export interface Entry {
  name?: string;
  group: string;
  system: System;
  columns: [label: string, text: string][];
  bounds: Record<string, string>;
  heuristics: Record<string, number[]>;
}

export function policyColumn(name: string): string {
  return `${columnStem(name)}_policy`;
}

/** A listed row is known by its content, so rows may be added anywhere in the file. */
function contentKey(system: System): string {
  return Object.values(withSystem(system)).map(cellText).join();
}

export class ListedSystems extends SystemSource {
  readonly count: number;
  readonly cellCount: number;
  readonly groupBy: string;
  readonly variables: Variable[];
  readonly answers: MethodNames;
  readonly leadingColumns: string[];
  readonly textColumns: string[];
  readonly settings: Variable[];

  /** @param entries Needed only to solve the systems, and not to read their rows. */
  constructor(
    readonly record: Listing,
    private readonly entries?: StoredTexts,
  ) {
    super(record);
    this.count = record.count * this.rowsPerSystem;
    this.cellCount = record.groups;
    this.groupBy = record.groupBy;
    this.settings = ownVariables(record.parameters);
    this.variables = [...listedVariables(record), ...this.settings];
    this.answers = record.answers;
    this.textColumns = ['name', ...record.columns];
    const policies = record.answers.heuristics.map(policyColumn);
    this.leadingColumns = ['cell', 'instance', ...this.textColumns, ...policies];
  }

  subjectAt(number: number): Subject {
    return this.subjectFrom(
      this.entryAt(number),
      this.instanceAt(number),
      number % this.rowsPerSystem,
    );
  }

  subjectOf(row: StoredRow): Subject {
    const entry: Entry = {
      name: row.text('name'),
      group: row.text(this.groupBy),
      system: row.system,
      columns: this.record.columns.map((label) => [label, row.text(label)]),
      bounds: {},
      heuristics: {},
    };
    for (const name of this.answers.bounds)
      if (row.text(boundColumn(name))) entry.bounds[name] = String(row.number(boundColumn(name)));
    for (const name of this.answers.heuristics)
      if (row.text(policyColumn(name))) entry.heuristics[name] = row.list(policyColumn(name));
    return this.subjectFrom(entry, row.number('instance'), this.combinationIn(row));
  }

  isLineOf(line: string, number: number): boolean {
    return line.startsWith(`,${this.instanceAt(number)},`, line.indexOf(','));
  }

  cellOf(row: StoredRow): SourceCell {
    return {
      id: row.text('cell'),
      settings: { parameters: this.combinations[this.combinationIn(row)] } as GridCell,
      group: row.text(this.groupBy),
      isSampled: false,
      isOneSystem: false,
    };
  }

  keyAt(number: number): string {
    return contentKey(this.entryAt(number).system);
  }

  keyOf(row: StoredRow): string {
    return contentKey(row.system);
  }

  private instanceAt(number: number): number {
    return Math.floor(number / this.rowsPerSystem) + 1;
  }

  /** A cell's id ends in the number of its combination of parameters, if there are any. */
  private combinationIn(row: StoredRow): number {
    const index = Number(row.text('cell').split('-')[1] ?? 1) - 1;
    return index in this.combinations ? index : row.refuse('cell', 'a cell of the sweep');
  }

  private subjectFrom(entry: Entry, instance: number, combination: number): Subject {
    const settings = this.combinations[combination];
    const { name, group, system, columns, bounds, heuristics } = entry;
    const texts = new Map(columns);
    const policies = this.answers.heuristics.map((method) => heuristics[method] ?? null);
    const values = this.answers.bounds.map((method) =>
      bounds[method] === undefined ? null : Number(bounds[method]),
    );
    const carried = this.record.columns.map((label) => texts.get(label));
    const cell = hashedId(group) + (settings ? `-${combination + 1}` : '');
    return {
      settings,
      system,
      answers: answering(this.answers, { bounds: values, heuristics: policies }),
      answerCells: Object.fromEntries([
        ...this.answers.bounds.map((method, i) => [boundColumn(method), values[i]]),
        ...this.answers.heuristics.map((method, i) => [policyColumn(method), policies[i]]),
      ]),
      before: [cell, instance, name, ...carried, ...policies],
      after: Object.values(settings ?? {}),
    };
  }

  private entryAt(number: number): Entry {
    if (!this.entries) throw new Error(`The systems of ${this.record.name} were not read.`);
    return JSON.parse(textAt(this.entries, this.instanceAt(number) - 1));
  }
}
