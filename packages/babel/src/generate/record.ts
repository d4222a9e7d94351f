import type * as t from "@babel/types";
import type { ObjectShape, ShapeId } from "@typewarden/shape";
import { identifier, member } from "../ast.js";
import { all, any, boolean, equals, not, property, requiring, statements } from "./builders.js";
import { charging, use, type Generator } from "./generator.js";
import { testProperty } from "./object.js";
import { test } from "./test.js";

/** Checks the keys of an object that are not its members, where its index signatures or `Exact` say anything of them. */
export function loopOverKeys(generator: Generator, id: ShapeId, shape: ObjectShape): t.Statement[] {
  const { shapes, whole } = generator;
  const { members, indexes, exact } = shape;
  const checked = indexes.filter(({ value }) => shapes[value]!.kind !== "any");
  if (!exact && checked.length === 0) return [];

  const isDeclared = members.flatMap(({ key }) => (typeof key === "string" ? equals(identifier("key"), key) : []));
  const isKnown = exact ? any(indexes.map(({ key }) => test(generator, key, "key"))) : boolean(true);
  const fits = checked.map(({ key, value }) => {
    const content = member(identifier("value"), identifier("key"), true);
    return any([not(test(generator, key, "key")), testProperty(generator, content, value, "entry")]);
  });
  const isArrayLike =
    !exact &&
    members.some(({ key }) => key === "length") &&
    indexes.every(({ key }) => shapes[key]!.label === "number");
  const keys = whole
    ? use(generator, "allKeysOf", identifier("value"))
    : use(generator, isArrayLike ? "sampleIndexes" : "sampleKeys", identifier("value"), identifier("depth"));
  return statements`
    var keys = ${keys};
    ${whole && generator.analysis.nested.has(id) ? charging(generator, property("keys", "length")) : []}
    for (var i = 0; i < keys.length; i++) {
      var key = keys[i];
      ${requiring(any([...isDeclared, all([isKnown, ...fits])]))}
    }`;
}
