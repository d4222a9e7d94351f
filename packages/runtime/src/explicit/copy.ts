import type { Check, Manner, Shapes } from "../checker/check.js";
import { elementAt } from "../checker/list.js";
import { keyIn, membersOf } from "../checker/members.js";
import { appliesTo, indexesOf } from "../checker/record.js";
import { passesWhole, startWalk } from "../checker/search.js";
import { armsOf } from "../checker/union.js";
import { someEntry } from "../values/collection.js";
import { isArray, isObject } from "../values/kind.js";

/** A recursive type's default would otherwise be filled in without end. */
const MAX_NESTED_DEFAULTS = 4;

/**
 * Copies what the shapes know of a value that has passed them. A key stays if any arm that the value fits has it. Shared
 * and cyclic parts stay so, and no call stack is used.
 */
export function copyKnown(shapes: Shapes, root: Check, input: unknown, manner: Manner): unknown {
  const copies = new Map<unknown, { leaves: Check[]; copy: unknown }[]>();
  const pending: (() => void)[] = [];
  const walk = startWalk(manner);

  /** The shapes that describe a value's contents: the arms that it fits and all parts of an intersection. */
  const leavesOf = (check: Check, value: unknown): Check[] => {
    const { shape } = check;
    if (shape.kind === "refined") return leavesOf(shapes.checkOf(shape.base), value);
    if (shape.kind === "intersection") return shape.parts.flatMap((part) => leavesOf(shapes.checkOf(part), value));
    if (shape.kind !== "union") return shape.kind === "not" ? [] : [check];
    const arms = armsOf(shape, shapes);
    return (arms.length > 1 ? arms.filter((arm) => passesWhole(arm, value, manner)) : arms).flatMap((arm) =>
      leavesOf(arm, value),
    );
  };

  /** `checks` are all that apply to the value, and `level` counts the defaults that it lies within. */
  const copyOf = (checks: Check[], value: unknown, level: number): unknown => {
    if (!isObject(value)) return value;
    const leaves = [...new Set(checks.flatMap((check) => leavesOf(check, value)))];
    if (leaves.length === 0 || leaves.some((leaf) => isOpaque(leaf, value, shapes))) return value;
    const earlier = copies.get(value) ?? copies.set(value, []).get(value)!;
    const known = earlier.find(
      (entry) => entry.leaves.length === leaves.length && entry.leaves.every((leaf, i) => leaf === leaves[i]),
    );
    if (known) return known.copy;

    const collection = leaves.map(({ shape }) => shape).find((shape) => shape.kind === "builtin");
    const copy = collection
      ? collection.name === "Set"
        ? new Set()
        : new Map()
      : isArray(value)
        ? Array(value.length)
        : {};
    earlier.push({ leaves, copy });
    pending.push(() => (collection ? fillCollection : fillKeys)(copy, value, leaves, level));
    return copy;
  };

  const fillCollection = (copy: object, value: object, leaves: Check[], level: number) => {
    const contentsAt = (position: number) =>
      leaves.flatMap(({ shape }) => (shape.kind === "builtin" ? shapes.checkOf(shape.contents[position]!) : []));
    const [keys, values] = [contentsAt(0), copy instanceof Map ? contentsAt(1) : []];
    someEntry(value, copy instanceof Map, (key, content) => {
      if (copy instanceof Map) copy.set(copyOf(keys, key, level), copyOf(values, content, level));
      else (copy as Set<unknown>).add(copyOf(keys, key, level));
      return false;
    });
  };

  const fillKeys = (copy: object, value: object, leaves: Check[], level: number) => {
    const byKey = new Map<PropertyKey, Check[]>();
    const note = (key: PropertyKey, check: Check) => byKey.set(key, [...(byKey.get(key) ?? []), check]);
    const read = (key: PropertyKey): unknown => (value as never)[key];
    for (const { shape } of leaves) {
      if (shape.kind === "list")
        (value as unknown[]).forEach((_, i, { length }) => note(i, shapes.checkOf(elementAt(shape, i, length)!)));
      if (shape.kind !== "object") continue;
      const members = membersOf(shape, shapes);
      for (const member of members)
        if (read(keyIn(value, member)) !== undefined) note(keyIn(value, member), member.check);
      for (const index of indexesOf(shape, shapes)) {
        // Kept as data, `__proto__` would set a prototype as soon as the copy is merged into another object.
        for (const key of Object.keys(value))
          if (key !== "__proto__" && !members.some((member) => member.key === key) && appliesTo(index, key, walk))
            note(key, index.check);
      }
    }
    for (const [key, checks] of byKey) define(copy, key, copyOf(checks, read(key), level));
    for (const { shape } of leaves) {
      for (const { key, check, fallback } of shape.kind === "object" ? membersOf(shape, shapes) : []) {
        if (typeof key !== "string" || byKey.has(key)) continue;
        if (fallback !== undefined) {
          // A default may itself lack members that have defaults.
          const filled: unknown = JSON.parse(fallback);
          const isCopied = level < MAX_NESTED_DEFAULTS && passesWhole(check, filled, manner);
          define(copy, key, isCopied ? copyOf([check], filled, level + 1) : filled);
        } else if (Object.hasOwn(value, key)) define(copy, key, undefined);
      }
    }
  };

  const copy = copyOf([root], input, 0);
  for (let next; (next = pending.pop());) next();
  return copy;
}

function define(copy: object, key: PropertyKey, value: unknown): void {
  Reflect.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
}

/** What cannot be rebuilt from its members is kept as it is: a date, a function, an instance, anything untyped. */
function isOpaque({ shape }: Check, value: object, shapes: Shapes): boolean {
  const isAny = (id: number) => shapes.checkOf(id).shape.kind === "any";
  if (shape.kind === "list") return shape.rest !== undefined && isAny(shape.rest);
  if (shape.kind === "builtin") return shape.contents.every(isAny);
  if (shape.kind !== "object") return true;
  const { carrier, protocol, members, indexes, exact } = shape;
  if (carrier === "function" || protocol || (members.length + indexes.length === 0 && !exact)) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  const hasMethods = members.some((member) => shapes.checkOf(member.shape).shape.kind === "function");
  return !isPlain && (hasMethods || isArray(value) || value instanceof Error);
}
