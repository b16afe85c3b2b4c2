import { expect, test } from 'vitest';
import { certify } from '../../../inventory/analyses/certify.js';
import { proofInHtml, proofInLatex } from '../../../outputs/formats/proof.js';
import { nearTies, small } from '../../../testing/cases.js';
import { workspace } from '../../../testing/command.js';
import { proofOf } from '../../../common/text/proof.js';

const { run, write } = workspace();
const SYSTEM = '--demand-rate 1 --lead-times 1,1,1 --holding-costs 1,2,10 --fill-rate 0.9';

test('prints the proof, with its closed forms', () => {
  const { stdout, status } = run(`certify ${SYSTEM}`);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /cuts off the optimum[^]*\(1, 3, 3\) +2171\/120 e\^-3 ≈ 0\.900731 +\+0\.000731/,
  );
  expect(stdout).not.toMatch(/[$\\]|undefined/);
});

test("says that a file's backorder cost plays no part", () => {
  write('cost.csv', 'demand_rate,lead_times,holding_costs,backorder_cost\n1,1 1,1 5,9\n');
  expect(run('certify cost.csv --fill-rate 0.9')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('backorder cost plays no part'),
  });
});

test("judges a user's bound, and names a misspelt one", () => {
  write('mine.mjs', 'export const bounds = { seven: () => 7.5 };');
  const { stdout } = run(`certify ${SYSTEM} --methods mine.mjs --bound seven --format json`);
  expect(JSON.parse(stdout)).toMatchObject({ fails: false, bound: 7 });
  expect(run(`certify ${SYSTEM} --bound corected`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean corrected'),
  });
});

test('a margin too small for six digits is printed apart, and names stay text', () => {
  const latex = proofInLatex(
    proofOf(certify(nearTies[0].system, { bound: 22 }), 'the my_own bound'),
  );
  expect(latex).toContain('+2.45\\times 10^{-40}');
  expect(latex).toContain('the my\\_own bound');
  expect(proofInHtml(proofOf(certify(small, { bound: 3 }), 'the bound')).markup).toMatch(
    /cuts off every feasible policy[^]*That is every policy of at most 3 units/,
  );
});

test('a page sets exponents, subscripts and minus signs', () => {
  const page = (system, bound) => proofInHtml(proofOf(certify(system, { bound }), 'a <b>')).markup;
  expect(page(small)).toContain('2171/120 e<sup>−3</sup>');
  expect(page(small)).toContain('B<sub>j−1</sub>');
  expect(page(small)).toContain('a &#60;b&#62;');
  expect(page(nearTies[0].system, 22)).toContain('+2.45 × 10<sup>−40</sup>');
});
