/** The fields have the names that CSS gives them. */
export interface FontChoice {
  font?: string;
  fontWeight?: string | number;
  fontStyle?: string;
}

/** The width of a text at a size of 1. */
export type Measure = (text: string, choice: FontChoice) => number;

export function fontChoiceIn(tag: string): FontChoice {
  const valueOf = (name: string): string | undefined =>
    new RegExp(` font-${name}="([^"]*)"`).exec(tag)?.[1];
  return { font: valueOf('family'), fontWeight: valueOf('weight'), fontStyle: valueOf('style') };
}
