import type { TextTable } from '../text/table.js';
import { grouped } from '../text/wording.js';
import { type Html, html } from './html.js';

const MOST_ROWS = 200;
const LONG_TEXT = 45;

export function tableBlock(
  { caption, header, numeric, rows }: TextTable,
  showsCaption: boolean = true,
): Html {
  const kind = (i: number, text: string = ''): string =>
    numeric[i] ? 'number' : text.length > LONG_TEXT ? 'long' : 'text';
  const cut =
    rows.length > MOST_ROWS
      ? ` The first ${MOST_ROWS} of ${grouped(rows.length)} rows are shown.`
      : '';
  const body = rows
    .slice(0, MOST_ROWS)
    .map(
      (row) =>
        html`<tr>${row.map((cell, i) => html`<td class="${kind(i, cell)}">${cell}</td>`)}</tr>\n`,
    );
  return html`${showsCaption ? html`<p class="note">${caption}${cut}</p>` : ''}<div class="scroll" tabindex="0"><table${showsCaption ? '' : html` aria-label="${caption}"`}>
<thead><tr>${header.map((cell, i) => html`<th class="${kind(i)}">${cell}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div>\n`;
}
