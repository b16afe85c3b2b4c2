// The certificate of the one system that a request picks out.
import { certify } from '../../inventory/analyses/certify.js';
import { InputError } from '../../inventory/model/input-error.js';
import { StoredRow } from '../../studies/rows/stored-row.js';
import type { Requested } from '../requests/answers.js';
import { Query } from '../requests/query.js';
import type { Question, StudyRow } from '../summaries/study-rows.js';
import type { Study } from '../summaries/study.js';
import type { CommonRequest } from '../requests/request.js';
import { type Proof, proofOf } from '../../common/text/proof.js';
import { grouped } from '../../common/text/wording.js';
import { option, phrase } from '../../inventory/model/phrase.js';

export interface ProofAnswer {
  proof: Proof;
  cautions: string[];
}

export class RequestedProof implements Requested<ProofAnswer> {
  readonly query: Query;

  constructor(request: Omit<CommonRequest, 'y'>, studies: readonly Study[]) {
    this.query = new Query(studies, request, [], []);
  }

  ask(): Question<ProofAnswer> {
    const { query } = this;
    let first: StoredRow | undefined;
    let count = 0;
    const add = (row: StudyRow): void => {
      if (!query.filter.passes(row)) return;
      first ??= row.stored;
      count++;
    };
    const present = (): ProofAnswer => {
      query.refuseIfEmpty(count);
      if (!first || count > 1)
        throw new InputError(
          phrase`a proof is of one system, and there are ${grouped(count)}: pick one with ${option('where')}, by its cell and instance.`,
        );
      const certificate = certify(first.system);
      const cautions = certificate.fails
        ? []
        : ['The original bound does not fail for this system, and that is what is proved.'];
      return { proof: proofOf(certificate, 'the original bound'), cautions };
    };
    return { readers: [{ add }], present };
  }
}
