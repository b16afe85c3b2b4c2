// A sweep's report, with the figures that its user chose, asked for or had remembered.
import type { Figure } from '../figures/figure.js';
import { RequestedFigure } from '../figures/requested-figure.js';
import { InputError, reject, show, suggest } from '../model/input-error.js';
import type { FolderWriter } from '../report/folder-writer.js';
import { SweepReport } from '../report/sweep-report.js';
import { HeuristicComparison } from '../summary/heuristic-comparison.js';
import { figureName, type FigureRequest, namesIn } from '../sweep/figure-request.js';
import type { SweepFolder } from '../sweep/folder/sweep-folder.js';
import { StudyColumns } from '../summary/study-columns.js';
import type { Summary } from '../summary/summary.js';
import { plannedTimes, timeMeasures } from '../summary/times.js';
import { readInto } from './answers.js';
import {
  figuresKeptIn,
  isSameName,
  keepFigures,
  type KeptFigures,
  without,
} from './kept-figures.js';

export interface FigureChoices {
  /** Draw only the figures of these names. */
  only?: readonly string[];
  /** Replace the figures that the folder remembers of its experiment. */
  ofExperiment?: FigureRequest[];
  add?: FigureRequest;
  forget?: readonly string[];
  signal?: AbortSignal;
  warn(message: string): void;
}

/** The option `figures`: names, or `none`. */
export function chosenFigures(
  figures: string | readonly string[] | undefined,
): string[] | undefined {
  if (figures === undefined || figures === 'all') return undefined;
  if (figures === 'none') return [];
  const isNames =
    typeof figures === 'string' ||
    (Array.isArray(figures) && figures.every((name) => typeof name === 'string'));
  return isNames
    ? namesIn(figures)
    : reject('figures', figures, 'give the names of figures, or none');
}

function keptAfter(
  { ofExperiment, add, forget = [], warn }: FigureChoices,
  folder: string,
): KeptFigures {
  const kept = figuresKeptIn(folder);
  const names = [...kept.experiment, ...kept.added].map(figureName);
  const unknown = forget.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const fix = names.length > 0 ? suggest(unknown, names) : 'it has none of your own.';
    throw new InputError(`${folder} remembers no figure ${show(unknown)}: ${fix}`);
  }
  for (const name of kept.experiment.map(figureName).filter((own) => forget.includes(own)))
    warn(
      `the experiment lists the figure ${name}, so sweeping it again brings the figure back: remove it under figures there too.`,
    );
  const added = add && figureName(add);
  const twin = names.find((name) => added && name !== added && isSameName(name, added));
  if (twin && !forget.includes(twin)) {
    throw new InputError(
      `${folder} has a figure ${twin}, and some disks cannot tell ${added} from that: use --name ${twin} to replace it, or choose another name.`,
    );
  }
  // Of two figures with one name, the later request wins.
  const gone = [...forget, ...(add ? [figureName(add)] : [])];
  return {
    experiment: ofExperiment ?? without(kept.experiment, gone),
    added: [
      ...without(kept.added, [...gone, ...(ofExperiment ?? []).map(figureName)]),
      ...(add ? [add] : []),
    ],
  };
}

export class StudyReport extends SweepReport {
  /** The figure that `add` asked for, once it is drawn. */
  added: Figure | undefined;
  private readonly kept: KeptFigures;
  private readonly requests: FigureRequest[];

  /** Checks every name, so that a mistake shows before anything is solved. */
  constructor(
    summary: Summary,
    private readonly folder: SweepFolder,
    private readonly choices: FigureChoices,
  ) {
    const { only, add } = choices;
    super(summary, only && add ? [...only, figureName(add)] : only);
    this.kept = keptAfter(choices, folder.path);
    const all = [...this.kept.experiment, ...this.kept.added];
    this.requests = all.filter((request) => this.chosen?.includes(figureName(request)) ?? true);
    const names = [...this.presets.names, ...all.map(figureName)];
    const taken = names.find(
      (name, i) =>
        i >= this.presets.names.length &&
        names.slice(0, i).some((other) => isSameName(name, other)),
    );
    if (taken)
      throw new InputError(`two figures would be named ${taken}: give yours another name.`);
    const unknown = only?.find((name) => !names.includes(name));
    if (unknown !== undefined)
      throw new InputError(
        `--figures names ${show(unknown)}, which is no figure of this sweep: ${suggest(unknown, names)}`,
      );
    const columns = new StudyColumns(summary.plan, plannedTimes(summary.plan, folder.timings));
    for (const request of choices.ofExperiment ?? []) {
      try {
        void new RequestedFigure(request, summary.plan, columns);
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(`in the figure ${figureName(request)}, ${error.message}`)
          : error;
      }
    }
  }

  /** So that an interrupted run, and a shard, keep the requests for whatever draws them. */
  remember(): void {
    keepFigures(this.folder.path, this.kept);
  }

  override async write(output: FolderWriter): Promise<string[]> {
    const {
      summary: { plan },
      folder,
      choices,
    } = this;
    const timed = timeMeasures(folder, plan);
    const columns = new StudyColumns(plan, timed);
    const requested = this.requests.flatMap((request) =>
      this.attempt(request, () => ({
        request,
        figure: new RequestedFigure(request, plan, columns),
      })),
    );
    const surveyors = requested.flatMap(({ figure }) => figure.query.surveyors);
    await readInto(surveyors, plan, folder, choices.signal);
    const gathering = requested.flatMap(({ request, figure }) =>
      this.attempt(request, () => ({ request, query: figure.query, ...figure.ask() })),
    );
    const comparison = timed.length > 0 ? new HeuristicComparison(this.summary, timed) : undefined;
    const readers = [...gathering, comparison].flatMap((part) => part?.readers ?? []);
    await readInto(readers, plan, folder, choices.signal);
    const figures = gathering.flatMap(({ request, present }) => this.attempt(request, present));
    for (const { request, query } of gathering) {
      for (const warning of query.warnings)
        choices.warn(`in the figure ${figureName(request)}, ${warning}`);
    }
    this.added = choices.add && figures.at(-1);
    this.remember();

    const undrawn = [...this.kept.experiment, ...this.kept.added]
      .filter((request) => !this.requests.includes(request))
      .map(figureName);
    const drawn = await super.write(output, { figures, undrawn, timed: comparison });
    for (const name of choices.only ?? []) {
      if (!drawn.includes(name))
        choices.warn(`the figure ${name} was not drawn, since these rows give it nothing to show.`);
    }
    return drawn;
  }

  /** The figure that is being added must work. One that was only remembered costs nothing else. */
  private attempt<T>(request: FigureRequest, work: () => T): T[] {
    try {
      return [work()];
    } catch (error) {
      if (!(error instanceof InputError) || request === this.choices.add) throw error;
      this.choices.warn(`the figure ${figureName(request)} was not drawn: ${error.message}`);
      return [];
    }
  }
}
