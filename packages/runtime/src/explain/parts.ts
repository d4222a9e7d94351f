import type { PackedShape } from "../../../shape/src/packed.js";
import type { Module } from "./module.js";
import { scan } from "./scan.js";

/** The way into a `Map`: its text in a path, and the key where there is one. */
export type Step = [text: () => string, key?: unknown];

export type Key = PropertyKey | Step;

/** A value, the shape that it should have, and how it was reached. */
export interface Part {
  shape: PackedShape;
  value: unknown;
  /** As in the budget; negative for a check of the whole value. */
  depth: number;
  parent?: Part | undefined;
  /** Absent for an arm of a union or a part of an intersection, which is about its parent's value. */
  key?: Key | undefined;
  /** The type as written. */
  label?: string | undefined;
  /** For a key that comes from the data. */
  isData?: boolean | undefined;
}

/** The part that is wrong, if there is one. */
export type Fault = Part | false | undefined;

/** `false` if a value is of the wrong kind, or else the parts that must pass in turn. Of a union's parts, one must. */
export function partsOf(module: Module, parent: Part): Part[] | false {
  const parts: Part[] = [];
  return !scan(module, parent, (_, part) => void parts.push(part)) && parts;
}

export function kindOf({ shape }: Part): unknown {
  return (shape as unknown[])[0];
}
