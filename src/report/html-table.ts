import { runsOf, type TextTable } from '../text/table.js';
import { grouped } from '../text/wording.js';
import { type Html, html } from './html.js';

const MOST_ROWS = 200;
const LONG_TEXT = 45;

export function tableBlock(
  { caption, header, numeric, rows, spans = [], breaks = [], commands }: TextTable,
  showsCaption: boolean = true,
): Html {
  const kind = (i: number, text: string = ''): string => {
    if (numeric[i]) return 'number';
    return text.length > LONG_TEXT ? 'long' : 'text';
  };
  const shared = runsOf(spans).map(
    ({ title, width }) =>
      html`<th colspan="${width}"${title ? html` style="text-align: center; border-bottom: 1px solid; border-inline: 0.6rem solid white"` : ''}>${title}</th>`,
  );
  const above = spans.some(Boolean) ? html`<tr>${shared}</tr>` : '';
  const cut =
    rows.length > MOST_ROWS
      ? ` The first ${MOST_ROWS} of ${grouped(rows.length)} rows are shown.`
      : '';
  const body = rows
    .slice(0, MOST_ROWS)
    .map(
      (row, r) =>
        html`<tr${breaks.includes(r) ? html` style="border-top: 1px solid #ccc"` : ''}>${row.map((cell, i) => html`<td class="${kind(i, cell)}">${cell}</td>`)}</tr>\n`,
    );
  const solving = commands ? html`<pre>${commands.slice(0, MOST_ROWS).join('\n')}</pre>` : '';
  return html`${showsCaption || cut ? html`<p class="note">${caption}${cut}</p>` : ''}<div class="scroll" tabindex="0"><table${showsCaption ? '' : html` aria-label="${caption}"`}>
<thead>${above}<tr>${header.map((cell, i) => html`<th class="${kind(i)}">${cell}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div>${solving}\n`;
}
