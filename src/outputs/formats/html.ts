import { nested, piecesOf, plain, RAISED, type Atom } from '../../common/text/notation.js';
import { unbroken } from '../../common/text/wording.js';

/** Markup that is already safe. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = string | number | Html | readonly Content[];

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function mathematicsInHtml(atoms: Atom[]): string {
  return nested(
    atoms,
    ({ text, isItalic }) => (isItalic ? `<i>${text}</i>` : escaped(text)),
    (sign, inner) =>
      sign === '_' ? `<sub>${inner}</sub>` : RAISED.test(inner) ? inner : `<sup>${inner}</sup>`,
  );
}

/** @param isAttribute It can hold no tags. */
function markupOf(content: Content, isAttribute: boolean): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object')
    return content.map((part) => markupOf(part, isAttribute)).join('');
  const text = String(content);
  return isAttribute
    ? escaped(plain(text))
    : piecesOf(unbroken(text), mathematicsInHtml, escaped).join('');
}

/** A template whose values are escaped unless they are markup themselves. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(
    parts
      .map((part, i) =>
        i === 0 ? part : markupOf(values[i - 1], parts[i - 1].endsWith('"')) + part,
      )
      .join(''),
  );
}
