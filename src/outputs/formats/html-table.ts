import { range, sum } from '../../inventory/model/numbers.js';
import { runsOf, type TextTable } from '../../common/text/table.js';
import { grouped } from '../../common/text/wording.js';
import { type Html, html } from './html.js';

const MOST_ROWS = 200;
const LONG_TEXT = 45;

/** In pixels: the page's text, a digit, and the padding of a column. */
const WIDTHS = { page: 950, letter: 8.7, padding: 18 };

/** The columns of each part. Those under no shared heading are in every part. */
function partsToFit({ header, rows, spans = [] }: TextTable): number[][] {
  const lettersIn = (i: number): number =>
    Math.max(
      ...header[i].split(' ').map(({ length }) => length),
      ...rows.slice(0, MOST_ROWS).map((row) => row[i].length),
    );
  const widths = header.map((_, i) => WIDTHS.letter * lettersIn(i) + WIDTHS.padding);
  const keys = [...header.keys()].filter((i) => !spans[i]);
  const parts = [[...keys]];
  for (const { from, width } of runsOf(spans).filter(({ title }) => title)) {
    const [last, block] = [parts[parts.length - 1], range(from, from + width - 1)];
    const fits = sum([...last, ...block].map((i) => widths[i])) <= WIDTHS.page;
    if (fits || last.length === keys.length) last.push(...block);
    else parts.push([...keys, ...block]);
  }
  return parts;
}

/** A table that is too wide for the page is split between its shared headings. */
export function tableBlock(table: TextTable, showsCaption: boolean = true): Html {
  const parts = partsToFit(table).map((columns, i) =>
    partBlock(table, columns, showsCaption && i === 0),
  );
  return html`${parts}`;
}

function partBlock(table: TextTable, columns: readonly number[], showsCaption: boolean): Html {
  const { caption, header, numeric, rows, breaks = [], commands } = table;
  const spans = columns.map((i) => table.spans?.[i] ?? '');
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
        html`<tr${breaks.includes(r) ? html` style="border-top: 1px solid #ccc"` : ''}>${columns.map((i) => html`<td class="${kind(i, row[i])}">${row[i]}</td>`)}</tr>\n`,
    );
  const solving = commands ? html`<pre>${commands.slice(0, MOST_ROWS).join('\n')}</pre>` : '';
  return html`${showsCaption || cut ? html`<p class="note">${caption}${cut}</p>` : ''}<div class="scroll" tabindex="0"><table${showsCaption ? '' : html` aria-label="${caption}"`}>
<thead>${above}<tr>${columns.map((i) => html`<th class="${kind(i)}">${header[i]}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div>${solving}\n`;
}
