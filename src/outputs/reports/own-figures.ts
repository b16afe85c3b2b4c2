// The figures that a user asked for, among them those that a folder remembers.
import { join } from 'node:path';
import type { Figure } from '../figures/figure.js';
import { RequestedFigure } from '../figures/requested-figure.js';
import { attempted, InputError } from '../../inventory/model/input-error.js';
import { Groups } from '../../common/collections.js';
import { phrase, type Warn } from '../../inventory/model/phrase.js';
import { figureName, type FigureRequest } from '../figures/figure-request.js';
import { answerEach } from '../requests/answers.js';
import { checkFormulas } from '../requests/request-columns.js';
import { namedApart, openStudy, type Study } from '../summaries/study.js';
import type { AddedFigure } from '../record/kept-figures.js';
import { ifSolved } from '../requests/study-columns.js';

export interface OwnFigureOptions {
  /** The figure that is being added must work. One that was only remembered costs nothing else. */
  add?: AddedFigure;
  signal?: AbortSignal;
  warn: Warn;
}

/** @param own The study in the folder, if it holds one. */
export async function ownFigures(
  requests: readonly AddedFigure[],
  folder: string,
  own: Study | undefined,
  { add, signal, warn }: OwnFigureOptions,
): Promise<Figure[]> {
  const opened = new Groups<string, Study>(
    (path) => (path === '.' && own) || openStudy(join(folder, path), warn),
  );
  const passOver = (request: FigureRequest, error: unknown): [] => {
    if (!(error instanceof InputError) || request === add) throw error;
    warn(
      phrase`the figure ${figureName(request)} was not drawn, and any files of it stay as they are: ${error.words}`,
    );
    return [];
  };
  const requested = requests.flatMap((request) => {
    try {
      const studies = namedApart((request.from ?? ['.']).map((path) => opened.at(path)));
      checkFormulas(studies, request);
      return new RequestedFigure(request, studies);
    } catch (error) {
      return passOver(request, error);
    }
  });
  const answers = await answerEach(requested, signal);
  return requested.flatMap(({ request, name, query }, i) => {
    const answer = answers[i];
    if (answer instanceof InputError) return passOver(request, answer);
    for (const warning of query.warnings) warn(phrase`in the figure ${name}, ${warning}`);
    if (request === add)
      for (const caution of answer.cautions ?? [])
        if (!answer.caption.includes(caution)) warn(caution);
    return answer;
  });
}

/** So that a mistake in an experiment's figures shows before anything is solved. */
export function checkFigures(requests: readonly FigureRequest[], study: Study): void {
  for (const request of requests) {
    const fault = attempted(() => ifSolved(() => new RequestedFigure(request, [study])));
    if (fault instanceof InputError)
      throw new InputError(phrase`in the figure ${figureName(request)}, ${fault.words}`);
  }
}
