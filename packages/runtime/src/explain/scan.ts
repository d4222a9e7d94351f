import {
  ALL,
  CALLABLE,
  CONFIRMING,
  FUNCTION_CARRIER,
  LIST,
  LITERALS,
  MADE_UP,
  MINIFIED,
  OBJECT,
  OPTIONAL,
  PARSING,
  PARTS_SHIFT,
  PRIMITIVE_CARRIER,
  READS_GETTERS,
  RECORD_CARRIER,
  RECURSIVE,
  REQUIRED_RULE,
  STRICT,
  TEST,
  UNION,
  type PackedObject,
  type PackedShape,
  type Ref,
} from "../../../shape/src/packed.js";
import { enter, spend } from "../checks/budget.js";
import { constructorName, instance } from "../checks/instance.js";
import { eachPosition } from "../checks/list.js";
import { describe, isArray, isObject, read } from "../checks/read.js";
import { isSetupError } from "../setup-error.js";
import type { Module } from "./module.js";
import type { Fault, Key, Part } from "./parts.js";

/** Is shown one part of a value. Once it has returned a part, it is shown no more. */
export type Visit = (module: Module, part: Part) => Fault;

/** Returns whether the scan is over. */
export type Add = (shape: Ref, value: unknown, key?: Key, isData?: boolean, label?: string) => unknown;

/** Adds the parts of a record, `Map`, `Set` or tuple, or returns `true` to refuse it. Only a module that needs one links it in. */
export type Expander = (module: Module, part: Part, depth: number, add: Add) => unknown;

export function get(module: Module, value: unknown, key: PropertyKey): unknown {
  return module.flags & READS_GETTERS || (module.flags & CONFIRMING && read(value, key) !== read)
    ? (value as never)[key]
    : read(value, key);
}

/**
 * Visits the parts of a value that must pass in turn; of a union's parts, one must. Returns the part itself if its value
 * is of the wrong kind, or else what `visit` returned. This is the runtime's whole knowledge of shapes.
 */
export function scan(module: Module, parent: Part, visit: Visit): Fault {
  let { shape, value, depth } = parent;
  if (value === read || !shape) return;
  if (!isArray(shape)) return typeof value !== shape && parent;
  // A generated test deals with its own exceptions.
  if (shape[0] === TEST || shape[0] === CALLABLE) return !module.links[shape[2]!]?.(value, module.flags) && parent;
  if (shape[0] === LITERALS) return !(value === undefined ? shape[3] : shape[2].includes(value)) && parent;

  let found: Fault;
  const add: Add = (ref, content, key, isData, label) =>
    (found ||= visit(module, {
      shape: module.shapes[ref]!,
      value: content,
      depth: isData ? depth | 1 : depth,
      parent,
      key,
      isData,
      label,
    }));
  if (shape[0] === UNION || shape[0] === ALL) {
    for (const ref of shape[2]) add(ref, value);
    return found;
  }
  try {
    const flags = shape[2];
    if (flags & PRIMITIVE_CARRIER ? value == null : !isObject(value)) return parent;
    const only =
      shape[0] === LIST ? "array" : flags & RECORD_CARRIER ? "object" : flags & FUNCTION_CARRIER && "function";
    // This throws for a revoked proxy, of which nothing can be decided.
    if (only && only !== (isArray(value) ? "array" : typeof value)) return parent;
    if (flags & RECURSIVE && depth !== -1) {
      if (!enter(depth)) return;
      depth += 2;
    }
    if (shape[0] === OBJECT) {
      if (shape[4] && (instance(value, shape[4]) || (module.flags & MINIFIED && isInstance(module, value)))) return;
      addMembers(module, shape, value, add);
    }
    if (shape[6] && (module.links[shape[6]] as unknown as Expander)(module, parent, depth, add)) return parent;
    if (!shape[6] && shape[0] === LIST && shape[3])
      eachPosition(get(module, value, "length") as number, depth, (i) => addEntry(module, add, shape[3], value, i));
    // The outermost level is free, and so is a mere look at an arm.
    if (!found && parent.depth) spend(flags >> PARTS_SHIFT, depth);
    return found;
  } catch (error) {
    // A search with an allowance gives up, and leaves the value to one without.
    if (depth < -1 || isSetupError(error)) throw error;
    return module.flags & STRICT ? parent : found;
  }
}

function isInstance(module: Module, value: unknown): boolean {
  return !(module.flags & STRICT) && isObject(value) && !/^(Object|Array)$/.test(constructorName(value));
}

function addMembers(module: Module, shape: PackedObject, value: unknown, add: Add): void {
  for (const member of shape[3]) {
    const [name, ref, marks, label] = isArray(member) ? member : [member, 1];
    const key = typeof name === "string" ? name : (module.links[name]!(value) as symbol);
    const content = get(module, value, key);
    let isMissing;
    if (content === undefined) {
      if (marks! & (OPTIONAL | (module.flags & PARSING)) || (marks! & MADE_UP && (value as never)[key])) continue;
      // A compiler may leave out a field that is declared and not yet assigned. An instance that has methods may even be
      // under construction, as when it hands `this` to a part of itself.
      if (!isInstance(module, value)) isMissing = !describe(value, key);
      else if (ref !== 1 && !shape[3].every(isArray)) continue;
    }
    if (add(ref, content, key, false, label)) return;
    if (isMissing) add(REQUIRED_RULE, content, key, false, label ?? labelOf(module.shapes[ref]!));
  }
}

/** A hole passes, and so does a remembered key that is gone. */
export function addEntry(
  module: Module,
  add: Add,
  ref: Ref,
  owner: unknown,
  key: string | number,
  isData = true,
  label?: string,
): unknown {
  const content = get(module, owner, key);
  return (content !== undefined || describe(owner, key)) && add(ref, content, key, isData, label);
}

export function labelOf(shape: PackedShape): string {
  return isArray(shape) ? shape[1] : shape || "unknown";
}
