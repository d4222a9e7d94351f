import {
  ALL,
  CALLABLE,
  COLLECTION,
  EXACT,
  FUNCTION_CARRIER,
  HAS_DEFAULT,
  LIST,
  LITERALS,
  NO_ARRAY_CARRIER,
  OBJECT,
  OPTIONAL,
  PRIMITIVE_CARRIER,
  READS_GETTERS,
  RECURSIVE,
  STRICT,
  TEST,
  UNION,
  type PackedShape,
} from "../../../shape/src/packed.js";
import { enter } from "../checks/budget.js";
import { constructorName, instance } from "../checks/instance.js";
import type { Entry } from "../checks/keyed.js";
import { positions } from "../checks/list.js";
import { describe, isArray, isObject, read } from "../checks/read.js";
import { rethrowSetupError } from "../setup-error.js";
import type { Module } from "./module.js";

/** A value, the shape that it should have, and how it was reached. */
export interface Part {
  shape: PackedShape;
  value: unknown;
  /** As in the budget; negative for a check of the whole value. */
  depth: number;
  parent?: Part;
  /** Absent for an arm of a union or a part of an intersection, which is about its parent's value. */
  key?: unknown;
  /** The type as written. */
  label?: string | undefined;
  /** For a key that comes from the data. */
  isData?: boolean | undefined;
}

/**
 * What one shape asks of a value: `false` if the value is of the wrong kind, or else the parts that must pass in turn.
 * Of a union's parts, one must. This is the runtime's whole knowledge of shapes.
 */
export function partsOf(module: Module, parent: Part): Part[] | false {
  const { shapes, links, flags: mode } = module;
  const { shape, value } = parent;
  const parts: Part[] = [];
  let { depth } = parent;
  const add = (part: PackedShape, content: unknown, key?: unknown, label?: string, isData?: boolean) =>
    parts.push({ shape: part, value: content, depth, parent, key, label, isData });
  const get = (key: PropertyKey) => {
    const passive = mode & READS_GETTERS ? undefined : read(value, key);
    return passive === read || !(mode & READS_GETTERS || module.confirming) ? passive : (value as never)[key];
  };

  if (!shape || value === read) return parts;
  if (typeof shape === "string") return typeof value === shape && parts;
  try {
    if (shape[0] === TEST) return shape[2] != null && Boolean(links[shape[2]]!(value, 0)) && parts;
    if (shape[0] === LITERALS) return (value === undefined ? shape[3] === 1 : shape[2].includes(value)) && parts;
    if (shape[0] === CALLABLE) return typeof value === "function" && parts;
    if (shape[0] === UNION || shape[0] === ALL) {
      for (const id of shape[2]) add(shapes[id]!, value);
      return parts;
    }
    const flags = shape[2];
    if (value == null || !(isObject(value) || flags & PRIMITIVE_CARRIER)) return false;
    if (shape[0] === LIST ? !isArray(value) : shape[0] === COLLECTION && !links[shape[3]]!(value, 0)) return false;
    if (flags & RECURSIVE && depth >= 0) {
      if (!enter(depth)) return parts;
      depth += 2;
    }

    if (shape[0] === OBJECT) {
      const [, , , members, className, indexes = [], keys] = shape;
      if (flags & FUNCTION_CARRIER ? typeof value !== "function" : flags & NO_ARRAY_CARRIER && isArray(value))
        return false;
      const isInstance =
        !(mode & STRICT) && isObject(value) && (constructorName(value) ?? "Object") !== "Object" && !isArray(value);
      if (className && (instance(value, className) || (isInstance && module.minified))) return parts;
      const declared: unknown[] = [];
      for (const member of members) {
        const [name, id, marks = 0, label] = typeof member === "string" ? [member, 1] : member;
        const key = typeof name === "string" ? name : (links[name]!(value, 0) as symbol);
        const content = get(key);
        declared.push(key);
        if (content === undefined && marks & (module.parsing ? OPTIONAL | HAS_DEFAULT : OPTIONAL)) continue;
        add(shapes[id]!, content, key, label);
        // A compiler may leave out a field that is declared and not yet assigned.
        if (content === undefined && !isInstance && !describe(value, key))
          add([TEST, "required", null, 1], content, key, label ?? labelOf(shapes[id]!));
      }
      const listed = keys === undefined ? [] : (links[keys]!(value, depth) as string[]);
      depth |= 1;
      for (const key of listed) {
        if (declared.includes(key) || !describe(value, key)) continue;
        const matching = indexes.filter(([id]) => admitsKey(module, shapes[id]!, key));
        for (const [, id] of matching) add(shapes[id]!, get(key), key, undefined, true);
        if (flags & EXACT && !matching[0]) add([TEST, "Exact", null, 1], get(key), key, "no such key", true);
      }
    } else if (shape[0] === LIST) {
      const [, , , rest, minLength = 0, head = [], tail = []] = shape;
      const length = get("length") as number;
      if (length < minLength || (rest < 0 && length > head.length)) return false;
      const middle = Math.max(0, length - head.length - tail.length);
      const sampled = rest > 0 ? positions(middle, depth) : [];
      const element = (id: number, i: number, isData?: boolean) =>
        describe(value, i) && add(shapes[id]!, get(i), i, undefined, isData);
      head.forEach((id, i) => element(id, i));
      depth |= 1;
      for (const i of sampled) element(rest, head.length + i, true);
      tail.forEach((id, i) => element(id, length - tail.length + i, true));
    } else {
      const [, , , , list, keys, values] = shape;
      const entries = links[list]!(value, depth, values !== undefined) as Entry[];
      depth |= 1;
      entries.forEach(([key, content, i]) => {
        add(shapes[keys]!, key, values === undefined ? i : { step: `.keys()[${i}]` }, undefined, true);
        if (values !== undefined) add(shapes[values]!, content, { get: key }, undefined, true);
      });
    }
    return parts;
  } catch (error) {
    return rethrowSetupError(error) || (!(mode & STRICT) && []);
  }
}

function admitsKey(module: Module, shape: PackedShape, value: string): boolean {
  return partsOf(module, { shape, value, depth: 0 }) !== false;
}

export function labelOf(shape: PackedShape): string {
  return typeof shape === "string" ? shape : shape ? shape[1] : "unknown";
}

export function kindOf({ shape }: Part): unknown {
  return isArray(shape) && shape[0];
}
