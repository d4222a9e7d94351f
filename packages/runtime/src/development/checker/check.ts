/** The terms of the runtime's one checker. Each kind of shape has a file beside this one, and `build.ts` lists them. */
import type { CarriedShape, Link, ShapeId } from "@typewarden/shape";
import { isSetupError } from "../../production/setup-error.js";
import { BEHIND_GETTER, peek } from "../../production/values/read.js";
import type { Depth } from "./budget.js";
import { refusal, type Fault } from "./fault.js";

export type Run = (value: unknown, walk: Walk, depth: Depth) => Fault | undefined;

/** A shape, ready to be held against values. */
export interface Check {
  shape: CarriedShape;
  /** The type's name in messages. */
  label: string;
  /** The types of value that pass whatever they hold, as a set of `typeBits`. For those `run` is not called. */
  passing: number;
  /** Those and the kinds of object that pass at a glance. */
  glancing: number;
  run: Run;
}

/** As much of a check as gives a verdict. */
export type Test = Pick<Check, "passing" | "run">;

/** The shapes of one module. */
export interface Shapes {
  checkOf: (id: ShapeId) => Check;
  linked: (link: Link) => (value?: unknown) => unknown;
  /** A minifier has been at the module, so its classes cannot be known by their names. */
  isMinified: boolean;
}

/** How values are read and judged. */
export interface Manner {
  /** `"confirming"` reads as the program would, to see what a proxy makes up, but still runs no getter. */
  reads: "passive" | "confirming" | "plain";
  /** For validators: what cannot be decided fails, and classes go by their members. */
  isStrict: boolean;
  /** For `parse`: a member that has a default may be absent. */
  fillsDefaults: boolean;
}

/** One check of one value. */
export interface Walk extends Manner {
  /** How many faults to gather before stopping. */
  wanted: number;
  /** The parts that have been looked at. */
  work: number;
  /** For a hot or costly entry: the objects of a recursive type within its value are checked only while they are new. */
  skipsSeen: boolean;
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

export function faultOf(check: Test, value: unknown, walk: Walk, depth: Depth): Fault | undefined {
  return check.passing & typeBitOf(value) || value === BEHIND_GETTER ? undefined : attempt(check, value, walk, depth);
}

function attempt(check: Test, value: unknown, walk: Walk, depth: Depth): Fault | undefined {
  try {
    return check.run(value, walk, depth);
  } catch (error) {
    if (isSetupError(error)) throw error;
    // A getter, a trap or a rule has thrown, so nothing can be decided.
    return walk.isStrict ? refusal(value) : undefined;
  }
}

export function readPart(owner: unknown, key: PropertyKey, { reads }: Manner): unknown {
  if (reads === "passive") return peek(owner, key);
  return reads === "confirming" && peek(owner, key) === BEHIND_GETTER ? BEHIND_GETTER : (owner as never)[key];
}
