/**
 * Checks for types so large, such as a syntax tree's, that generating their code into every module would swamp the
 * build. Each is put together from the packed shapes when it is first needed. Like a generated check it may refuse a
 * good value, and it builds no message.
 */
import {
  ALL,
  CALLABLE,
  COLLECTION,
  LIST,
  LITERALS,
  OBJECT,
  TEST,
  UNION,
  type PackedShape,
  type Ref,
} from "../../../shape/src/packed.js";
import { isArray } from "../checks/read.js";
import { load, type Module, type Table } from "../explain/module.js";
import { armsOf } from "../explain/narrow.js";
import type { Builder, Check } from "./builder.js";
import { buildCollection, buildList } from "./entries.js";
import { buildObject } from "./object.js";
import { buildUnion } from "./union.js";

export function large(table: Table & { checks?: Check[] }, ref: Ref, value: unknown, depth: number): boolean {
  return (table.checks ??= checksOf(load(table)))[ref]!(value, depth);
}

function checksOf(module: Module): Check[] {
  const checks: Check[] = module.shapes.map(
    (shape, ref) => (value, depth) => (checks[ref] = build({ module, checks }, shape))(value, depth),
  );
  return checks;
}

function build(builder: Builder, shape: PackedShape): Check {
  const { module, checks } = builder;
  if (!shape) return () => true;
  if (!isArray(shape)) return (value) => typeof value === shape;
  switch (shape[0]) {
    case TEST:
    case CALLABLE: {
      const test = module.links[shape[2]!];
      return test ? (value) => Boolean(test(value)) : () => false;
    }
    case LITERALS: {
      const values = new Set(shape[3] ? [...shape[2], undefined] : shape[2]);
      const [only] = values;
      return values.size === 1 ? (value) => value === only : (value) => values.has(value);
    }
    case ALL:
      // A discriminated union comes with a test of its tag, which serves only to explain.
      if (shape[4] !== undefined) return buildUnion(builder, armsOf(module, shape), shape[4]);
      return (value, depth) => shape[2].every((part) => checks[part]!(value, depth));
    case UNION:
      return buildUnion(builder, shape[2], shape[4]);
    case OBJECT:
      return buildObject(builder, shape);
    case LIST:
      return buildList(builder, shape);
    case COLLECTION:
      return buildCollection(builder, shape);
  }
}
