// One self-contained page. Charts are the same SVGs as the files, so they need no script to draw.
import { PACKAGE_VERSION } from '../files/package-info.js';
import { grouped } from '../text/wording.js';
import { fontFaceFor } from '../figures/font.js';
import { type DrawnFigure, FIGURE_FORMATS } from '../figures/render.js';
import type { Finding } from './findings.js';
import { Html, html } from './html.js';
import type { TextTable } from './table.js';

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: white; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.8rem; line-height: 1.2 } h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc } h3 { font-size: 1rem; margin: 1.5rem 0 0.25rem }
a { color: #004488 } li { margin: 0.4rem 0 } h3 + p { margin: 0.25rem 0 }
pre { background: #f4f4f4; padding: 0.5rem 0.75rem; margin: 0.4rem 0; white-space: pre-wrap; font-size: 0.8rem }
figure { margin: 2.5rem 0 } figure svg { width: 100%; height: auto; display: block } figcaption { font-size: 0.92rem; margin-top: 0.5rem }
.scroll { overflow-x: auto; margin: 1.5rem 0 } table { border-collapse: collapse; font-size: 0.85rem; overflow-wrap: normal } caption { text-align: left; padding-bottom: 0.5rem }
th, td { padding: 0.2rem 0.55rem; text-align: left; vertical-align: bottom } thead { border-block: 1px solid } tbody { border-bottom: 1px solid }
.number { text-align: right; font-variant-numeric: tabular-nums } td { white-space: nowrap }
.holds, .fails { color: white; padding: 0.05rem 0.45rem; border-radius: 3px; white-space: nowrap } .holds { background: #004488 } .fails { background: #a3142f }
#tooltip { position: fixed; max-width: 18rem; background: #1a1a1a; color: white; font-size: 0.8rem; padding: 0.3rem 0.5rem; border-radius: 3px; pointer-events: none }
footer { margin: 3rem 0; color: #555; font-size: 0.85rem }
`;

const TOOLTIP_SCRIPT = `
const tooltip = document.getElementById('tooltip');
document.addEventListener('pointermove', (event) => {
  const mark = event.target.closest('.role-mark > [aria-label]');
  tooltip.hidden = !mark;
  if (!mark) return;
  tooltip.textContent = mark.getAttribute('aria-label');
  tooltip.style.left = Math.max(0, Math.min(event.clientX + 12, innerWidth - 320)) + 'px';
  tooltip.style.top = event.clientY + 14 + 'px';
});
`;

const MOST_ROWS = 200;
const PIXELS_PER_POINT = 1.75;

export function section(title: string, body: Html | Html[]): Html {
  return html`<section>\n<h2>${title}</h2>\n${body}</section>\n`;
}

export function findingsList(findings: readonly Finding[]): Html {
  return html`<ul>\n${findings.map(({ topic, text }) => html`<li><strong>${topic}.</strong> ${text}</li>\n`)}</ul>\n`;
}

export function figureBlocks(figures: readonly DrawnFigure[]): Html[] {
  return figures.map(({ name, question, caption, svg, width }, i) => {
    const downloads = FIGURE_FORMATS.map(
      (format) =>
        html` <a href="figures/${name}.${format}">${format === 'vl.json' ? 'Vega-Lite' : format.toUpperCase()}</a>`,
    );
    return html`<figure id="${name}"><div style="max-width: ${Math.round(width * PIXELS_PER_POINT)}px">${new Html(svg)}</div>
<figcaption><strong>Figure ${i + 1}. ${question}</strong> ${caption}${downloads}</figcaption></figure>\n`;
  });
}

export function tableBlock({ caption, header, numeric, rows }: TextTable): Html {
  const kind = (i: number): string => (numeric[i] ? 'number' : 'text');
  const cut =
    rows.length > MOST_ROWS
      ? ` The first ${MOST_ROWS} of ${grouped(rows.length)} rows are shown.`
      : '';
  const body = rows
    .slice(0, MOST_ROWS)
    .map(
      (row) => html`<tr>${row.map((cell, i) => html`<td class="${kind(i)}">${cell}</td>`)}</tr>\n`,
    );
  return html`<div class="scroll"><table><caption>${caption}${cut}</caption>
<thead><tr>${header.map((cell, i) => html`<th class="${kind(i)}">${cell}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div>\n`;
}

export function links(paths: readonly string[]): Html[] {
  return paths.map((path, i) => html`${i > 0 ? ', ' : ''}<a href="${path}">${path}</a>`);
}

export async function page(
  title: string,
  body: Html[],
  figures: readonly DrawnFigure[],
): Promise<string> {
  const style = new Html((await fontFaceFor(figures.map(({ svg }) => svg))) + STYLE);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${style}</style>
</head>
<body>
<h1>${title}</h1>
${body}<footer>Drawn by serial-bounds ${PACKAGE_VERSION}. Every list runs upstream first.</footer>
<div id="tooltip" role="tooltip" hidden></div>
<script>${new Html(TOOLTIP_SCRIPT)}</script>
</body>
</html>
`.markup;
}
