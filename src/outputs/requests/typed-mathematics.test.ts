import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { plain } from '../../common/text/notation.js';
import { typeset, widthWithMathematics } from '../figures/drawing/mathematics.js';
import { html } from '../formats/html.js';
import { escapeLatex } from '../formats/latex-text.js';
import { withMathematics } from './typed-mathematics.js';

function label(typed) {
  const faults = [];
  return { text: withMathematics(typed, (fault) => faults.push(fault)), faults };
}

test.each([
  ['$C(s^*)$', '$C(s^{*})$', 'C(s*)'],
  ['Gap $\\Delta_{\\mathrm{NV}}$', 'Gap $\\Delta_{\\mathrm{NV}}$', 'Gap Δ_NV'],
  ['$\\hat s_1\\le\\underline{s}_J$', '$\\hat{s}_{1}\\leq\\underline{s}_{J}$', 'ŝ₁ ≤ s̲_J'],
  ['$\\lambda L_{j+1}<5\\%$', '$\\lambda L_{j+1}<5\\%$', 'λL_(j+1) < 5%'],
  ['$\\beta=95%, J=3$', '$\\beta=95\\%,J=3$', 'β = 95%, J = 3'],
  ['(US$) over (k$)', '(US$\\$$) over (k$\\$$)', '(US$) over (k$)'],
  ['$5 or $6', '$\\$$5 or $\\$$6', '$5 or $6'],
  ['\\$x\\$', '$\\$$x$\\$$', '$x$'],
])('%s in LaTeX and on a terminal', (typed, latex, shown) => {
  const { text, faults } = label(typed);
  expect([escapeLatex(text), plain(text), faults]).toEqual([latex, shown, []]);
});

test.each([
  '$\\frac12$',
  '$\\input{x}$',
  '$\\mathbf x$',
  '${x^2}^3$',
  '$\\hat{ab}$',
  '$x^$',
  '$\\overset{a}{b}$',
  '$\\overline{S-s}$',
])('%s stays text, with a warning', (typed) => {
  expect(label(typed)).toEqual({ text: typed, faults: [expect.stringContaining('stays text')] });
});

test('a page gets tags, except in an attribute', () => {
  const { text } = label('$h_J<1$');
  expect(html`<p title="${text}">${text}</p>`.markup).toBe(
    '<p title="h_J &#60; 1"><i>h</i><sub><i>J</i></sub>\u00a0&#60;\u00a01</p>',
  );
});

test('in a figure, scripts stand above each other and a hat takes no room', () => {
  const widthOf = (text) => text.length;
  expect(widthWithMathematics(label('$\\hat{s}_{12}^3$').text, widthOf)).toBeCloseTo(1 + 2 * 0.72);
  const svg = typeset(`<text font-size="10px">${label('$h_J$').text}</text>`, widthOf);
  expect(svg).toContain(
    '<tspan font-style="italic">h</tspan><tspan dy="2" font-size="7.2" font-style="italic">J</tspan>',
  );
});

test('whatever is typed, LaTeX gets balanced braces and only commands of ours', () => {
  const pieces = fc.constantFrom(
    ...'$ $ { } _ ^ x 1 % # & ~ \\\\ \\def \\input \\hat \\text{ \\mathrm{ \\{'.split(' '),
    ' ',
  );
  const isSafe = (parts) => {
    const latex = escapeLatex(label(`$${parts.join('')}$`).text).replace(/\\[{}$%#&_]/g, '');
    const count = (sign) => latex.split(sign).length;
    return (
      count('{') === count('}') && count('$') % 2 === 1 && !/[%#&]|\\(?:def|input)/.test(latex)
    );
  };
  fc.assert(fc.property(fc.array(pieces, { maxLength: 8 }), isSafe), { seed: 1, numRuns: 2000 });
});

test('quotation marks and named operators stay what they are', () => {
  expect(plain(label('$\\text{"gap"}$').text)).toBe('"gap"');
  expect(plain(label('$a \\bmod b$').text)).toBe('a mod b');
});
