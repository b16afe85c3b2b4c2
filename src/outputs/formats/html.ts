/** Markup that is already safe. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = string | number | Html | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(markupOf).join('');
  return String(content).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A template whose values are escaped unless they are markup themselves. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(
    parts.map((part, i) => (i === 0 ? part : markupOf(values[i - 1]) + part)).join(''),
  );
}
