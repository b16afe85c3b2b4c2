// The figures that a user asked for, among them those that a folder remembers.
import type { Figure } from '../figures/figure.js';
import { RequestedFigure } from '../figures/requested-figure.js';
import { InputError } from '../model/input-error.js';
import { answerEach } from '../summary/answers.js';
import type { Study } from '../summary/study.js';
import { figureName, type FigureRequest } from '../sweep/request.js';

export interface OwnFigureOptions {
  /** The figure that is being added must work. One that was only remembered costs nothing else. */
  add?: FigureRequest;
  signal?: AbortSignal;
  warn(message: string): void;
}

export async function ownFigures(
  requests: readonly FigureRequest[],
  study: Study,
  { add, signal, warn }: OwnFigureOptions,
): Promise<Figure[]> {
  const passOver = (request: FigureRequest, error: unknown): [] => {
    if (!(error instanceof InputError) || request === add) throw error;
    warn(`the figure ${figureName(request)} was not drawn: ${error.message}`);
    return [];
  };
  const requested = requests.flatMap((request) => {
    try {
      return new RequestedFigure(request, [study]);
    } catch (error) {
      return passOver(request, error);
    }
  });
  const answers = await answerEach(requested, signal);
  return requested.flatMap(({ request, name, query }, i) => {
    const answer = answers[i];
    if (answer instanceof InputError) return passOver(request, answer);
    for (const warning of query.warnings) warn(`in the figure ${name}, ${warning}`);
    return answer;
  });
}

/** So that a mistake in an experiment's figures shows before anything is solved. */
export function checkFigures(requests: readonly FigureRequest[], study: Study): void {
  for (const request of requests) {
    try {
      void new RequestedFigure(request, [study]);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`in the figure ${figureName(request)}, ${error.message}`)
        : error;
    }
  }
}
