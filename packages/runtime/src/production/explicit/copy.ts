/**
 * Copies what the shapes know of a value that has passed them. A key stays if any arm that the value fits has it. Shared
 * and cyclic parts stay so, and a deep value does not overflow the call stack.
 */
import type { Check, Manner, Shapes } from "../../development/checker/check.js";
import { MAX_NESTING } from "../../development/checker/ledger.js";
import { elementAt } from "../../development/checker/list.js";
import { keyIn } from "../../development/checker/members.js";
import { appliesTo, ownKeysFor } from "../../development/checker/record.js";
import { startWalk } from "../../development/checker/search.js";
import { someEntry } from "../values/collection.js";
import { isArray, isObject } from "../values/kind.js";
import { positionsFrom } from "../values/sparse.js";
import { createFits, type Fits } from "./fit.js";
import { createLayouts, type Layout, type Layouts, type Target } from "./layout.js";

/** A recursive type's default would otherwise be filled in without end. */
const MAX_NESTED_DEFAULTS = 4;

/** Copies the values of one type. */
export type Copier = (input: unknown) => unknown;

/** One copy in the making. */
interface Copying extends Layouts {
  shapes: Shapes;
  manner: Manner;
  fits: Fits;
  /** An object that is reached with several layouts has a copy for each. */
  copies: Map<object, Made>;
  nesting: number;
  /** The defaults that are being filled in, one within another. */
  defaults: number;
  /** The copies that lie too deep to be filled by recursion. */
  postponed: (() => void)[];
}

interface Made {
  layout: Layout;
  copy: object;
  other: Made | undefined;
}

export function createCopier(shapes: Shapes, check: Check, manner: Manner): Copier {
  const { targetOf, layoutOf } = createLayouts(shapes);
  const root = targetOf([{ check, fills: true }]);
  return (input) => {
    const copying: Copying = {
      targetOf,
      layoutOf,
      shapes,
      manner,
      fits: createFits(manner),
      copies: new Map(),
      nesting: 0,
      defaults: 0,
      postponed: [],
    };
    const copy = copyOf(input, root, copying);
    for (let next; (next = copying.postponed.pop());) next();
    return copy;
  };
}

function copyOf(value: unknown, target: Target, copying: Copying): unknown {
  if (!isObject(value)) return value;
  const layout = target.layout ?? copying.layoutOf(target, value, copying.fits);
  const { kind } = layout;
  if (kind === "kept" || (kind === "object" && hasBehaviour(value, layout))) return value;
  const other = copying.copies.get(value);
  for (let made = other; made; made = made.other) if (made.layout === layout) return made.copy;

  const copy = kind === "object" ? {} : kind === "list" ? [] : kind === "Map" ? new Map() : new Set();
  copying.copies.set(value, { layout, copy, other });
  if (copying.nesting < MAX_NESTING || copying.defaults > 0) fill(copy, value, layout, copying);
  else copying.postponed.push(fill.bind(undefined, copy, value, layout, copying));
  return copy;
}

/** An instance with methods, and an error, would not be what they are as plain objects. */
function hasBehaviour(value: object, { hasMethods }: Layout): boolean {
  if (!hasMethods) return value instanceof Error;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype !== null && Object.getPrototypeOf(prototype) !== null;
}

function fill(copy: object, value: object, layout: Layout, copying: Copying): void {
  copying.nesting++;
  if (layout.kind === "list") fillList(copy as unknown[], value as unknown[], layout, copying);
  else if (layout.kind !== "object") fillCollection(copy, value, layout, copying);
  fillMembers(copy, value, layout, copying);
  if (layout.indexes.length > 0) fillIndexes(copy, value, layout, copying);
  copying.nesting--;
}

function fillList(copy: unknown[], list: unknown[], { lists, contents }: Layout, copying: Copying): void {
  const { length } = list;
  const isPlain = lists.every(({ head, tail }) => head.length + tail.length === 0) && contents.length > 0;
  const targetAt = (i: number) =>
    copying.targetOf(
      lists.map((shape) => ({ check: copying.shapes.checkOf(elementAt(shape, i, length)!), fills: shape.fills })),
    );
  const copyAt = (i: number, element: unknown) =>
    (copy[i] = isObject(element) ? copyOf(element, isPlain ? contents[0]! : targetAt(i), copying) : element);
  for (let i = 0; i < length; i++) {
    const element = list[i];
    if (element !== undefined || i in list) copyAt(i, element);
    else {
      for (const position of positionsFrom(list, i, length)) copyAt(position, list[position]);
      copy.length = length;
      return;
    }
  }
}

function fillCollection(copy: object, value: object, { contents: [keys, values] }: Layout, copying: Copying): void {
  someEntry(value, copy instanceof Map, (key, content) => {
    if (copy instanceof Map) copy.set(copyOf(key, keys!, copying), copyOf(content, values!, copying));
    else (copy as Set<unknown>).add(copyOf(key, keys!, copying));
    return false;
  });
}

function fillMembers(copy: object, value: object, layout: Layout, copying: Copying): void {
  for (const { slot, target, fallback } of layout.members) {
    const key = keyIn(value, slot);
    const content: unknown = (value as never)[key];
    if (isArray(copy) && (key === "length" || !Object.hasOwn(value, key))) continue;
    if (content !== undefined)
      define(copy, key, copyOf(content, withIndexes(target, key, content, layout, copying), copying));
    else if (fallback !== undefined) define(copy, key, defaultOf(fallback, target, copying));
    else if (key in value) define(copy, key, undefined);
  }
}

/** A default may itself lack members that have defaults. */
function defaultOf(text: string, target: Target, copying: Copying): unknown {
  const value: unknown = JSON.parse(text);
  const fits = () => target.views.every(({ check }) => copying.fits(check, value));
  if (!isObject(value) || copying.defaults >= MAX_NESTED_DEFAULTS || !fits()) return value;
  copying.defaults++;
  const copy = copyOf(value, target, copying);
  copying.defaults--;
  return copy;
}

/** A member keeps what an index signature asks of it too, where it has that. */
function withIndexes(
  target: Target,
  key: string | symbol,
  content: unknown,
  { indexes }: Layout,
  copying: Copying,
): Target {
  if (indexes.length === 0 || !isObject(content)) return target;
  const walk = startWalk(copying.manner);
  const asking = indexes.filter(
    ({ slot, check }) => check.shape.kind !== "any" && appliesTo(slot, key, walk) && copying.fits(check, content),
  );
  return copying.targetOf([...target.views, ...asking]);
}

function fillIndexes(copy: object, value: object, { indexes }: Layout, copying: Copying): void {
  const walk = startWalk(copying.manner);
  const sole = indexes.length === 1 ? copying.targetOf(indexes) : undefined;
  for (const key of ownKeysFor(
    indexes.map(({ slot }) => slot),
    value,
    Object.keys(value),
  )) {
    // Kept as data, `__proto__` would set a prototype as soon as the copy is merged into another object.
    if (key === "__proto__" || Object.hasOwn(copy, key)) continue;
    const applying = indexes.filter(({ slot }) => appliesTo(slot, key, walk));
    if (applying.length > 0)
      define(copy, key, copyOf((value as never)[key], sole ?? copying.targetOf(applying), copying));
  }
}

/** An assignment is many times faster, and does the same unless the key is inherited. */
function define(copy: object, key: string | symbol, value: unknown): void {
  if (key in copy) Reflect.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
  else (copy as Record<string | symbol, unknown>)[key] = value;
}
