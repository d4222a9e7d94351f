import {
  ALL,
  CALLABLE,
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
  REQUIRED_RULE,
  STRICT,
  TEST,
  UNION,
  type PackedShape,
  type Ref,
} from "../../../shape/src/packed.js";
import { enter } from "../checks/budget.js";
import { constructorName, instance } from "../checks/instance.js";
import { positions } from "../checks/list.js";
import { describe, isArray, isObject, read } from "../checks/read.js";
import type { Module } from "./module.js";

/** A value, the shape that it should have, and how it was reached. */
export interface Part {
  shape: PackedShape;
  value: unknown;
  /** As in the budget; negative for a check of the whole value. */
  depth: number;
  parent?: Part;
  /** Absent for an arm of a union or a part of an intersection, which is about its parent's value. */
  key?: Key | undefined;
  /** The type as written. */
  label?: string | undefined;
  /** For a key that comes from the data. */
  isData?: boolean | undefined;
}

/** A property, or the way into a `Map`: its text in a path, and the key where there is one. */
export type Key = PropertyKey | [step: string, key?: unknown];

export type Add = (shape: Ref, value: unknown, key?: Key, isData?: boolean, label?: string) => void;

/** Adds the entries of a record, `Map` or `Set`, or a tuple's tail. A module links these in, so that only those who need them load them. */
export type Expander = (part: Part, add: Add, get: (key: PropertyKey) => unknown, module: Module) => void;

/**
 * What one shape asks of a value: `false` if the value is of the wrong kind, or else the parts that must pass in turn.
 * Of a union's parts, one must. This is the runtime's whole knowledge of shapes.
 */
export function partsOf(module: Module, parent: Part): Part[] | false {
  const { shapes, links, flags: mode } = module;
  const parts: Part[] = [];
  let { shape, value, depth } = parent;
  const add: Add = (id, content, key, isData, label) =>
    parts.push({
      shape: content === read ? 0 : shapes[id]!,
      value: content,
      depth: isData ? depth | 1 : depth,
      parent,
      key,
      label,
      isData,
    });
  const get = (key: PropertyKey) =>
    mode & READS_GETTERS || (module.confirming && read(value, key) !== read) ? (value as never)[key] : read(value, key);

  if (!shape) return parts;
  if (!isArray(shape)) return typeof value === shape && parts;
  // A generated test deals with its own exceptions, as it must let an unknown rule through.
  if (shape[0] === TEST || shape[0] === CALLABLE) return !!links[shape[2]!]?.(value) && parts;
  if (shape[0] === LITERALS) return (value === undefined ? shape[3] === 1 : shape[2].includes(value)) && parts;
  if (shape[0] === UNION || shape[0] === ALL) {
    for (const id of shape[2]) add(id, value);
    return parts;
  }
  try {
    const flags = shape[2];
    if (flags & PRIMITIVE_CARRIER ? value == null : !isObject(value)) return false;
    const only =
      shape[0] === LIST ? "array" : flags & RECORD_CARRIER ? "object" : flags & FUNCTION_CARRIER && "function";
    // This throws for a revoked proxy, of which nothing can be decided.
    if (only && only !== (isArray(value) ? "array" : typeof value)) return false;
    if (flags & RECURSIVE && depth >= 0) {
      if (!enter(depth, flags >> PARTS_SHIFT)) return parts;
      depth += 2;
    }

    if (shape[0] === LIST) {
      const [, , , rest, minLength = 0, head = []] = shape;
      const length = get("length") as number;
      if (length < minLength || (rest < 0 && length > head.length)) return false;
      const element = (id: Ref, i: number) => describe(value, i) && add(id, get(i), i, i >= head.length);
      head.forEach(element);
      if (rest > 0 && !shape[7]) for (const i of positions(length - head.length, depth)) element(rest, head.length + i);
    } else if (shape[0] === OBJECT) {
      const [, , , members, className] = shape;
      const isInstance = !(mode & STRICT) && isObject(value) && !/^(Object|Array)$/.test(constructorName(value));
      if (className && (instance(value, className) || (isInstance && module.minified))) return parts;
      // An instance that has the methods may be one under construction, as when it hands `this` to a part of itself.
      const mayBeUnset = isInstance && !members.every(isArray);
      for (const member of members) {
        const [name, id, marks = 0, label] = isArray(member) ? member : [member, 1];
        const key = typeof name === "string" ? name : (links[name]!(value) as symbol);
        const content = get(key);
        if (content !== undefined || !(marks & (module.absentIf ?? OPTIONAL) || (mayBeUnset && id !== 1))) {
          add(id, content, key, false, label);
          // A compiler may leave out a field that is declared and not yet assigned.
          if (content === undefined && !isInstance && !describe(value, key))
            add(REQUIRED_RULE, content, key, false, label ?? labelOf(shapes[id]!));
        }
      }
    } else if (!links[shape[3]]!(value)) return false;
    (links[shape[6]!] as Expander | undefined)?.({ ...parent, depth }, add, get, module);
    return parts;
  } catch {
    return !(mode & STRICT) && [];
  }
}

export function labelOf(shape: PackedShape): string {
  return isArray(shape) ? shape[1] : shape || "unknown";
}

export function kindOf({ shape }: Part): unknown {
  return (shape as unknown[])[0];
}
