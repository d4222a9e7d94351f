import type { Checker } from "./checker.js";

type Known<Key, Value> = Pick<Map<Key, Value>, "get" | "has"> & { set(key: Key, value: Value): unknown };

function keeping<Key, Value>(known: Known<Key, Value>, compute: (key: Key) => Value): (key: Key) => Value {
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as Value;
  };
}

export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return keeping(new Map(), compute);
}

export function once<Value>(compute: () => Value): () => Value {
  let known: { value: Value } | undefined;
  return () => (known ??= { value: compute() }).value;
}

/** Keeps an answer for as long as its checker lasts, so it must not depend on the file that is being read. */
export function perChecker<Key, Value>(
  compute: (checker: Checker, key: Key) => Value,
): (checker: Checker, key: Key) => Value {
  const answersOf = perNode((checker: Checker) => memoize((key: Key) => compute(checker, key)));
  return (checker, key) => answersOf(checker)(key);
}

/** Keeps an answer for as long as its node lasts, so it must depend on the syntax alone. */
export function perNode<Key extends object, Value>(compute: (node: Key) => Value): (node: Key) => Value {
  return keeping(new WeakMap(), compute);
}

const answersOfReading: Map<unknown, unknown>[] = [];

/** Lets go of all that was kept while a file was being read. */
export function endReading(): void {
  for (const known of answersOfReading) known.clear();
}

/** Keeps an answer while one file is being read. It suits what is asked of most expressions, and seldom from another file. */
export function whileReading<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  answersOfReading.push(known);
  return keeping(known, compute);
}

/** The same for an answer that takes the checker, of which a reading has only one. */
export function perReading<Key, Value extends object>(
  compute: (checker: Checker, key: Key) => Value,
): (checker: Checker, key: Key) => Value {
  const known = new Map<Key, Value>();
  answersOfReading.push(known);
  return (checker, key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(checker, key)));
    return value;
  };
}
