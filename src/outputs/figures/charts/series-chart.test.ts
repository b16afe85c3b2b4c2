import { expect, test } from 'vitest';
import { DEFAULT_STYLE, Theme } from '../theme.js';
import { draw } from '../drawing/render.js';
import { seriesChart } from './series-chart.js';

test.each(['log', 'linear'])(
  'each series is one line, with its own dash in greyscale (%s)',
  async (scale) => {
    const points = ['a', 'b'].flatMap((series) =>
      [1, 2, 4].map((x) => ({ series, x, y: x, note: '' })),
    );
    const chart = { points, x: { title: 'x', scale }, y: { title: 'y' } };
    const { svg } = await draw(
      { question: '', spec: (theme) => seriesChart(chart, theme) },
      new Theme({ ...DEFAULT_STYLE, greyscale: true }),
    );
    const lines = [
      ...svg.matchAll(/class="mark-line[^>]*><path d="([^"]*)"[^>]*dasharray="([^"]*)"/g),
    ];
    expect(lines.map(([, path]) => path.split('L').length)).toEqual([3, 3]);
    expect(lines[0][2]).not.toBe(lines[1][2]);
  },
);
