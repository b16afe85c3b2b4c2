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

/** An object with these keys, in this order. */
export function objectOf<Key extends string, Value>(
  keys: Iterable<Key>,
  valueOf: (key: Key) => Value,
): Record<string, Value> {
  return Object.fromEntries([...keys].map((key) => [key, valueOf(key)]));
}

export function mapValues<Old, New>(
  object: Record<string, Old>,
  change: (value: Old, key: string) => New,
): Record<string, New> {
  return objectOf(Object.keys(object), (key) => change(object[key], key));
}

/** Merges nested settings, where the second wins. */
export function merged(ours: unknown, theirs: unknown): unknown {
  const isNested = [ours, theirs].every((value) => value?.constructor === Object);
  if (!isNested) return theirs === undefined ? ours : theirs;
  const [first, second] = [ours, theirs].map((value) => new Map(Object.entries(value as object)));
  const keys = [...first.keys(), ...second.keys()];
  return objectOf(keys, (key) => merged(first.get(key), second.get(key)));
}
