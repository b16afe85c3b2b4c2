// The columns that one request can name: those of its studies, `study`, and its computed ones.
import { InputError, nearestName, show } from '../../inventory/model/input-error.js';
import { option, phrase, type Words } from '../../inventory/model/phrase.js';
import { Measure } from '../statistics/grouping.js';
import type { CommonRequest } from './request.js';
import { checkDepth, formulaMeasure } from './formula.js';
import { Labels } from './labels.js';
import { measured, type NamedColumn, StudyColumns } from './study-columns.js';
import type { Study } from '../summaries/study.js';

const STUDY: NamedColumn = {
  column: { name: 'study', type: 'text', title: 'Study', noun: 'the study' },
  textIn: ({ study = '' }) => study,
};

const MOST_SUGGESTED = 6;

/** The nearest name, or else a few that share a word with it. All of them would fill a screen. */
function adviceOn(name: string, names: readonly string[]): string {
  const words = name.toLowerCase().match(/[a-z]{3,}/g) ?? [];
  const shared = (known: string): number =>
    words.filter((word) => known.toLowerCase().includes(word)).length;
  const alike = names.filter(shared).toSorted((a, b) => shared(b) - shared(a));
  const whole = words.length > 1 ? alike.filter((known) => shared(known) === words.length) : [];
  const nearest = nearestName(name, whole.length > 0 ? whole : names) ?? whole[0];
  if (nearest) return `did you mean ${nearest}?`;
  const some = alike.length > 0 ? `try ${alike.slice(0, MOST_SUGGESTED).join(', ')}, or ` : '';
  return `${some}see the first line of instances.csv.`;
}

/** One column from those of several studies. A study that lacks it has no value there. */
function joinedColumn(byStudy: ReadonlyMap<string | undefined, NamedColumn>): NamedColumn {
  const all = [...byStudy.values()];
  const first = all.find(({ isUsers }) => isUsers) ?? all[0];
  const joined = (part: 'measure' | 'fails'): Measure | undefined =>
    first[part] &&
    new Measure(first[part].column, (row) => {
      const measure = byStudy.get(row.study)?.[part];
      return measure ? measure.valueIn(row) : null;
    });
  return {
    ...first,
    measure: joined('measure'),
    fails: joined('fails'),
    textIn: (row) => byStudy.get(row.study)?.textIn(row) ?? '',
  };
}

export class RequestColumns {
  readonly labels: Labels;
  /** The comparisons with a text that no row has had so far, in words. */
  readonly unmatched = new Set<string>();
  private readonly ofStudies: Map<string, StudyColumns>;
  private readonly formulas: Map<string, string>;
  /** Those that were named so far. One that is still being worked out has no entry. */
  private readonly computed = new Map<string, { named: NamedColumn; depth: number } | undefined>();
  private readonly depth = { now: 0, most: 0 };

  constructor(
    studies: readonly Study[],
    { columns, labels }: Pick<CommonRequest, 'columns' | 'labels'>,
  ) {
    this.ofStudies = new Map(studies.map((study) => [study.name, new StudyColumns(study)]));
    this.formulas = new Map(
      Object.entries(columns ?? {}).map(([name, text]) => [name, String(text)]),
    );
    this.labels = new Labels(labels);
  }

  /** The computed columns that were named so far, as equations. */
  get equations(): string[] {
    return [...this.computed.keys()].map((name) => `${name} = ${this.formulas.get(name)?.trim()}`);
  }

  isComputed(name: string): boolean {
    return this.formulas.has(name);
  }

  /**
   * With the author's label.
   * @param givenAs Where the user gave the name.
   */
  find(givenAs: string, name: string): NamedColumn {
    const named = this.unlabelled(option(givenAs), name, givenAs);
    const { measure } = named;
    const column = this.labels.column(named.column);
    if (column === named.column) return named;
    const labelled = measure && new Measure(column, (row) => measure.valueIn(row));
    return { ...named, column, measure: labelled };
  }

  private unlabelled(place: Words, name: string, field?: string): NamedColumn {
    const found = [...this.ofStudies].map(([study, columns]) => ({
      study,
      named: columns.find(name),
    }));
    const having = found.flatMap(({ study, named }): [string, NamedColumn][] =>
      typeof named === 'object' ? [[study, named]] : [],
    );
    if (this.formulas.has(name)) {
      if (having.length > 0 || name === STUDY.column.name)
        throw new InputError(
          `there is a column ${name} already: give the computed one another name.`,
        );
      return this.computedColumn(name);
    }
    if (found.length === 1 && having.length === 1) return having[0][1];
    if (name === STUDY.column.name) return STUDY;
    if (having.length > 0) return joinedColumn(new Map(having));
    const obstacle = found.find(({ named }) => typeof named === 'string')?.named;
    if (obstacle) throw new InputError(phrase`${place} names ${name}, but ${obstacle}`, field);
    const names = [
      ...this.formulas.keys(),
      STUDY.column.name,
      ...[...this.ofStudies.values()].flatMap((columns) => columns.names),
    ];
    throw new InputError(
      phrase`${place} names ${show(name)}, which is no column of ${found.length > 1 ? 'these sweeps' : 'this sweep'}: ${adviceOn(name, [...new Set(names)])}`,
      field,
    );
  }

  private computedColumn(name: string): NamedColumn {
    const { depth, unmatched } = this;
    const known = this.computed.get(name);
    if (known) {
      depth.most = Math.max(depth.most, depth.now + known.depth);
      checkDepth(depth.most, name);
      return known.named;
    }
    if (this.computed.has(name))
      throw new InputError(`the column ${name} depends on itself: compute it from other columns.`);
    this.computed.set(name, undefined);
    const find = (other: string): NamedColumn => this.unlabelled(`the column ${name}`, other);
    const outer = depth.most;
    depth.most = depth.now;
    const named = measured(
      formulaMeasure(name, this.formulas.get(name) ?? '', { find, unmatched, depth }),
    );
    this.computed.set(name, { named, depth: depth.most - depth.now });
    depth.most = Math.max(outer, depth.most);
    return named;
  }
}

/** Checks every computed column, whether or not anything names it. */
export function checkFormulas(
  studies: readonly Study[],
  { columns = {} }: Pick<CommonRequest, 'columns'>,
): void {
  const all = new RequestColumns(studies, { columns });
  for (const name of Object.keys(columns)) all.find('column', name);
}
