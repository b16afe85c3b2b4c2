// Printing, warnings and plain-text tables.
import { once } from 'node:events';
import { plain } from '../../common/text/notation.js';
import { sum } from '../../inventory/model/numbers.js';
import { runsOf, type TextTable } from '../../common/text/table.js';
import { require } from '../../common/require.js';
import type CliTable from 'cli-table3';
import type { Words } from '../../inventory/model/phrase.js';
import { unbroken } from '../../common/text/wording.js';

const Table: typeof CliTable = require('cli-table3');

/** A name from a file must not be able to move the cursor or recolour the terminal. */
function printable(text: string): string {
  return plain(text).replace(/(?!\n)\p{Cc}/gu, (sign) =>
    sign === '\t' ? ' ' : JSON.stringify(sign).slice(1, -1),
  );
}

/** Writes results, waiting for a slow reader so that output does not pile up in memory. */
export async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export function print(text: string): Promise<void> {
  return write(`${printable(text)}\n`);
}

export function note(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: Words): void {
  note(`warning: ${message}`);
}

/** This many spaces stand between columns. */
const GAP = 2;
const BORDERS = [
  'top',
  'top-mid',
  'top-left',
  'top-right',
  'bottom',
  'bottom-mid',
  'bottom-left',
  'bottom-right',
  'left',
  'left-mid',
  'mid',
  'mid-mid',
  'right',
  'right-mid',
];

/** @param alignment One letter a column: l or r. */
export function columns(rows: string[][], alignment: string): string {
  const table = new Table({
    chars: { ...Object.fromEntries(BORDERS.map((name) => [name, ''])), middle: ' '.repeat(GAP) },
    style: { 'padding-left': 0, 'padding-right': 0, head: [], border: [] },
    colAligns: [...alignment].map((letter) => (letter === 'r' ? 'right' : 'left')),
  });
  table.push(...rows);
  return table.toString().replace(/ +$/gm, '');
}

export function tableText(table: TextTable): string {
  const { numeric } = table;
  const [header, spans, ...rows] = [table.header, table.spans ?? [], ...table.rows].map((texts) =>
    texts.map(plain),
  );
  const alignment = numeric.map((isNumber) => (isNumber ? 'r' : 'l')).join('');
  if (!spans.some(Boolean)) return columns([header, ...rows], alignment);
  const titles = [...header];
  const widths = header.map((title, i) =>
    rows.reduce((most, row) => Math.max(most, row[i].length), title.length),
  );
  const above = runsOf(spans).map(({ title, from, width }) => {
    const room = sum(widths.slice(from, from + width)) + GAP * (width - 1);
    // A shared heading that is wider than its columns widens the first of them.
    titles[from] =
      title.length > room
        ? titles[from].padStart(widths[from] + title.length - room)
        : titles[from];
    return title.padStart(room);
  });
  return `${above.join(' '.repeat(GAP)).trimEnd()}\n${columns([titles, ...rows], alignment)}`;
}

export function wrapped(text: string, indent: string): string {
  const width = 100 - indent.length;
  const lines =
    unbroken(plain(text)).match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S[^ \\n]*`, 'g')) ?? [];
  return lines.map((line) => indent + line.replaceAll('\u00a0=\u00a0', ' = ')).join('\n');
}
