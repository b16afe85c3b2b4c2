/** A map that makes its entries on first use. */
export class Groups<Key, Entry> extends Map<Key, Entry> {
  constructor(private readonly create: (key: Key) => Entry) {
    super();
  }

  at(key: Key): Entry {
    let entry = this.get(key);
    if (entry === undefined) this.set(key, (entry = this.create(key)));
    return entry;
  }
}

export function distinct<T>(values: readonly T[]): T[] {
  return [...new Set(values)];
}

/** Merges nested settings, where the second wins. */
export function merged(ours: unknown, theirs: unknown): unknown {
  const isNested = [ours, theirs].every((value) => value?.constructor === Object);
  if (!isNested) return theirs === undefined ? ours : theirs;
  const [first, second] = [ours, theirs].map((value) => new Map(Object.entries(value as object)));
  return Object.fromEntries(
    [...first.keys(), ...second.keys()].map((key) => [
      key,
      merged(first.get(key), second.get(key)),
    ]),
  );
}
