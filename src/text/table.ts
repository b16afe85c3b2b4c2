/** Plain text, which each format escapes for itself. */
export interface TextTable {
  caption: string;
  header: string[];
  /** Numbers align to the right. */
  numeric: boolean[];
  rows: string[][];
}

/** @param alignment One letter a column: l or r. */
export function tableOf(
  caption: string,
  [header, ...rows]: string[][],
  alignment: string,
): TextTable {
  return { caption, header, numeric: [...alignment].map((letter) => letter === 'r'), rows };
}
