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
