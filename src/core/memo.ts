/** Remembers a result for as long as the object it was worked out from lives. */
export function memoize<Key extends object, Result>(work: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => remember(results, key, () => work(key));
}

interface Store<Key, Result> {
  has(key: Key): boolean;
  get(key: Key): Result | undefined;
  set(key: Key, result: Result): unknown;
}

/** The entry of a map, made on first use. */
export function remember<Key, Result>(store: Store<Key, Result>, key: Key, work: () => NoInfer<Result>): Result {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as Result;
  const result = work();
  store.set(key, result);
  return result;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Works on the first call only. */
export function once<Result extends object>(work: () => Result): () => Result {
  let result: Result | undefined;
  return () => {
    result ??= work();
    return result;
  };
}

/**
 * Keeps an owner's last result, for as long as the very same inputs come with it. A book that is read again has new
 * filings and tariffs, but most of what they are made of is the same, and so is all that follows from that.
 */
export function reusable<Result>(): (owner: object, inputs: readonly unknown[], work: () => Result) => Result {
  const kept = new WeakMap<object, { inputs: readonly unknown[]; result: Result }>();
  return (owner, inputs, work) => {
    const last = kept.get(owner);
    if (last?.inputs.length === inputs.length && last.inputs.every((each, at) => each === inputs[at]))
      return last.result;
    const result = work();
    kept.set(owner, { inputs, result });
    return result;
  };
}

export function commonest<Item>(items: readonly Item[]): Item | undefined {
  return [...groupBy(items, (item) => item).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}
