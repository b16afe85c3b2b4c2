/** Plain text, which each format escapes for itself. */
export interface TextTable {
  caption: string;
  header: string[];
  /** Numbers align to the right. */
  numeric: boolean[];
  rows: string[][];
  /** For each column, a heading above its own, which it shares with its neighbours. Empty for none. */
  spans?: string[];
  /** How many columns at the left name the row. A table that is split repeats them. */
  keys?: number;
  /** The rows that start a new block. */
  breaks?: number[];
  /** One for each row, to follow the table: they are too long for a column. */
  commands?: string[];
}

/** A column of a printed table, for rows of any kind. */
export interface PrintedColumn<Row> {
  title: string;
  /** A heading above it, which it shares with its neighbours. */
  span?: string;
  /** Aligned to the left. A column holds numbers unless this says otherwise. */
  isText?: boolean;
  text(row: Row): string;
}

export function printedTable<Row>(
  rows: readonly Row[],
  columns: readonly PrintedColumn<Row>[],
  caption: string,
): TextTable {
  return {
    caption,
    header: columns.map(({ title }) => title),
    spans: columns.map(({ span = '' }) => span),
    numeric: columns.map(({ isText }) => !isText),
    rows: rows.map((row) => columns.map(({ text }) => text(row))),
  };
}

/** Runs of equal headings, each with its first column and its width. */
export function runsOf(spans: readonly string[]): { title: string; from: number; width: number }[] {
  const starts = [...spans.keys()].filter((i) => spans[i] !== spans[i - 1]);
  return starts.map((from, i) => ({
    title: spans[from],
    from,
    width: (starts[i + 1] ?? spans.length) - from,
  }));
}

/** @param alignment One letter a column: l or r. */
export function tableOf(
  caption: string,
  [header, ...rows]: string[][],
  alignment: string,
): TextTable {
  return { caption, header, numeric: [...alignment].map((letter) => letter === 'r'), rows };
}
