import type * as t from "@babel/types";
import type { ObjectShape, ShapeId } from "@typewarden/shape";
import { identifier, member } from "../ast.js";
import { all, any, boolean, equals, not, property, requiring, statements, typeIs } from "./builders.js";
import { charging, use, type Generator } from "./generator.js";
import { testProperty } from "./object.js";
import { test } from "./test.js";

/** Checks the keys of an object that are not its members, where its index signatures or `Exact` say anything of them. */
export function loopOverKeys(generator: Generator, id: ShapeId, shape: ObjectShape): t.Statement[] {
  const { shapes, whole } = generator;
  const { members, indexes, exact } = shape;
  const checked = indexes.filter(({ value, demands }) => shapes[value]!.kind !== "any" || demands !== undefined);
  if (!exact && checked.length === 0) return [];

  const isDeclared = members.flatMap(({ key }) => (typeof key === "string" ? equals(identifier("key"), key) : []));
  const hasSymbols = indexes.some(({ key }) => shapes[key]!.kind === "primitive");
  const applies = (key: ShapeId) =>
    all([
      hasSymbols && shapes[key]!.kind !== "primitive" ? typeIs(identifier("key"), "string") : boolean(true),
      test(generator, key, "key"),
    ]);
  const isKnown = exact ? any(indexes.map(({ key }) => applies(key))) : boolean(true);
  const fits = checked.map(({ key, value, demands }) => {
    const content = member(identifier("value"), identifier("key"), true);
    const demanded = demands === undefined ? boolean(true) : test(generator, demands, "key");
    return any([not(applies(key)), all([demanded, testProperty(generator, content, value, "entry")])]);
  });
  const isArrayLike =
    !exact &&
    members.some(({ key }) => key === "length") &&
    indexes.every(({ key }) => shapes[key]!.label === "number");
  const keys = whole
    ? use(generator, "allKeysOf", identifier("value"))
    : use(generator, isArrayLike ? "sampleIndexes" : "sampleKeys", identifier("value"), identifier("depth"));
  return statements`
    var keys = ${hasSymbols ? use(generator, "withSymbols", identifier("value"), keys) : keys};
    ${whole && generator.analysis.nested.has(id) ? charging(generator, property("keys", "length")) : []}
    for (var i = 0; i < keys.length; i++) {
      var key = keys[i];
      ${requiring(any([...isDeclared, all([isKnown, ...fits])]))}
    }`;
}
