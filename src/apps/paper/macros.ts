// Numbers as LaTeX macros.
import { capitalised } from '../../common/text/wording.js';
import { escapeLatex, numbersInLatex } from '../../outputs/formats/latex-text.js';

export const MACRO_NAME = /^[A-Za-z]+$/;

/** The commands of LaTeX, amsmath and booktabs that someone might take for a number. LaTeX names any other clash itself. */
const TAKEN = new Set(
  `abstract author bar begin big bigg box caption center char choose cite copy count cr date day deg det dim
  div dot else emph eqref exp fi frac gcd hat if in index inf input int item ker label large Large left let lg
  lim limits line list ln log long lower mark max medskip mid middle min mod month multiply ne neg not null number
  or over overline par paragraph part partial penalty pm Pr prime prod quad quote raise ref relax right
  rule section sim skip small space span special sqrt square star string sum sup table tag text the time times
  tiny title to today tolerance top value year alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho
  sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
  a b c d H i j k l L o O P r S t u v aa AA ae AE oe OE ss bf it rm sc sf sl tt em le ge ll gg
  toprule midrule cmidrule bottomrule`.split(/\s+/),
);

/** In words that follow the name. Nothing if it will do. */
export function macroNameFault(name: string): string | undefined {
  if (!MACRO_NAME.test(name))
    return 'cannot be a LaTeX macro: use only the letters A to Z, as in meanGapThree.';
  if (name.startsWith('end'))
    return 'cannot be a LaTeX macro, since it starts with "end": choose another name.';
  return TAKEN.has(name)
    ? `is a command of LaTeX already: choose another name, such as our${capitalised(name)}.`
    : undefined;
}

export interface MacroText {
  text: string;
  /** Mathematics would set words in italics, without their spaces. */
  isWords: boolean;
}

/** It works in text and in mathematics alike. */
export function macroLine(name: string, { text, isWords }: MacroText): string {
  const words = escapeLatex(text);
  const numbers = numbersInLatex(text)
    .replace(/\$([^$]*)\$/g, '\\ensuremath{$1}')
    .replace(/(?<=\d),(?=\d)/g, '{,}')
    .replaceAll('\\dots', '\\ldots');
  return `\\newcommand{\\${name}}{${isWords ? `\\relax\\ifmmode\\mbox{${words}}\\else{${words}}\\fi` : numbers}}\n`;
}
