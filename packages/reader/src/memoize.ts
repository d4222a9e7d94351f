import type { Checker } from "./checker.js";

export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as Value;
  };
}

export function once<Value>(compute: () => Value): () => Value {
  return memoize<void, Value>(compute);
}

/** Keeps an answer for as long as its checker lasts, so it must not depend on the file that is being read. */
export function perChecker<Key, Value>(
  compute: (checker: Checker, key: Key) => Value,
): (checker: Checker, key: Key) => Value {
  const known = new WeakMap<Checker, (key: Key) => Value>();
  return (checker, key) => {
    let answer = known.get(checker);
    if (!answer) known.set(checker, (answer = memoize((it) => compute(checker, it))));
    return answer(key);
  };
}

/** Keeps an answer for as long as its node lasts, so it must depend on the syntax alone. */
export function perNode<Key extends object, Value>(compute: (node: Key) => Value): (node: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (node) => {
    let value = known.get(node);
    if (value === undefined && !known.has(node)) known.set(node, (value = compute(node)));
    return value as Value;
  };
}

let reading = {};

/** Lets go of all that `perReading` has kept. */
export function beginReading(): void {
  reading = {};
}

/** Keeps an answer while one file is being read. It suits what is asked of most expressions, and seldom from another file. */
export function perReading<Key, Value>(
  compute: (checker: Checker, key: Key) => Value,
): (checker: Checker, key: Key) => Value {
  const answerNow = forThisReading(() => perChecker(compute));
  return (checker, key) => answerNow()(checker, key);
}

/** Gives what `create` made for the file that is being read. */
export function forThisReading<Value>(create: () => Value): () => Value {
  const ofReading = perNode<object, Value>(create);
  return () => ofReading(reading);
}
