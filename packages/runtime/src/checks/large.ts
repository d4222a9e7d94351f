/**
 * Checks for types so large, such as a syntax tree's, that generating their code into every module would swamp the
 * build. Each is put together from the packed shapes when it is first needed. Like a generated check it may refuse a
 * good value, and it builds no path and no message.
 */
import {
  ALL,
  CALLABLE,
  COLLECTION,
  FUNCTION_CARRIER,
  LIST,
  LITERALS,
  RECORD_CARRIER,
  OBJECT,
  OPTIONAL,
  PARTS_SHIFT,
  PRIMITIVE_CARRIER,
  READS_GETTERS,
  RECURSIVE,
  TEST,
  UNION,
  type PackedList,
  type PackedObject,
  type PackedShape,
  type Ref,
} from "../../../shape/src/packed.js";
import { load, type Module, type Table } from "../explain/module.js";
import type { Expander } from "../explain/parts.js";
import { enter, isSpent, span, spend } from "./budget.js";
import { instance } from "./instance.js";
import { describe, isArray, isObject, read } from "./read.js";

type Check = (value: unknown, depth: number) => boolean;

interface Builder {
  module: Module;
  get: (value: unknown, key: PropertyKey) => unknown;
  /** Each starts as a stand-in that builds the real one. */
  checks: Check[];
}

export function large(table: Table & { checks?: Check[] }, ref: Ref, value: unknown, depth: number): boolean {
  return (table.checks ??= checksOf(load(table)))[ref]!(value, depth);
}

function checksOf(module: Module): Check[] {
  const get = module.flags & READS_GETTERS ? (value: unknown, key: PropertyKey) => (value as never)[key] : read;
  const checks: Check[] = module.shapes.map(
    (shape, ref) => (value, depth) => (checks[ref] = build({ module, get, checks }, shape))(value, depth),
  );
  return checks;
}

function build(builder: Builder, shape: PackedShape): Check {
  const { module, checks } = builder;
  if (!shape) return () => true;
  if (typeof shape === "string") return (value) => typeof value === shape;
  switch (shape[0]) {
    case TEST:
    case CALLABLE:
      return (value) => Boolean(module.links[shape[2]!]?.(value));
    case LITERALS: {
      const values = new Set(shape[3] ? [...shape[2], undefined] : shape[2]);
      return (value) => values.has(value);
    }
    case ALL: {
      // A discriminated union comes with a test of its tag, which serves only to explain.
      const last = module.shapes[shape[2].at(-1)!]!;
      if (isArray(last) && last[0] === UNION && !last[1]) return build(builder, last);
      return (value, depth) => shape[2].every((part) => checks[part]!(value, depth));
    }
    case UNION:
      return buildUnion(builder, shape[2]);
    case OBJECT:
      return buildObject(builder, shape);
    case LIST:
      return buildList(builder, shape);
    case COLLECTION:
      return (value, depth) =>
        Boolean(module.links[shape[3]]!(value)) &&
        descending(shape[2], depth, (inner) => entriesPass(builder, shape, shape[6], value, inner));
  }
}

function descending(flags: number, depth: number, check: (depth: number) => boolean): boolean {
  return flags & RECURSIVE ? !enter(depth, flags >> PARTS_SHIFT) || check(depth + 2) : check(depth);
}

function entriesPass(
  { module, get, checks }: Builder,
  shape: PackedShape,
  link: number,
  value: unknown,
  depth: number,
): boolean {
  let passes = true;
  const add = (ref: Ref, entry: unknown) => (passes &&= entry === read || checks[ref]!(entry, depth | 1));
  (module.links[link] as Expander)({ shape, value, depth }, add, (key) => get(value, key), module);
  return passes;
}

function tagsOf({ shapes }: Module, arm: Ref): Map<string, unknown[]> {
  const shape = shapes[arm]!;
  const tags = new Map<string, unknown[]>();
  for (const member of isArray(shape) && shape[0] === OBJECT ? shape[3] : []) {
    const [key, ref, flags = 0] = isArray(member) ? member : [member, 1];
    const content = shapes[ref]!;
    if (typeof key === "string" && isArray(content) && content[0] === LITERALS && !(flags & OPTIONAL))
      tags.set(key, content[2]);
  }
  return tags;
}

function buildUnion({ module, get, checks }: Builder, arms: Ref[]): Check {
  const some = (refs: Ref[], value: unknown, depth: number) => {
    for (const ref of refs) if (checks[ref]!(value, depth)) return true;
    return false;
  };
  const tags = arms.map((arm) => tagsOf(module, arm));
  const powerOf = (key: string) => new Set(tags.flatMap((own) => own.get(key) ?? [])).size;
  const [key] = [...new Set(tags.flatMap((own) => [...own.keys()]))].sort((a, b) => powerOf(b) - powerOf(a));
  if (key === undefined || powerOf(key) < 2) return (value, depth) => some(arms, value, depth);
  const untagged = arms.filter((_, i) => !tags[i]!.has(key));
  const byTag = new Map<unknown, Ref[]>([[read, arms]]);
  arms.forEach((arm, i) => tags[i]!.get(key)?.forEach((tag) => byTag.set(tag, [arm, ...(byTag.get(tag) ?? untagged)])));
  return (value, depth) => some((isObject(value) && byTag.get(get(value, key))) || untagged, value, depth);
}

function buildObject(builder: Builder, shape: PackedObject): Check {
  const { module, get, checks } = builder;
  const [, , flags, packed, className, , expander] = shape;
  const members = packed.map((member) => {
    const [name, ref, marks = 0] = isArray(member) ? member : [member, 1];
    return { name, ref, isOptional: Boolean(marks & OPTIONAL) };
  });
  const check: Check = function (value, outer) {
    if (flags & PRIMITIVE_CARRIER ? value == null : !isObject(value)) return false;
    if (className && (value instanceof check || instance(value, className, check))) return true;
    if (
      flags & FUNCTION_CARRIER
        ? typeof value !== "function"
        : flags & RECORD_CARRIER && (isArray(value) || typeof value === "function")
    )
      return false;
    if (flags & RECURSIVE && !enter(outer, flags >> PARTS_SHIFT)) return true;
    const depth = flags & RECURSIVE ? outer + 2 : outer;
    for (const { name, ref, isOptional } of members) {
      const key = typeof name === "string" ? name : (module.links[name]!(value) as symbol);
      const content = get(value, key);
      if (content !== undefined) {
        if (content !== read && !checks[ref]!(content, depth)) return false;
      } else if (!isOptional && !(describe(value, key) ? checks[ref]!(content, depth) : isMadeUp(value, key)))
        return false;
    }
    return expander === undefined || entriesPass(builder, shape, expander, value, depth);
  };
  return check;
}

/** State that a proxy keeps under a symbol is not among its descriptors. */
function isMadeUp(value: unknown, key: string | symbol): boolean {
  return typeof key === "symbol" && !key.description?.startsWith("Symbol.") && (value as never)[key] !== undefined;
}

function buildList(
  { get, checks }: Builder,
  [, , flags, rest, minLength = 0, head = [], , tail = []]: PackedList,
): Check {
  const passes = (list: unknown, i: number, ref: Ref, depth: number) => {
    const element = get(list, i);
    return element === read || checks[ref]!(element, depth);
  };
  return (value, outer) => {
    if (!isArray(value)) return false;
    if (flags & RECURSIVE && !enter(outer, flags >> PARTS_SHIFT)) return true;
    const depth = flags & RECURSIVE ? outer + 2 : outer;
    const length = get(value, "length") as number;
    if (length < minLength || (rest < 0 && length > head.length)) return false;
    for (let i = 0; i < head.length && i < length; i++) if (!passes(value, i, head[i]!, depth)) return false;
    for (let i = 0; i < tail.length; i++) if (!passes(value, length - tail.length + i, tail[i]!, depth)) return false;
    const middle = rest > 0 ? Math.max(0, length - head.length - tail.length) : 0;
    const count = span(middle, depth);
    for (let i = 0; i < middle; i = ++i === count && i < middle ? middle - count : i) {
      if (!passes(value, head.length + i, rest, depth | 1)) return false;
      // Once the budget is gone, only the value's own lists are still promised their middle.
      if (i < middle - 2 && isSpent(depth)) i = middle - 2;
    }
    return spend(count, depth);
  };
}
