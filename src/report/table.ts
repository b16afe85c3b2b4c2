/** Plain text, which each format escapes for itself. */
export interface TextTable {
  caption: string;
  header: string[];
  /** Numbers align to the right. */
  numeric: boolean[];
  rows: string[][];
}

const SPECIAL: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  '–': '--',
  '−': '$-$',
  λ: '$\\lambda$',
  β: '$\\beta$',
};

function escapeLatex(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/[\\~^<>|[\]*–−λβ&%$#_{}]/g, (sign) => SPECIAL[sign] ?? `\\${sign}`);
}

const ROWS_ON_A_PAGE = 45;
const LONG_TEXT = 30;

export function* latexLines({ caption, header, numeric, rows }: TextTable): Generator<string> {
  const line = (cells: string[]): string => `${cells.map(escapeLatex).join(' & ')} \\\\\n`;
  // Headings are stacked word by word, so that many columns fit the page.
  const heading = (text: string, i: number): string =>
    `\\begin{tabular}[b]{@{}${numeric[i] ? 'r' : 'l'}@{}}${text
      .split(/ (?![β(λ])/)
      .map(escapeLatex)
      .join('\\\\')}\\end{tabular}`;
  const isProse = (i: number): boolean => rows.some((row) => row[i].length > LONG_TEXT);
  const columns = numeric
    .map((isNumber, i) => (isNumber ? 'r' : isProse(i) ? 'p{0.55\\linewidth}' : 'l'))
    .join('');
  const top = `\\toprule\n${header.map(heading).join(' & ')} \\\\\n\\midrule\n`;
  const size = '\\footnotesize\\setlength{\\tabcolsep}{3.5pt}\n';
  const isLong = rows.length > ROWS_ON_A_PAGE;
  yield isLong
    ? `% Needs \\usepackage{booktabs,longtable}\n{${size}\\begin{longtable}{${columns}}\n\\caption{${escapeLatex(caption)}}\\\\\n${top}\\endfirsthead\n${top}\\endhead\n`
    : `% Needs \\usepackage{booktabs}\n\\begin{table}\n\\centering\n\\caption{${escapeLatex(caption)}}\n\\smallskip\n${size}\\begin{tabular}{${columns}}\n${top}`;
  for (const row of rows) yield line(row);
  yield `\\bottomrule\n${isLong ? '\\end{longtable}}' : '\\end{tabular}\n\\end{table}'}\n`;
}
