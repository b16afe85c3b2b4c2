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
