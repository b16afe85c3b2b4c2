import { styleOf } from '../../../outputs/figures/style-file.js';
import { type Command, drawOptionsFrom, STYLE_OPTION } from '../flags.js';
import { print, warn } from '../terminal.js';

export const command: Command = {
  usage: 'render <specs..>',
  summary: 'Turn an edited Vega-Lite spec into SVG, PDF and PNG beside it',
  positionals: { specs: 'Files that end in .vl.json' },
  options: STYLE_OPTION,
  examples: [['render study/figures/extra-cost.vl.json', 'Uses no network']],
  async run(flags, specs) {
    // Only now, since --help loads every command and this loads Vega.
    const { renderSpec } = await import('../../../outputs/figures/drawing/render-spec.js');
    const { style } = await drawOptionsFrom(flags);
    for (const spec of specs)
      await print((await renderSpec(spec, style && styleOf(style), warn)).join('\n'));
  },
};
