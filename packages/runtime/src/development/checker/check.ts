/** The terms of the runtime's one checker. Each kind of shape has a file beside this one, and `build.ts` lists them. */
import type { CarriedShape, Link, ShapeId } from "@typewarden/shape";
import { rethrowSetupError } from "../../production/setup-error.js";
import { BEHIND_GETTER, contentOf, describe, getPrototypeOf, peek } from "../../production/values/read.js";
import { isProxy } from "../builtins.js";
import type { Depth } from "./budget.js";
import type { Fault } from "./fault.js";

export type Run = (value: unknown, walk: Walk, depth: Depth) => Fault | undefined;

/** A shape, ready to be held against values. */
export interface Check {
  shape: CarriedShape;
  /** Where the ids within its shape are looked up. */
  shapes: Shapes;
  /** The type's name in messages. */
  label: string;
  /** The types of value that pass whatever they hold, as a set of `typeBits`. For those `run` is not called. */
  passing: number;
  /** Those and the kinds of object that pass in a shallow check. */
  passingShallowly: number;
  run: Run;
}

/** The shapes of one module. */
export interface Shapes {
  checkOf: (id: ShapeId) => Check;
  linked: (link: Link) => (value?: unknown) => unknown;
  /** A minifier has been at the module, so its classes cannot be known by their names. */
  isMinified: boolean;
}

/** How values are read. `"confirming"` reads as the program would, to see what a proxy gives out, but still runs no getter. */
export type Reads = "passive" | "confirming" | "plain";

/** One check of one value. */
export interface Walk {
  reads: Reads;
  /** The value is outside data, in which no instance is under construction. */
  isOutside: boolean;
  /** Whether to find all faults, and not to stop at the first. */
  gathers: boolean;
  /** The parts that have been looked at. */
  work: number;
  /** It has passed a part that only a getter or a trap would give. */
  hasUnread: boolean;
  /** The objects of a recursive type within its value are checked only while they are new. */
  skipsSeen: boolean;
  /** Objects whose faults have been reported pass. */
  skipsReported: boolean;
  /** The objects whose faults it has gathered, each with the set that is to remember it. */
  gathered: [WeakSet<object>, object][] | undefined;
  /** Decides whether to run the check of an object's contents, where the budget does not. */
  gate: ((inside: Run, value: object, walk: Walk) => Fault | undefined) | undefined;
}

export const typeBits = {
  string: 1,
  number: 2,
  boolean: 4,
  undefined: 8,
  null: 16,
  function: 32,
  object: 64,
  bigint: 128,
  symbol: 256,
};

export function typeBitOf(value: unknown): number {
  // The engine makes `typeof` fast only where it is compared with a literal.
  if (typeof value === "string") return typeBits.string;
  if (typeof value === "object") return value === null ? typeBits.null : typeBits.object;
  if (typeof value === "number") return typeBits.number;
  if (typeof value === "function") return typeBits.function;
  if (typeof value === "boolean") return typeBits.boolean;
  return value === undefined ? typeBits.undefined : typeBits[typeof value];
}

export function faultOf(check: Check, value: unknown, walk: Walk, depth: Depth): Fault | undefined {
  if (check.passing & typeBitOf(value)) return undefined;
  if (value !== BEHIND_GETTER) return attempt(check.run, value, walk, depth);
  walk.hasUnread = true;
  return undefined;
}

export function attempt(run: Run, value: unknown, walk: Walk, depth: Depth): Fault | undefined {
  try {
    return run(value, walk, depth);
  } catch (error) {
    rethrowSetupError(error);
    // A getter, a trap or a rule has thrown, so nothing can be decided.
    return undefined;
  }
}

export function readPart(owner: unknown, key: PropertyKey, reads: Reads): unknown {
  if (reads === "passive") return peek(owner, key);
  return reads === "confirming" && isMadeOnDemand(owner, key) ? BEHIND_GETTER : (owner as never)[key];
}

/**
 * Whether reading a property may run the program's code to make its value. That is so for a getter, and for a proxy that
 * shows no such property, or only a placeholder which has no value and cannot be given one.
 */
function isMadeOnDemand(owner: unknown, key: PropertyKey): boolean {
  const descriptor = describe(owner, key);
  if (!descriptor) return hasProxy(owner);
  const content = contentOf(descriptor);
  return (
    content === BEHIND_GETTER ||
    (content === undefined && descriptor.configurable === true && descriptor.writable === false)
  );
}

/** Whether an object is known to be a proxy, or to inherit from one. */
export function hasProxy(value: unknown): boolean {
  for (let owner = value; isProxy && owner != null; owner = getPrototypeOf(owner)) if (isProxy(owner)) return true;
  return false;
}
