import {
  ALL,
  COLLECTION,
  FUNCTION_CARRIER,
  LIST,
  OBJECT,
  UNION,
  type PackedCollection,
  type PackedShape,
} from "../../../shape/src/packed.js";
import { isArray, isObject } from "../checks/read.js";
import type { Module } from "../explain/module.js";
import { kindOf, partsOf, type Part } from "../explain/parts.js";

/** A recursive type's default would otherwise be filled in without end. */
const MAX_NESTED_DEFAULTS = 4;

type Accepts = (part: Part) => boolean;

/**
 * Copies what the shapes know of a value that has passed them. A key stays if any arm that the value fits has it. Shared
 * and cyclic parts stay so, and no call stack is used.
 */
export function copyKnown(module: Module, root: Part, accepts: Accepts): unknown {
  const copies = new Map<unknown, { shapes: PackedShape[]; copy: unknown }[]>();
  const pending: (() => void)[] = [];

  /** `views` are one value under each shape that applies to it. */
  const copyOf = (views: Part[], level: number): unknown => {
    const { value } = views[0]!;
    if (!isObject(value)) return value;
    const leaves = [
      ...new Map(views.flatMap((view) => leavesOf(module, view, accepts)).map((leaf) => [leaf.shape, leaf])).values(),
    ];
    if (leaves.length === 0 || leaves.some(isOpaque)) return value;
    const shapes = leaves.map(({ shape }) => shape);
    const earlier = copies.get(value) ?? copies.set(value, []).get(value)!;
    const known = earlier.find(
      (entry) => entry.shapes.length === shapes.length && entry.shapes.every((shape, i) => shape === shapes[i]),
    );
    if (known) return known.copy;

    const collection = shapes.find((shape) => isArray(shape) && shape[0] === COLLECTION) as
      PackedCollection | undefined;
    const copy = collection ? (collection[5] < 0 ? new Set() : new Map()) : isArray(value) ? Array(value.length) : {};
    earlier.push({ shapes, copy });
    pending.push(() => fill(copy, leaves, level));
    return copy;
  };

  const fill = (copy: object, leaves: Part[], level: number) => {
    const lists = leaves.map((leaf) => partsOf(module, leaf) || []);
    if (copy instanceof Map || copy instanceof Set) {
      const [first, ...others] = lists.filter((_, i) => kindOf(leaves[i]!) === COLLECTION);
      const items = first!.map((part, i) => copyOf([part, ...others.flatMap((list) => list[i] ?? [])], level));
      if (copy instanceof Set) for (const item of items) copy.add(item);
      else for (let i = 0; i < items.length; i += 2) copy.set(items[i], items[i + 1]);
      return;
    }
    const byKey = new Map<unknown, Part[]>();
    for (const part of lists.flat()) byKey.set(part.key, [...(byKey.get(part.key) ?? []), part]);
    for (const [key, views] of byKey) {
      // Kept as data, this key would set a prototype as soon as the copy is merged into another object.
      if (key !== "__proto__" || !views[0]!.isData) define(copy, key as PropertyKey, copyOf(views, level));
    }
    for (const { shape, value } of leaves) {
      for (const member of isArray(shape) && shape[0] === OBJECT ? shape[3] : []) {
        const [key, ref, , , fallback] = typeof member === "string" ? [] : member;
        if (typeof key !== "string" || byKey.has(key)) continue;
        if (fallback !== undefined) {
          // A default may itself lack members that have defaults.
          const part = { shape: module.shapes[ref!]!, value: JSON.parse(fallback) as unknown, depth: -1 };
          define(copy, key, accepts(part) && level < MAX_NESTED_DEFAULTS ? copyOf([part], level + 1) : part.value);
        } else if (Object.hasOwn(value as object, key)) define(copy, key, undefined);
      }
    }
  };

  const copy = copyOf([root], 0);
  for (let next; (next = pending.pop());) next();
  return copy;
}

function define(copy: object, key: PropertyKey, value: unknown): void {
  Reflect.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
}

/** The shapes that describe a value's contents: the arms that it fits and all parts of an intersection, less the rules. */
function leavesOf(module: Module, part: Part, accepts: Accepts): Part[] {
  const kind = kindOf(part);
  if (kind !== UNION && kind !== ALL) return isArray(part.shape) && part.shape[3] === 1 && kind === 0 ? [] : [part];
  const parts = partsOf(module, part) || [];
  return (kind === UNION ? parts.filter(accepts) : parts).flatMap((inner) => leavesOf(module, inner, accepts));
}

/** What cannot be rebuilt from its members is kept as it is: a date, a function, an instance, anything untyped. */
function isOpaque({ shape, value }: Part): boolean {
  if (!isArray(shape)) return true;
  if (shape[0] === LIST) return shape[3] === 0;
  if (shape[0] !== OBJECT) return shape[0] !== COLLECTION;
  const [, , flags, members, , , keys] = shape;
  if (flags & FUNCTION_CARRIER || (members.length === 0 && keys === undefined)) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  const hasMethods = members.some((member) => typeof member === "string" || member[1] === 1);
  return !isPlain && (hasMethods || isArray(value) || value instanceof Error);
}
