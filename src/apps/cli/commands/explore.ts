import { writeExplorer } from '../../../outputs/reports/explorer-page.js';
import { type Command, drawOptionsFrom, STYLE_OPTION, switchOption, textOption } from '../flags.js';
import { print } from '../terminal.js';

export const command: Command = {
  usage: 'explore',
  summary: 'Write a page on which to change a system and watch its bounds',
  options: {
    out: textOption('The file to write (default: explorer.html)'),
    ...STYLE_OPTION,
    force: switchOption('Replace a file that is not an explorer'),
  },
  examples: [['explore --out explorer.html', 'One file, which works offline']],
  async run(flags) {
    const path = flags.out ?? 'explorer.html';
    writeExplorer(path, await drawOptionsFrom(flags));
    await print(`Open ${path} in a browser.`);
  },
};
