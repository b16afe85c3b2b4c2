/** The fields have the names that CSS gives them. */
export interface FontChoice {
  font?: string;
  fontWeight?: string | number;
  fontStyle?: string;
}

export function fontChoiceIn(tag: string): FontChoice {
  const valueOf = (name: string): string | undefined =>
    new RegExp(` font-${name}="([^"]*)"`).exec(tag)?.[1];
  return { font: valueOf('family'), fontWeight: valueOf('weight'), fontStyle: valueOf('style') };
}
