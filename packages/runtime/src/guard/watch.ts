import { ALL, LITERALS, UNION, type PackedShape, type PackedSite } from "../../../shape/src/packed.js";
import { isArray, isObject } from "../checks/read.js";
import { describeFault } from "../explain/describe.js";
import { createJudge, exhaustively } from "../explain/exhaustive.js";
import type { Module } from "../explain/module.js";
import { kindOf, partsOf, type Part } from "../explain/parts.js";
import { faultIn, report } from "../report.js";

/** An object under `guard<T>()`, with the way by which it was last reached. */
export interface Watch extends Part {
  value: object;
  parent?: Watch | undefined;
  module: Module;
  site: PackedSite;
  /** Returns a part of the value in a form whose writes are checked too. */
  protect: (part: Omit<Part, "depth"> & { parent: Watch }) => unknown;
}

export type Method = (this: unknown, ...args: unknown[]) => unknown;

const targets = new WeakMap<object, object>();

export function remember<Stand extends object>(proxy: Stand, target: object): Stand {
  targets.set(proxy, target);
  return proxy;
}

/** The object behind one of our proxies. Only such objects are stored, so the data itself never holds a proxy. */
export function unwrap<Value>(value: Value): Value {
  return ((isObject(value) && targets.get(value)) || value) as Value;
}

/** The shapes that describe a value's contents: of a union, the first arm that it fits. */
export function shapesOf(module: Module, part: Part): Exclude<PackedShape, string | 0>[] {
  const kind = kindOf(part);
  if (kind !== UNION && kind !== ALL) return isArray(part.shape) ? [part.shape] : [];
  const parts = partsOf(module, part) || [];
  const arms = kind === UNION ? objectArmsOf(parts) : parts;
  const chosen = kind === UNION && arms.length > 1 ? arms.filter(createJudge(module)).slice(0, 1) : arms;
  return chosen.flatMap((inner) => shapesOf(module, inner));
}

/** Leaves out the arms without contents: tests and literals, whose kinds come first, and primitives, which have none. */
export function objectArmsOf(arms: Part[]): Part[] {
  return arms.filter((arm) => Number(kindOf(arm)) > LITERALS);
}

const WRITE = "guards an object, and refused a write to it";

/** Returns whether the part is right. `frame` is the trap or method that the program called. */
export function checkWrite(
  { module, site }: Pick<Watch, "module" | "site">,
  part: Part,
  frame: object,
  deed = WRITE,
): boolean {
  const fault = faultIn(module, part, exhaustively);
  if (fault) report(module, site, describeFault(module, fault, site[2]), frame, deed);
  return !fault;
}
