import {
  ALL,
  COLLECTION,
  LIST,
  LITERALS,
  OBJECT,
  RECURSIVE,
  UNION,
  type PackedShape,
  type Ref,
} from "../../../shape/src/packed.js";
import { isArray } from "../checks/read.js";
import type { Module } from "../explain/module.js";

export type Check = (value: unknown, depth: number) => boolean;

export interface Builder {
  module: Module;
  /** One for each shape. Each starts as a stand-in that builds the real one. */
  checks: Check[];
}

const samples = { string: "", number: 0, boolean: true, undefined, function: isArray };

/** A bit for each kind of value that is common in a member. */
export function bitOf(value: unknown): number {
  if (typeof value === "string") return 1;
  if (typeof value === "object") return value === null ? 2 : 4;
  if (typeof value === "number") return 8;
  if (typeof value === "boolean") return 16;
  if (typeof value === "function") return 32;
  return value === undefined ? 64 : 128;
}

/** The bits of the kinds that pass a shape whatever their value, for which no check need be called. */
export function passingBitsOf(shapes: PackedShape[], ref: Ref): number {
  const shape = shapes[ref]!;
  if (!shape) return -1;
  if (!isArray(shape)) return shape in samples ? bitOf(samples[shape as keyof typeof samples]) : 0;
  if (shape[0] === UNION) return shape[2].reduce((bits, arm) => bits | passingBitsOf(shapes, arm), 0);
  if (shape[0] !== LITERALS) return 0;
  return (shape[2].includes(null) ? bitOf(null) : 0) | (shape[3] ? bitOf(undefined) : 0);
}

/** Whether a shape is a level of a recursive type, or a union or collection of such. */
export function leadsToLevel(shapes: PackedShape[], shape: PackedShape): boolean {
  if (!isArray(shape)) return false;
  if (shape[0] === UNION || shape[0] === ALL) return shape[2].some((arm) => leadsToLevel(shapes, shapes[arm]!));
  if (shape[0] !== OBJECT && shape[0] !== LIST && shape[0] !== COLLECTION) return false;
  if (shape[2] & RECURSIVE) return true;
  const entries = shape[0] === LIST ? [shape[3]] : shape[0] === COLLECTION ? [shape[4], shape[5]] : [];
  return entries.some((entry) => entry > 0 && leadsToLevel(shapes, shapes[entry]!));
}
