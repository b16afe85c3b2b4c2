// Words that name an option or a field, which each way in spells for itself.

/** One entry of a list. Stages count from upstream; entries count as they were typed. */
export interface ListEntry {
  field: string;
  counts: 'stage' | 'size' | 'entry';
  /** Stages count from 0. */
  index: number;
}

/** What a message is about: a field by its name, or one entry of it. */
export type Subject = string | ListEntry;

export interface Spelling {
  /** @param name As a script spells it. */
  option(name: string, value?: string): string;
  field(subject: Subject): string;
  /** A form marks the place of a fault itself, and offers no other command. */
  isForm?: boolean;
}

/** Scripts and paper files spell an option as a key. */
export const AS_KEYS: Spelling = {
  option: (name, value) => `\`${name}${value === undefined ? '' : `: ${value}`}\``,
  field: (subject) =>
    typeof subject === 'string'
      ? subject
      : `${subject.field} ${subject.counts === 'entry' ? '' : 'at '}${subject.counts} ${subject.index + 1}`,
};

/** These flags are repeated, where a script gives all their values at once. */
const SINGULAR: Record<string, string | undefined> = { labels: 'label', columns: 'column' };

/** The flag comes without its dashes in front. */
export function flagOf(name: string): string {
  return SINGULAR[name] ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export const AS_FLAGS: Spelling = {
  ...AS_KEYS,
  option: (name, value) => `--${flagOf(name)}${value === undefined ? '' : ` ${value}`}`,
};

export class Phrase {
  constructor(readonly inSpelling: (spelling: Spelling) => string) {}

  toString(): string {
    return this.inSpelling(AS_FLAGS);
  }
}

export type Words = string | Phrase;
export type Warn = (message: Words) => void;

export function spelt(words: unknown, spelling: Spelling): string {
  return words instanceof Phrase ? words.inSpelling(spelling) : String(words);
}

/** A template whose options and fields stay open: phrase`Leave out ${option('yRange')}.` */
export function phrase(texts: TemplateStringsArray, ...parts: unknown[]): Phrase {
  return new Phrase((spelling) =>
    texts.reduce((whole, text, i) => whole + spelt(parts[i - 1], spelling) + text),
  );
}

export function joinedWords(parts: readonly Words[], separator: string): Phrase {
  return new Phrase((spelling) => parts.map((part) => spelt(part, spelling)).join(separator));
}

export function option(name: string, value?: string): Phrase {
  return new Phrase((spelling) => spelling.option(name, value));
}

export function fieldName(subject: Subject): Phrase {
  return new Phrase((spelling) => spelling.field(subject));
}

export function unlessInForm(text: string): Phrase {
  return new Phrase(({ isForm }) => (isForm ? '' : text));
}
