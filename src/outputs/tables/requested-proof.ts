// The certificate of the one system that a request picks out.
import { certify } from '../../inventory/analyses/certify.js';
import { ofOneSystem, type Requested } from '../requests/answers.js';
import { Query } from '../requests/query.js';
import type { Question } from '../summaries/study-rows.js';
import type { Study } from '../summaries/study.js';
import type { CommonRequest } from '../requests/request.js';
import { type Proof, proofOf } from '../../common/text/proof.js';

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
    return ofOneSystem(this.query, 'a proof', ({ stored }) => {
      const certificate = certify(stored.system);
      const cautions = certificate.fails
        ? []
        : ['The original bound does not fail for this system, and that is what is proved.'];
      return { proof: proofOf(certificate, 'the original bound'), cautions };
    });
  }
}
