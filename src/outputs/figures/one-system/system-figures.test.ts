import { expect, test } from 'vitest';
import { checkSolveOptions, compare } from '../../../inventory/analyses/solve.js';
import { COUNTEREXAMPLE } from '../../../apps/erratum/examples.js';
import { BUILT_IN, joined } from '../../../inventory/methods/methods.js';
import { StoredRow } from '../../../studies/rows/stored-row.js';
import { curvesOf } from '../../../studies/rows/system-curves.js';
import { SYSTEM_FIGURES } from './system-figures.js';
import { methodSlot, Theme } from '../theme.js';

const theme = new Theme();

function figuresOf(system, own = {}) {
  const bounds = Object.entries(own).map(([name, value]) => ({
    name,
    role: 'tested',
    find: () => value,
  }));
  const methods = joined(BUILT_IN, { bounds, heuristics: [] });
  const solution = compare(system, checkSolveOptions({}), methods);
  const curves = curvesOf(solution, 4e9, Object.keys(own));
  return Object.entries(SYSTEM_FIGURES).map(([name, figureOf]) => {
    const figure = figureOf(curves[name].map(StoredRow.of), Object.keys(own));
    const spec = figure.spec(theme);
    const { data, layer = [spec.spec] } = spec;
    const { color, shape } = (layer.find(({ encoding }) => encoding.shape) ?? layer[0]).encoding;
    const legend = color.scale.domain.map((label, i) => [
      label,
      { colour: color.scale.range[i], ...(shape && { shape: shape.scale.range[i] }) },
    ]);
    return { ...figure, values: data.values, legend: Object.fromEntries(legend) };
  });
}

test("every bound of the user's is drawn or remarked on, and a method keeps its marker", () => {
  const own = { half: 6.5, ample: 9, tiny: 1, huge: 500, endless: Infinity, mute: null };
  const [stock, totals, frontier] = figuresOf(COUNTEREXAMPLE, own);
  expect(Object.keys(totals.legend).slice(3)).toEqual([
    'half bound: 6.5',
    'ample bound: 9',
    'tiny bound: 1, off the scale',
    'huge bound: 500, off the scale',
    'endless bound: infinite',
    'mute bound: no answer',
  ]);
  const withinHalf = stock.values
    .filter(({ series }) => series === 'Within the half bound')
    .slice(0, 3);
  expect(withinHalf.map(({ units }) => units)).toEqual([0, 2, 4]);
  expect(stock.caption).toMatch(/ample bound allows the same.*tiny bound has no bars/);

  expect(totals.legend['half bound: 6.5']).toMatchObject(stock.legend['Within the half bound']);
  expect(totals.legend['Original bound: 6']).toMatchObject(
    stock.legend['Within the original bound'],
  );
  expect(frontier.legend['Optimal policies']).toMatchObject(stock.legend.Optimum);
  expect(theme.marker(methodSlot('optimal'))).toMatchObject(stock.legend.Optimum);
});

test('a caption says so where only some totals or steps are drawn', () => {
  const small = { demandRate: 3, leadTimes: [1], holdingCosts: [1], fillRate: 0.9 };
  const large = { demandRate: 900, leadTimes: [1, 1], holdingCosts: [1, 30], fillRate: 0.9 };
  expect(figuresOf(small).filter(({ caption }) => caption.includes('Only'))).toEqual([]);
  const [, totals, frontier] = figuresOf(large);
  expect(totals.caption).toContain(`Only ${totals.values.length} of these`);
  expect(frontier.caption).toContain('Only some steps');
});

test('at a volume where no step could be seen, none is solved', () => {
  const [, , frontier] = figuresOf({ ...COUNTEREXAMPLE, demandRate: 5000 });
  expect(frontier.caption).toContain('too close to the line');
  expect(frontier.values.length).toBeLessThan(25);
});
