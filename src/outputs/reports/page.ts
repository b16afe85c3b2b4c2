// One self-contained page. Charts are the same SVGs as the files, so they need no script to draw.
import { PACKAGE_VERSION } from '../../common/package-info.js';
import type { ShownFigure } from '../record/figure-files.js';
import { type Finding, SMALLEST_FAILING } from '../findings/finding.js';
import { Html, html } from '../formats/html.js';
import { PAGE_STYLE } from './page-style.js';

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

const DOWNLOADS = { svg: 'SVG', pdf: 'PDF', png: 'PNG', 'vl.json': 'Vega-Lite' };
/** The size of a figure's smallest text on screen, in pixels: at most, and before it scrolls. */
const TEXT_PIXELS = { most: 13, least: 9.5 };
const WIDEST_BESIDE_TEXT = 620;

export interface Section {
  id: string;
  title: string;
  body: Html | Html[];
}

export function findingsList(findings: readonly Finding[]): Html {
  const command = ({ command: text, commandTitle = SMALLEST_FAILING }: Finding): Html | string =>
    text ? html`<details><summary>${commandTitle}</summary><pre>npx ${text}</pre></details>` : '';
  return html`<ul class="findings">\n${findings.map((finding) => html`<li><strong>${finding.topic}.</strong> ${finding.text}${command(finding)}</li>\n`)}</ul>\n`;
}

/** The finding beside its figure, with the caption and the downloads. */
export function figureBlock(figure: ShownFigure): Html {
  const { name, question, finding, caption, svg, width, textSize, records } = figure;
  const [most, least] = [TEXT_PIXELS.most, TEXT_PIXELS.least].map((pixels) =>
    Math.round((width * pixels) / textSize),
  );
  const downloads = Object.entries({ ...DOWNLOADS, ...(records && { csv: 'CSV' }) }).map(
    ([format, label]) =>
      html` <a href="figures/${encodeURIComponent(name)}.${format}">${label}</a>`,
  );
  return html`<figure id="${name}" class="${most > WIDEST_BESIDE_TEXT ? 'wide' : 'narrow'}">
<div class="answer"><h3>${question}</h3><p>${finding}</p></div>
<div class="chart" tabindex="0"><div style="max-width: ${most}px; min-width: ${least}px">${new Html(svg)}</div></div>
<figcaption>${caption}<span class="downloads">${downloads}</span></figcaption></figure>\n`;
}

export function links(paths: readonly string[]): Html[] {
  return paths.map((path, i) => html`${i > 0 ? ', ' : ''}<a href="${path}">${path}</a>`);
}

export async function page(
  title: string,
  lead: Html | Html[],
  sections: readonly Section[],
  figures: readonly ShownFigure[],
): Promise<string> {
  const { fontFaceFor } = await import('../figures/drawing/font.js');
  const style = new Html((await fontFaceFor(figures.map(({ svg }) => svg))) + PAGE_STYLE);
  const filled = sections.filter(({ body }) => [body].flat().length > 0);
  const contents = filled.map(
    (section) => html`<li><a href="#${section.id}">${section.title}</a></li>`,
  );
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
${lead}<nav aria-label="Contents"><ul>${contents}</ul></nav>
${filled.map((section) => html`<section id="${section.id}">\n<h2>${section.title}</h2>\n${section.body}</section>\n`)}<footer>Drawn by serial-bounds ${PACKAGE_VERSION}. Every list runs upstream first.</footer>
<div id="tooltip" role="tooltip" hidden></div>
<script>${new Html(TOOLTIP_SCRIPT)}</script>
</body>
</html>
`.markup;
}
