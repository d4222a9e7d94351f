import { isArray, isBoxed, isError, isMap, isObject, isRegExp, isSet } from "./kinds.js";
import { attempt, read, tagOf } from "./predicate.js";

type Pair = [unknown, unknown];

/** The pairs taken to be equal, which is what ends a cycle. A trial match has its own, dropped with it. */
interface Assumed {
  pairs: Map<object, Set<object>>;
  outer: Assumed | undefined;
}

/** The same kind of value with the same contents. `NaN` equals itself; keys and members may come in any order. */
export function isDeepEqual(value: unknown, other: unknown): boolean {
  return attempt(() => allEqual([[value, other]], undefined));
}

function allEqual(pending: Pair[], outer: Assumed | undefined): boolean {
  const assumed: Assumed = { pairs: new Map(), outer };
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a === b || Object.is(a, b)) continue;
    if (!isObject(a) || !isObject(b) || tagOf(a) !== tagOf(b)) return false;
    if (isAssumed(a, b, assumed)) continue;
    assumed.pairs.set(a, (assumed.pairs.get(a) ?? new Set<object>()).add(b));
    if (!compareInsides(a, b, pending, assumed) || !compareKeys(a, b, pending)) return false;
  }
  return true;
}

function isAssumed(a: object, b: object, assumed: Assumed | undefined): boolean {
  return assumed !== undefined && (assumed.pairs.get(a)?.has(b) || isAssumed(a, b, assumed.outer));
}

function compareKeys(a: object, b: object, pending: Pair[]): boolean {
  if (ArrayBuffer.isView(a)) return true;
  const keys = enumerableKeys(a);
  for (const key of keys) pending.push([read(a, key), read(b, key)]);
  return keys.length === enumerableKeys(b).length && keys.every((key) => isEnumerable(b, key));
}

function enumerableKeys(owner: object): PropertyKey[] {
  return Reflect.ownKeys(owner).filter((key) => isEnumerable(owner, key));
}

function isEnumerable(owner: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(owner, key);
}

/** Compares what a built-in holds apart from its keys. Of one whose insides cannot be read, no two are equal. */
function compareInsides(a: object, b: object, pending: Pair[], assumed: Assumed): boolean {
  const tag = tagOf(a);
  const compare = (...keys: string[]) => pending.push(...keys.map((key): Pair => [read(a, key), read(b, key)])) > 0;
  if (tag === "Object") return true;
  if (isArray(a) || tag === "Arguments") return compare("length");
  if ((isMap(a) && isMap(b)) || (isSet(a) && isSet(b))) return compareEntries(a, b, pending, assumed);
  if (ArrayBuffer.isView(a) || tag.endsWith("ArrayBuffer")) return sameElements(elementsOf(a), elementsOf(b));
  if (tag === "Date" || isBoxed(a)) return Object.is(a.valueOf(), b.valueOf());
  if (isRegExp(a) || tag === "URL" || tag === "URLSearchParams") return String(a) === String(b);
  if (isError(a)) return compare("name", "message", "cause");
  return typeof a !== "function" && Object.keys(a).length > 0;
}

function elementsOf(binary: object): ArrayLike<unknown> {
  if (!ArrayBuffer.isView(binary)) return new Uint8Array(binary as ArrayBuffer);
  if (tagOf(binary) === "DataView") return new Uint8Array(binary.buffer, binary.byteOffset, binary.byteLength);
  return binary as Uint8Array;
}

function sameElements(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  const same = (element: unknown, index: number) => element === b[index] || Object.is(element, b[index]);
  return a.length === b.length && Array.prototype.every.call(a, same);
}

type Keyed = Map<unknown, unknown> | Set<unknown>;

function compareEntries(a: Keyed, b: Keyed, pending: Pair[], assumed: Assumed): boolean {
  if (a.size !== b.size) return false;
  // An object as a key may equal any of the other side's, so each is tried in turn.
  const unmatched = new Set([...b.entries()].filter(([key]) => isObject(key)));
  return [...a.entries()].every(([key, member]) => {
    if (!isObject(key)) return b.has(key) && pending.push([member, "get" in b ? b.get(key) : key]);
    for (const entry of unmatched) if (allEqual([[[key, member], entry]], assumed)) return unmatched.delete(entry);
    return false;
  });
}
