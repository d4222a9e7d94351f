import type * as t from "@babel/types";
import { shapeAt, type Index, type Member, type ObjectShape, type ShapeId } from "@typewarden/shape";
import { identifier, member } from "../ast.js";
import { all, any, boolean, equals, not, property, requiring, statements, typeIs } from "./builders.js";
import { countingEntries, use, type Generator } from "./generator.js";
import { testProperty } from "./object.js";
import { test } from "./test.js";

/** Checks the own keys of an object, where its index signatures or `Exact` say anything of them. `name` is the check's. */
export function loopOverKeys(generator: Generator, id: ShapeId, shape: ObjectShape, name: string): t.Statement[] {
  const checked = checkedIndexesOf(generator, shape);
  if (!shape.exact && checked.length === 0) return [];
  const fits = checked.map((index) => {
    const content = member(identifier("value"), identifier("key"), true);
    const demanded = index.demands === undefined ? boolean(true) : test(generator, index.demands, "key");
    const holds = all([demanded, testProperty(generator, content, index.value, "entry")]);
    return any([not(testCovers(generator, shape, index)), holds]);
  });
  return statements`
    var keys = ${ownKeysOf(generator, shape)};
    ${countingEntries(generator, id, name, () => property("keys", "length"))}
    for (var i = 0; i < keys.length; i++) {
      var key = keys[i];
      ${requiring(all([testKnown(generator, shape), ...fits]))}
    }`;
}

export function checkedIndexesOf(generator: Generator, { indexes }: ObjectShape): Index[] {
  return indexes.filter(({ value, demands }) => shapeAt(generator, value).kind !== "any" || demands !== undefined);
}

export function ownKeysOf(generator: Generator, { members, indexes, exact }: ObjectShape): t.Expression {
  const isArrayLike =
    !exact &&
    members.some(({ key }) => key === "length") &&
    indexes.every(({ key }) => shapeAt(generator, key).label === "number");
  const keys = generator.whole
    ? use(generator, "allKeysOf", identifier("value"))
    : use(generator, isArrayLike ? "sampleIndexes" : "sampleKeys", identifier("value"), identifier("depth"));
  const hasSymbols = indexes.some((index) => isOfSymbols(generator, index));
  return hasSymbols ? use(generator, "withSymbols", identifier("value"), keys) : keys;
}

function isOfSymbols(generator: Generator, { key }: Index): boolean {
  return shapeAt(generator, key).kind === "primitive";
}

/** Whether the variable `key` names one of these members. */
export function testDeclared(members: Member[]): t.Expression {
  return any(members.flatMap(({ key }) => (typeof key === "string" ? equals(identifier("key"), key) : [])));
}

/** Whether `key` is of the type of an index signature's keys. */
export function testKey(generator: Generator, { indexes }: ObjectShape, index: Index): t.Expression {
  const maySeeSymbols = !isOfSymbols(generator, index) && indexes.some((other) => isOfSymbols(generator, other));
  return all([maySeeSymbols ? typeIs(identifier("key"), "string") : boolean(true), test(generator, index.key, "key")]);
}

/** Whether an index signature is to be held against `key`. For a validator it covers the members too, as it does for the compiler. */
export function testCovers(generator: Generator, shape: ObjectShape, index: Index): t.Expression {
  const isSettled = ({ shape: id }: Member) => !generator.strict || (id === index.value && index.demands === undefined);
  return all([not(testDeclared(shape.members.filter(isSettled))), testKey(generator, shape, index)]);
}

/** Whether `Exact` allows `key`. */
export function testKnown(generator: Generator, shape: ObjectShape): t.Expression {
  if (!shape.exact) return boolean(true);
  return any([testDeclared(shape.members), ...shape.indexes.map((index) => testKey(generator, shape, index))]);
}
